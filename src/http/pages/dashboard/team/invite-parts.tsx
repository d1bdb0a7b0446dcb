import type { VNode } from 'preact';
import { type DetailedInvite, inviteeName } from '../../../../core/invites/find-invite.js';
import { type InviteStatus, statusOf } from '../../../../core/invites/invite-status.js';
import type { IssuedInvite } from '../../../../core/invites/issue-token.js';
import { Refusal } from '../../../../core/refusal.js';
import { inviteUrl, type Site } from '../../../../core/site.js';
import { DAY, HOUR, MINUTE } from '../../../../core/time.js';
import { counted } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { ChoiceInput, TextInput } from '../inputs.js';
import { figure, Pill, Progress } from '../marks.js';
import { Panel } from '../panel.js';
import { rolesUpTo, Secret } from './parts.js';
import { useScene } from './team-frame.js';

const DEAD: Record<Exclude<InviteStatus, 'live'>, string> = {
  expired: 'Expired',
  used_up: 'Used up',
  revoked: 'Revoked',
  declined: 'Declined',
};

export const inviteTitle = (invite: DetailedInvite): string => inviteeName(invite) ?? `Link ${invite.id}`;

function timeLeft(milliseconds: number): string {
  if (milliseconds >= 2 * DAY) return counted(Math.round(milliseconds / DAY), 'day');
  if (milliseconds >= 2 * HOUR) return counted(Math.round(milliseconds / HOUR), 'hour');

  return counted(Math.ceil(milliseconds / MINUTE), 'minute');
}

/** How long it has left, or why it is dead. */
export function InviteState({ invite, now }: { invite: DetailedInvite; now: Date }): VNode {
  const status = statusOf(invite, now);
  if (status === 'used_up' && invite.kind === 'personal') return <Pill tone="accent">Accepted</Pill>;
  if (status !== 'live') return <Pill>{DEAD[status]}</Pill>;
  if (!invite.expiresAt) return <Pill tone="success">No expiry</Pill>;

  const left = invite.expiresAt.getTime() - now.getTime();
  return <Pill tone={left < DAY ? 'caution' : 'success'}>{timeLeft(left)} left</Pill>;
}

export function InviteUses({ invite: { kind, uses, maxUses, delivery } }: { invite: DetailedInvite }): VNode {
  if (kind === 'link')
    return maxUses === null ? (
      <span>{figure(uses)}, no cap</span>
    ) : (
      <Progress done={uses} total={maxUses} label="Uses" />
    );

  if (delivery === 'failed') return <Pill tone="danger">Not delivered</Pill>;
  return (
    <span class="muted">{{ manual: 'Passed on by hand', pending: 'Sending…', sent: 'Sent' }[delivery]}</span>
  );
}

/** The fields that `termsIn` reads. */
export function TermInputs(): VNode {
  return (
    <>
      <ChoiceInput label="Role" name="role" options={rolesUpTo(useScene().visit.authority.role)} />
      <TextInput label="Expires" name="expires_at" placeholder="7 days" hint="Or a date, or never." />
      <TextInput
        label="Membership lasts"
        name="membership_seconds"
        placeholder="forever"
        hint="Like 12 weeks."
      />
      <TextInput label="Note" name="note" hint="Invitees see it." />
    </>
  );
}

/** What came of inviting or resending, with the links that Usher does not deliver itself. */
export function Issued({ outcomes, site }: { outcomes: (IssuedInvite | Refusal)[]; site: Site }): VNode {
  const issued = outcomes.flatMap((outcome) => (outcome instanceof Refusal ? [] : [outcome]));
  const sent = issued.filter(({ token }) => !token).map(({ invite }) => inviteTitle(invite));

  return (
    <>
      {sent.length > 0 && (
        <p class="alert success" role="status">
          Usher is sending {sent.length === 1 ? 'an invite' : 'invites'} to {sent.join(', ')}.
        </p>
      )}
      {outcomes.map(
        (outcome) => outcome instanceof Refusal && <p class="alert caution">{outcome.message}</p>,
      )}
      {issued.map(
        ({ invite, token }) =>
          token && (
            <Panel
              key={invite.id}
              title={invite.kind === 'link' ? 'Your link' : `The link for ${inviteTitle(invite)}`}
              hint="Copy it and pass it on. Usher cannot show it again."
              isFresh
            >
              <Secret id={`link-${invite.id}`} text={inviteUrl(site, token)}>
                {invite.kind === 'link' && (
                  <Link class="button" to={`/invite/${token}/qr`}>
                    QR code
                  </Link>
                )}
              </Secret>
              {!site.isReachable && (
                <p class="hint">
                  Usher has no <code>PUBLIC_URL</code>, so others cannot open this. In chat, they can put it
                  after <code>/team join</code>.
                </p>
              )}
            </Panel>
          ),
      )}
    </>
  );
}
