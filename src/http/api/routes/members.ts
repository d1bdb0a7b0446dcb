import { z } from 'zod';
import type { Actor } from '../../../core/actor.js';
import type { Core } from '../../../core/core.js';
import { MAX_PAGE_SIZE } from '../../../core/limits.js';
import { addDirectly, addManyDirectly } from '../../../core/members/add-directly.js';
import { changeRole } from '../../../core/members/change-role.js';
import { extendMembership } from '../../../core/members/extend-membership.js';
import type { NamedMember } from '../../../core/members/find-member.js';
import { listTree } from '../../../core/members/invite-tree.js';
import { listMembers, viewMember } from '../../../core/members/list-members.js';
import { removeMember } from '../../../core/members/remove-member.js';
import { invalid, orRefusal, Refusal } from '../../../core/refusal.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Role, Text, UtcTime } from '../shapes/fields.js';
import {
  MemberJson,
  memberJson,
  RosterEntryJson,
  rosterEntryJson,
  TreeEntryJson,
  treeEntryJson,
} from '../shapes/member.js';

const MemberChange = z.strictObject({
  role: Role.optional(),
  ends_at: UtcTime.nullish().describe('When the membership ends. null is never.'),
  extend_seconds: z.int().optional().describe('Added to its end, or counted from now if it has none.'),
});

/** One change a call, so that a refusal never leaves half of it done. */
function changeMember(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
  body: z.infer<typeof MemberChange>,
): Promise<{ member: NamedMember }> {
  const { role, ends_at: endsAt, extend_seconds: seconds } = body;
  const [, second] = Object.keys(body);

  if (!second) {
    if (role) return changeRole(core, actor, teamId, personId, role);
    if (endsAt !== undefined) return extendMembership(core, actor, teamId, personId, { endsAt });
    if (seconds !== undefined) return extendMembership(core, actor, teamId, personId, { seconds });
  }
  throw invalid(second ?? 'role', 'A call changes one thing. Send one of role, ends_at and extend_seconds.');
}

export function memberRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/members',
    {
      summary: 'List the roster, in order of joining',
      query: PageQuery.extend({
        search: Text.optional().describe('Part of a name or, for admins, a whole address.'),
        role: Role.optional(),
        invite_id: Text.optional().describe('Only those who came through this invite.'),
      }),
      answer: listOf(RosterEntryJson),
    },
    async ({ actor, teamId, query: { invite_id: inviteId, ...query } }) =>
      listJson(await listMembers(core, actor, teamId, { ...query, inviteId }), rosterEntryJson),
  );

  api.team(
    'GET /teams/:team/tree',
    {
      summary: 'List who let whom in',
      description: 'Each entry comes before those under it, so that indenting by depth draws the tree.',
      query: PageQuery.extend({
        invite_id: Text.optional().describe('Only those who came through this invite, and those under them.'),
      }),
      answer: listOf(TreeEntryJson),
    },
    async ({ actor, teamId, query: { invite_id: inviteId, ...query } }) =>
      listJson(await listTree(core, actor, teamId, { ...query, inviteId }), treeEntryJson),
  );

  api.team(
    'POST /teams/:team/members',
    {
      summary: 'Add a member with no invite',
      description: 'For admins, and only of someone whom they can already see among the users.',
      body: z.strictObject({ person_id: Text, role: Role.optional() }),
      status: 201,
      answer: MemberJson,
      refusals: ['forbidden', 'already_member', 'team_full'],
    },
    async ({ actor, teamId, body }) => {
      const member = await addDirectly(core, actor, teamId, body.person_id, body.role);
      return memberJson(member, member.person.email);
    },
  );

  api.team(
    'POST /teams/:team/members/bulk',
    {
      summary: 'Add many members',
      description: 'Skips those already in. Any other refusal adds nobody.',
      body: z.strictObject({
        person_ids: z.array(Text).describe(`Up to ${MAX_PAGE_SIZE}.`),
        role: Role.optional(),
      }),
      answer: z.object({ added: z.array(MemberJson), skipped: z.array(z.string()) }),
      refusals: ['forbidden', 'team_full'],
    },
    async ({ actor, teamId, body }) => {
      const { added, skipped } = await addManyDirectly(core, actor, teamId, body.person_ids, body.role);
      return { added: added.map((member) => memberJson(member, member.person.email)), skipped };
    },
  );

  api.team(
    'GET /teams/:team/members/:person_id',
    { summary: 'See a member', answer: RosterEntryJson },
    async ({ actor, teamId, params }) =>
      rosterEntryJson(await viewMember(core, actor, teamId, params.person_id)),
  );

  api.team(
    'PATCH /teams/:team/members/:person_id',
    {
      summary: 'Change a member’s role, or when their membership ends',
      description: 'Takes exactly one of its fields.',
      body: MemberChange,
      answer: MemberJson,
      refusals: ['forbidden', 'last_owner', 'team_full'],
    },
    async ({ actor, teamId, params, body }) => {
      const { member } = await changeMember(core, actor, teamId, params.person_id, body);

      // Whoever names an owner for an ownerless team may have no right to the address, or to the roster.
      const seen = await orRefusal(viewMember(core, actor, teamId, member.personId));
      return memberJson(member, seen instanceof Refusal ? null : seen.email);
    },
  );

  api.team(
    'DELETE /teams/:team/members/:person_id',
    {
      summary: 'Remove a member, or leave',
      description: 'Invites made before this do not let them back in.',
      refusals: ['forbidden', 'last_owner'],
    },
    ({ actor, teamId, params }) => removeMember(core, actor, teamId, params.person_id),
  );
}
