import type { TeamWorkspace } from '../../store/store.js';
import type { ChatActor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { catchUp } from '../members/end-overdue.js';
import { foldForSearch } from '../user-text.js';
import { type Authority, authorityAs } from './authority.js';
import { ensureDefaultTeam } from './create-team.js';
import { findTeam } from './slugs.js';

export interface TeamHere extends Authority {
  place: TeamWorkspace;
}

/** Every team of the actor's workspace, oldest first, with what the actor is to each. */
export async function listTeamsHere(core: Core, actor: ChatActor): Promise<TeamHere[]> {
  const db = core.store.read;
  const places = await db.rows.list(
    'TeamWorkspace',
    { workspaceId: actor.chat.workspace.id },
    { orderBy: ['teamId'] },
  );
  const teams = await db.rows.list('Team', { id: { in: places.map(({ teamId }) => teamId) } });
  if (await catchUp(core, teams)) return listTeamsHere(core, actor);

  const memberships = await db.rows.list('Member', { personId: actor.personId });
  const here: TeamHere[] = [];

  for (const place of places) {
    const team = teams.find(({ id }) => id === place.teamId);
    const member = memberships.find(({ teamId }) => teamId === place.teamId) ?? null;
    if (team) here.push({ ...(await authorityAs(db, actor, team, member)), place });
  }
  return here;
}

/** Those of `teams` that someone may mean by `typed`: one by id or slug, or else any by name. */
export async function matchTeams(core: Core, teams: TeamHere[], typed: string): Promise<TeamHere[]> {
  const named = await findTeam(core.store.read, typed);
  const exact = teams.filter(({ team }) => team.id === named?.id);

  return exact.length > 0
    ? exact
    : teams.filter(({ team }) => foldForSearch(team.name) === foldForSearch(typed));
}

export function createDefaultTeam(core: Core, actor: ChatActor): Promise<string> {
  return makeChange(core, actor, ensureDefaultTeam);
}
