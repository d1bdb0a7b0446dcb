import { z } from 'zod';
import type { Actor } from '../../../core/actor.js';
import type { Core } from '../../../core/core.js';
import { transferOwnership } from '../../../core/members/change-role.js';
import { allowsOutsiders } from '../../../core/teams/admit-outsiders.js';
import { createTeam } from '../../../core/teams/create-team.js';
import { deleteTeam } from '../../../core/teams/delete-team.js';
import { listAllMemberships, listAllTeams, listOwnTeams } from '../../../core/teams/list-own-teams.js';
import { listWorkspacesOf } from '../../../core/teams/list-workspaces.js';
import { viewTeam } from '../../../core/teams/open-team.js';
import { updateTeam } from '../../../core/teams/update-team.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Role, Text } from '../shapes/fields.js';
import { MemberJson, memberJson } from '../shapes/member.js';
import { JoinPolicy, TeamJson, teamJson, WhoCanInvite } from '../shapes/team.js';

const TeamDetails = TeamJson.extend({
  role: Role.nullable().describe('Yours. null if you only oversee the team.'),
  allow_outsiders: z.boolean().describe('Always true for a team with no workspace.'),
  workspaces: z.array(z.object({ id: z.string(), platform: z.string(), name: z.string() })),
});

const Settings = z.strictObject({
  name: Text.optional().describe('Brings a new slug if that is free. The old slug keeps working.'),
  slug: Text.optional(),
  description: Text.nullish(),
  who_can_invite: WhoCanInvite.optional().describe('Only an owner sets it.'),
  join_policy: JoinPolicy.optional().describe(
    'With no invite, people may apply under request, and join under open. Under closed, even invites wait.',
  ),
  max_invites_per_member: z.int().optional(),
  welcome_mentions_ask: z
    .boolean()
    .optional()
    .describe('While the assistant is on, a DM tells newcomers of it.'),
  seat_limit: z.int().nullish().describe('null is no limit.'),
  assistant_enabled: z.boolean().optional().describe('Only an owner sets it.'),
  assistant_budget: z.int().nullish().describe('In tokens a month; null is no limit. Only an owner sets it.'),
  allow_outsiders: z.boolean().optional().describe('Only an admin of the team’s workspace turns it on.'),
});

async function teamDetails(core: Core, actor: Actor, teamId: string): Promise<z.infer<typeof TeamDetails>> {
  const db = core.store.read;
  const { team, role } = await viewTeam(core, actor, teamId);
  const workspaces = await listWorkspacesOf(db, team);

  return {
    ...teamJson(team),
    role,
    allow_outsiders: await allowsOutsiders(db, team),
    workspaces: workspaces.map(({ id, platform, name }) => ({ id, platform, name })),
  };
}

export function teamRoutes(api: Api, { core }: ServerParts): void {
  api.person(
    'GET /teams',
    { summary: 'List your teams', query: PageQuery, answer: listOf(TeamJson.extend({ role: Role })) },
    async ({ actor, query }) =>
      listJson(await listOwnTeams(core, actor, query), (team) => ({ ...teamJson(team), role: team.role })),
  );

  api.person(
    'POST /teams',
    {
      summary: 'Create a team',
      description: 'It has no workspace, and you are its owner.',
      body: z.strictObject({ name: Text, slug: Text.nullish(), description: Text.nullish() }),
      status: 201,
      answer: TeamDetails,
      refusals: ['slug_taken'],
    },
    async ({ actor, body }) => {
      const team = await createTeam(core, actor, { ...body, slug: body.slug ?? undefined });
      return teamDetails(core, actor, team.id);
    },
  );

  api.instanceAdmin(
    'GET /teams/all',
    {
      summary: 'List every team',
      description: 'For instance admins.',
      query: PageQuery,
      answer: listOf(TeamJson),
      refusals: ['forbidden'],
    },
    async ({ actor, query }) => listJson(await listAllTeams(core, actor, query), teamJson),
  );

  api.instanceAdmin(
    'GET /teams/memberships',
    {
      summary: 'List every membership',
      description: 'For instance admins.',
      query: PageQuery,
      answer: listOf(MemberJson.omit({ email: true }).extend({ team_id: z.string(), team_name: z.string() })),
      refusals: ['forbidden'],
    },
    async ({ actor, query }) =>
      listJson(await listAllMemberships(core, actor, query), (seat) => {
        const { email: _, ...member } = memberJson(seat, null);
        return { ...member, team_id: seat.teamId, team_name: seat.team.name };
      }),
  );

  api.team('GET /teams/:team', { summary: 'See a team', answer: TeamDetails }, ({ actor, teamId }) =>
    teamDetails(core, actor, teamId),
  );

  api.team(
    'PATCH /teams/:team',
    {
      summary: 'Change a team’s settings',
      body: Settings,
      answer: TeamDetails,
      refusals: ['forbidden', 'slug_taken'],
    },
    async ({ actor, teamId, body }) => {
      await updateTeam(core, actor, teamId, {
        name: body.name,
        slug: body.slug,
        description: body.description,
        whoCanInvite: body.who_can_invite,
        joinPolicy: body.join_policy,
        maxInvitesPerMember: body.max_invites_per_member,
        seatLimit: body.seat_limit,
        welcomeMentionsAsk: body.welcome_mentions_ask,
        assistantEnabled: body.assistant_enabled,
        assistantBudget: body.assistant_budget,
        allowOutsiders: body.allow_outsiders,
      });
      return teamDetails(core, actor, teamId);
    },
  );

  api.team(
    'DELETE /teams/:team',
    {
      summary: 'Delete a team',
      description: 'For owners. Its roster and invites go too, and what it granted is taken back.',
      refusals: ['forbidden'],
    },
    ({ actor, teamId }) => deleteTeam(core, actor, teamId),
  );

  api.team(
    'POST /teams/:team/transfer-ownership',
    {
      summary: 'Hand a team to another member',
      description:
        'They become an owner, and you an admin. An instance admin may do it for an ownerless team with no workspace.',
      body: z.strictObject({ person_id: Text }),
      answer: TeamJson.extend({ owner_id: z.string() }),
      refusals: ['forbidden', 'team_full'],
    },
    async ({ actor, teamId, body }) => {
      const { team, member } = await transferOwnership(core, actor, teamId, body.person_id);
      return { ...teamJson(team), owner_id: member.personId };
    },
  );
}
