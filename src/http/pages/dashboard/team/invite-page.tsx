import type { VNode } from 'preact';
import { extendInvite } from '../../../../core/invites/extend-invite.js';
import type { DetailedInvite } from '../../../../core/invites/find-invite.js';
import { statusOf } from '../../../../core/invites/invite-status.js';
import { viewTeamInvite } from '../../../../core/invites/list-invites.js';
import { resendInvite } from '../../../../core/invites/resend-invite.js';
import { revokeInvite } from '../../../../core/invites/revoke-invite.js';
import { invalid } from '../../../../core/refusal.js';
import { mayPolice } from '../../../../core/teams/authority.js';
import { lengthOfTime } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { Submit, TextInput } from '../inputs.js';
import { When } from '../marks.js';
import { Panel } from '../panel.js';
import { InviteState, InviteUses, Issued, inviteTitle } from './invite-parts.js';
import { Facts, RolePill } from './parts.js';
import { countIn, expiryIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

export const keyOf = ({ id, team }: Visit): { id: string; teamId: string } => ({ id, teamId: team.id });
export const invitePage: TeamPage = {
  async show(visit) {
    const { core, actor, authority, team, id, path } = visit;
    const invite = await viewTeamInvite(core, actor, team.id, id);
    const status = statusOf(invite, core.clock.now());

    const isLink = invite.kind === 'link';
    const isResendable = status === 'live' || status === 'expired';
    const isOpen = isResendable || (status === 'used_up' && isLink);

    return (
      <TeamFrame title="Invite">
        <div class="columns">
          <Live id="invite">
            <InviteFacts visit={visit} invite={invite} />
          </Live>
          <div class="stack">
            {isOpen && authority.role && (
              <Panel title="Extend" hint="Its link stays the same, and so does what you leave empty.">
                <TeamForm name="extend">
                  <TextInput label="Expires" name="expires_at" hint="Like 30 days, a date, or never." />
                  {isLink && <TextInput label="Uses in all" name="max_uses" hint="A number, or unlimited." />}
                  <Submit>Extend</Submit>
                </TeamForm>
              </Panel>
            )}
            {isResendable && authority.role && (
              <Disclosure summary={isLink ? 'Replace its link' : 'Send it again'}>
                <p>It gets a new link and its whole time again. The old link stops working.</p>
                <Action form="resend" class="">
                  {isLink ? 'Make a new link' : 'Resend'}
                </Action>
              </Disclosure>
            )}
            {isOpen && (
              <Panel title="Revoke" hint="It stops working for good. Those who have joined stay.">
                <Action form="revoke" class="danger">
                  Revoke
                </Action>
              </Panel>
            )}
            {invite.uses > 0 && mayPolice(authority) && (
              <Panel title="Did it leak?" hint="Revoke it, and remove everyone who came in through it.">
                <p class="toolbar">
                  <Link class="button" to={`${path}/cascade`}>
                    See who would be removed
                  </Link>
                </p>
              </Panel>
            )}
          </div>
        </div>
      </TeamFrame>
    );
  },

  forms: {
    async extend(visit, typed) {
      const { core, actor } = visit;
      const [expiresAt, maxUses] = [
        expiryIn(typed, 'expires_at', core.clock.now()),
        countIn(typed, 'max_uses'),
      ];
      if (expiresAt === undefined && maxUses === undefined)
        throw invalid('expires_at', 'Nothing has changed. Fill in a new expiry, like 30 days.');

      await extendInvite(core, actor, keyOf(visit), { expiresAt, maxUses });
      return { done: 'extended' };
    },

    async resend(visit) {
      const issued = await resendInvite(visit.core, visit.actor, keyOf(visit));
      return { show: <Issued outcomes={[issued]} site={visit.site} /> };
    },

    async revoke(visit) {
      await revokeInvite(visit.core, visit.actor, keyOf(visit));
      return { done: 'revoked', to: `${visit.home}/invites` };
    },
  },
};

function InviteFacts({ visit: { core, home }, invite }: { visit: Visit; invite: DetailedInvite }): VNode {
  const { id, kind, role, uses, expiresAt, createdAt, invitedBy, membershipSeconds: seconds } = invite;

  return (
    <Panel title={inviteTitle(invite)} hint={invite.note}>
      <Facts
        facts={{
          State: <InviteState invite={invite} now={core.clock.now()} />,
          [kind === 'link' ? 'Uses' : 'Delivery']: <InviteUses invite={invite} />,
          Role: <RolePill role={role} />,
          Expires: expiresAt ? <When at={expiresAt} /> : 'Never',
          'Only addresses at': invite.domain,
          Approval: invite.requiresApproval && 'An admin approves each',
          'Membership lasts': seconds && lengthOfTime(seconds),
          Made: <When at={createdAt} />,
          'Made by': invitedBy?.name,
        }}
      />
      {uses > 0 && (
        <p class="toolbar">
          <Link class="button small" to={`${home}/members?invite=${id}`}>
            Who came through it
          </Link>
        </p>
      )}
    </Panel>
  );
}
