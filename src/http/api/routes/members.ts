import { z } from 'zod';
import { MAX_PAGE_SIZE } from '../../../core/limits.js';
import { addDirectly, addManyDirectly } from '../../../core/members/add-directly.js';
import { changeRole } from '../../../core/members/change-role.js';
import { listMembers, viewMember } from '../../../core/members/list-members.js';
import { removeMember } from '../../../core/members/remove-member.js';
import { orRefusal, Refusal } from '../../../core/refusal.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Role, Text } from '../shapes/fields.js';
import { MemberJson, memberJson, RosterEntryJson, rosterEntryJson } from '../shapes/member.js';

export function memberRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/members',
    {
      summary: 'List the roster, in order of joining',
      query: PageQuery.extend({
        search: Text.optional().describe('Part of a name or, for admins, a whole address.'),
        role: Role.optional(),
      }),
      answer: listOf(RosterEntryJson),
    },
    async ({ actor, teamId, query }) =>
      listJson(await listMembers(core, actor, teamId, query), rosterEntryJson),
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
      summary: 'Change a member’s role',
      body: z.strictObject({ role: Role }),
      answer: MemberJson,
      refusals: ['forbidden', 'last_owner', 'team_full'],
    },
    async ({ actor, teamId, params, body }) => {
      const { member } = await changeRole(core, actor, teamId, params.person_id, body.role);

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
