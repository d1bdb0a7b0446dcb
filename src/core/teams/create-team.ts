import type { Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { MAX_NOTE_LENGTH } from '../limits.js';
import { addMember } from '../members/add-member.js';
import { atLeast } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { optionalText, requiredName } from '../user-text.js';
import { claimableSlug, freeSlugFor } from './slugs.js';
import { requireNameFree } from './team-names.js';

export interface NewTeam {
  name: string;
  slug?: string;
  description?: string | null;
  /** The operator, who is on no team, names the owner. */
  ownerId?: string;
}

/** Creates a team, at home in the actor's workspace if they are in one, with the actor as its owner. */
export function createTeam(core: Core, actor: Actor, wanted: NewTeam): Promise<Team> {
  return makeChange(core, actor, async (change) => {
    const { chat } = actor;

    if (chat && chat.workspace.whoCanCreateTeams === 'admins' && !atLeast(chat.rank, 'admin')) {
      throw new Refusal(
        'forbidden',
        `Only an owner or admin of the ${chat.workspace.name} workspace can create a team here. Ask one of them.`,
      );
    }
    return insertTeam(change, wanted, false);
  });
}

/** The id of the workspace's default team, which is created if the workspace has no team at all. */
export async function ensureDefaultTeam(change: Change): Promise<string> {
  const { tx, actor } = change;
  if (!actor.chat) throw new Refusal('not_found', 'Only a workspace has a default team. Name a team.');

  const { workspace, rank } = actor.chat;
  await tx.lockRow('Workspace', workspace.id);
  const existing = await tx.teamWorkspace.findFirst({ where: { workspaceId: workspace.id } });
  if (existing) return existing.teamId;

  if (!atLeast(rank, 'admin')) {
    throw new Refusal(
      'forbidden',
      `${workspace.name} has no team yet. Ask an owner or admin of the workspace to make the first invite.`,
    );
  }
  return (await insertTeam(change, { name: workspace.name }, true)).id;
}

async function insertTeam(change: Change, wanted: NewTeam, isDefault: boolean): Promise<Team> {
  const { tx, actor, now } = change;
  const ownerId = actor.isOperator ? wanted.ownerId : actor.personId;
  if (!ownerId) throw new Refusal('forbidden', 'A team needs an owner. Sign in first.');

  const name = requiredName('name', wanted.name);
  const description = optionalText('description', wanted.description, MAX_NOTE_LENGTH);
  const homeWorkspaceId = actor.chat?.workspace.id ?? null;
  await requireNameFree(tx, homeWorkspaceId, name);
  const slug = wanted.slug === undefined ? await freeSlugFor(tx, name) : await claimableSlug(tx, wanted.slug);

  const team = await tx.team.create({
    data: { id: newId(), name, slug, description, homeWorkspaceId, isDefault, createdAt: now },
  });
  change.teams.set(team.id, team);
  if (homeWorkspaceId)
    await tx.teamWorkspace.create({ data: { teamId: team.id, workspaceId: homeWorkspaceId } });

  await recordAudit(change, team.id, 'team.created', { details: { name, slug } });
  await addMember(change, team, { personId: ownerId, role: 'owner', way: 'founded' });
  return team;
}
