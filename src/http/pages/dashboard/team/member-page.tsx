import type { VNode } from 'preact';
import { changeRole, transferOwnership } from '../../../../core/members/change-role.js';
import { extendMembership } from '../../../../core/members/extend-membership.js';
import { hasOwner } from '../../../../core/members/find-member.js';
import { type RosterEntry, viewMember } from '../../../../core/members/list-members.js';
import { previewRemoval, removeMember } from '../../../../core/members/remove-member.js';
import { atLeast, ROLES } from '../../../../core/members/roles.js';
import { invalid, orRefusal, Refusal } from '../../../../core/refusal.js';
import { mayAdminister, mayPolice } from '../../../../core/teams/authority.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { ChoiceInput, Submit, TextInput } from '../inputs.js';
import { When } from '../marks.js';
import { Panel } from '../panel.js';
import { AccessPill, Facts, RolePill, rolesUpTo, Who } from './parts.js';
import { choiceIn, expiryIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

export const memberPage: TeamPage = {
  async show(visit) {
    const { core, actor, authority, team, id } = visit;
    const member = await viewMember(core, actor, team.id, id);
    const { name } = member.person;

    const isSelf = id === actor.personId;
    const mayChange = mayAdminister(authority) && atLeast(authority.role, member.role);
    const mayRemove = !((await orRefusal(previewRemoval(core, actor, team.id, id))) instanceof Refusal);
    const mayAppoint = authority.oversees && !(await hasOwner(core.store.read, team.id));

    return (
      <TeamFrame title="Member">
        <div class="columns">
          <Live id="member">
            <MemberFacts visit={visit} member={member} />
          </Live>
          <div class="stack">
            {mayAppoint && (
              <Panel title="This team has no owner" hint="As an admin of its workspace, you may name one.">
                <Action form="appoint" subject={name} class="primary">
                  Make owner
                </Action>
              </Panel>
            )}
            {mayChange && (
              <Panel title="Role">
                <TeamForm name="role" class="form one-line">
                  <ChoiceInput
                    label="New role"
                    name="role"
                    value={member.role}
                    options={rolesUpTo(authority.role)}
                  />
                  <Submit>Change role</Submit>
                </TeamForm>
              </Panel>
            )}
            {mayChange && (
              <Panel title="Extend or shorten" hint="A time from now, a date like 2030-01-31, or never.">
                <TeamForm name="extend" class="form one-line">
                  <TextInput label="New end" name="ends_at" placeholder="90 days" isRequired />
                  <Submit>Set the end</Submit>
                </TeamForm>
              </Panel>
            )}
            {authority.role === 'owner' && !isSelf && (
              <Disclosure summary="Transfer the team" isDanger>
                <p>
                  {name} becomes an owner of {team.name}, and you an admin. Only an owner can undo that.
                </p>
                <Action form="transfer" class="danger">
                  Yes, transfer it
                </Action>
              </Disclosure>
            )}
            {mayRemove && (
              <Disclosure summary={isSelf ? 'Leave the team' : 'Remove from the team'} isDanger>
                <p>
                  {isSelf ? 'You lose' : `${name} loses`} what {team.name} grants. Coming back takes a new
                  invite.
                </p>
                <Action form="remove" class="danger">
                  {isSelf ? 'Yes, leave' : 'Yes, remove'}
                </Action>
              </Disclosure>
            )}
          </div>
        </div>
      </TeamFrame>
    );
  },

  forms: {
    async role({ core, actor, team, id }, typed) {
      await changeRole(core, actor, team.id, id, choiceIn(typed, 'role', ROLES));
      return { done: 'role' };
    },

    async appoint({ core, actor, team, id }) {
      await changeRole(core, actor, team.id, id, 'owner');
      return { done: 'role' };
    },

    async extend({ core, actor, team, id }, typed) {
      const endsAt = expiryIn(typed, 'ends_at', core.clock.now());
      if (endsAt === undefined)
        throw invalid('ends_at', 'The new end is empty. Write it like 90 days, or never.');

      await extendMembership(core, actor, team.id, id, { endsAt });
      return { done: 'term' };
    },

    async transfer({ core, actor, team, id }) {
      await transferOwnership(core, actor, team.id, id);
      return { done: 'transferred' };
    },

    async remove({ core, actor, team, id, home }) {
      await removeMember(core, actor, team.id, id);
      return id === actor.personId
        ? { done: 'left', to: '/dashboard/teams' }
        : { done: 'removed', to: `${home}/members` };
    },
  },
};

function MemberFacts({
  visit: { authority, team, home },
  member,
}: {
  visit: Visit;
  member: RosterEntry;
}): VNode {
  const { person, email, role, joinedAt, endsAt, invitedBy, inviteId, access } = member;

  return (
    <Panel>
      <Who name={person.name} detail={email} />
      <Facts
        facts={{
          Role: <RolePill role={role} />,
          Joined: <When at={joinedAt} />,
          Ends: endsAt ? <When at={endsAt} /> : 'Never',
          'Invited by': invitedBy?.name,
          Invite: inviteId && mayPolice(authority) && (
            <Link to={`${home}/invites/${inviteId}`}>{inviteId}</Link>
          ),
          Access: team.grantCount > 0 && <AccessPill access={access} />,
        }}
      />
      <p class="toolbar">
        <Link class="button small" to={`${home}/tree?under=${member.id}`}>
          Whom they let in
        </Link>
        {mayAdminister(authority) && (
          <>
            <Link class="button small" to={`${home}/audit?actor=${person.id}`}>
              What they did
            </Link>
            <Link class="button small" to={`${home}/audit?person=${person.id}`}>
              What was done to them
            </Link>
          </>
        )}
      </p>
    </Panel>
  );
}
