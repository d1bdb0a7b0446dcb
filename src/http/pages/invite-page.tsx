import type { VNode } from 'preact';
import { commandName } from '../../chat/command-names.js';
import type { ChatUser } from '../../chat/platform.js';
import { type DetailedInvite, inviteeName } from '../../core/invites/find-invite.js';
import type { Redemption } from '../../core/invites/redeem-invite.js';
import type { InviteView } from '../../core/invites/view-invite.js';
import { withArticle } from '../../core/members/roles.js';
import { Emblem, Sheet } from './sheet.js';

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });
const PLATFORM_TITLES = { slack: 'Slack', discord: 'Discord', playground: 'the playground' } as const;

interface InvitePageProps extends InviteView {
  token: string;
  /** In the playground, a link's page lets you continue as any of these. */
  samplePeople: ChatUser[];
}

export function InvitePage(props: InvitePageProps): VNode {
  const { invite } = props;
  const { team, invitedBy } = invite;

  return (
    <Sheet title="You are invited">
      <Emblem>{initials(team.name)}</Emblem>
      <h1>Join {team.name}</h1>
      <p class="lead">
        {invitedBy ? `${invitedBy.name} invited you.` : 'You are invited.'} {team.description}
      </p>
      {invite.note && <blockquote class="note">{invite.note}</blockquote>}
      <Facts invite={invite} />
      {invite.kind === 'personal' ? <Answer /> : <WaysIn {...props} />}
    </Sheet>
  );
}

function Facts({ invite }: { invite: DetailedInvite }): VNode {
  const { role, expiresAt } = invite;
  const invitee = inviteeName(invite);

  return (
    <dl class="facts">
      {invitee && (
        <div>
          <dt>For</dt>
          <dd>{invitee}</dd>
        </div>
      )}
      <div>
        <dt>Role</dt>
        <dd>{role}</dd>
      </div>
      <div>
        <dt>Expires</dt>
        <dd>
          {expiresAt ? (
            <time dateTime={expiresAt.toISOString()}>{MOMENT.format(expiresAt)} UTC</time>
          ) : (
            'never'
          )}
        </dd>
      </div>
    </dl>
  );
}

function Answer(): VNode {
  return (
    <form class="actions" method="post">
      <button class="button primary" type="submit" name="action" value="accept">
        Accept
      </button>
      <button class="button" type="submit" name="action" value="decline">
        Decline
      </button>
    </form>
  );
}

function WaysIn({ workspaces, token, samplePeople }: InvitePageProps): VNode {
  return (
    <>
      {samplePeople.length > 0 && (
        <form method="post">
          <div class="choices">
            {samplePeople.map(({ externalId, name }) => (
              <button class="button" type="submit" name="as" value={externalId} key={externalId}>
                Continue as {name}
              </button>
            ))}
          </div>
        </form>
      )}
      {workspaces.map((workspace) => (
        <section key={workspace.id}>
          <h2>Join from {PLATFORM_TITLES[workspace.platform]}</h2>
          <p class="hint">Send this line in any channel of {workspace.name}. Only you will see it.</p>
          <code class="copy">{`${commandName(workspace, 'team join')} ${workspace.platform === 'discord' ? 'invite:' : ''}${token}`}</code>
        </section>
      ))}
    </>
  );
}

export function RedeemedPage({ outcome, team, role }: Redemption): VNode {
  return (
    <Sheet title="You are in">
      <Emblem tone="success">✓</Emblem>
      <h1>{outcome === 'joined' ? `Welcome to ${team.name}` : `You are already on ${team.name}`}</h1>
      <p class="lead">You are in, as {withArticle(role)}. You can close this page.</p>
    </Sheet>
  );
}

export function DeclinedPage({ invite }: { invite: DetailedInvite }): VNode {
  return (
    <Sheet title="Declined">
      <Emblem>{initials(invite.team.name)}</Emblem>
      <h1>You declined the invite</h1>
      <p class="lead">You have not joined {invite.team.name}. You can close this page.</p>
    </Sheet>
  );
}

function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}'’])[\p{L}\p{N}]/gu) ?? ['#'];
  return letters.slice(0, 2).join('').toUpperCase();
}
