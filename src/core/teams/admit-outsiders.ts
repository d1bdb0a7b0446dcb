import type { Reader, Team } from '../../store/store.js';
import type { ChatActor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { listOpenPlaces } from '../invites/redeemer.js';
import { atLeast } from '../members/roles.js';
import { invalid, Refusal } from '../refusal.js';
import { quoted } from '../wording.js';
import { requireRole } from './authority.js';
import { ensureDefaultTeam } from './create-team.js';
import { DEFAULT_TEAM, enterTeam, isInWorkspace, lockTeam, type TeamId, teamNotFound } from './open-team.js';

const MAX_URL_LENGTH = 500;

export interface OutsiderSettings {
  allowOutsiders?: boolean;
  joinUrl?: string | null;
}

/** For an admin of the workspace, who need not be on the team. */
export function setOutsiders(
  core: Core,
  actor: ChatActor,
  teamId: TeamId,
  wanted: OutsiderSettings,
): Promise<Team> {
  return makeChange(core, actor, async (change) => {
    const team = await lockTeam(change, teamId === DEFAULT_TEAM ? await ensureDefaultTeam(change) : teamId);
    if (!(await isInWorkspace(change.tx, team, actor.chat.workspace.id))) throw teamNotFound();

    if (!atLeast(actor.chat.rank, 'admin'))
      await requireRole(change.tx, await enterTeam(change, team.id), 'admin', 'change its settings');

    await applyOutsiderSettings(change, team, wanted);
    return team;
  });
}

/** Only a workspace's own admins open it to a team's strangers. Whoever may change the team's settings may shut it. */
export async function applyOutsiderSettings(
  change: Change,
  team: Team,
  wanted: OutsiderSettings,
): Promise<void> {
  const { chat, isOperator } = change.actor;
  const { allowOutsiders } = wanted;
  if (allowOutsiders === undefined && wanted.joinUrl === undefined) return;

  const mayOpen = isOperator || !team.homeWorkspaceId || atLeast(chat?.rank, 'admin');
  if ((allowOutsiders || wanted.joinUrl) && !mayOpen) {
    throw new Refusal(
      'forbidden',
      'Only an owner or admin of the workspace can open it to outsiders. Ask one of them.',
    );
  }

  const joinUrl = wanted.joinUrl && checkedUrl(wanted.joinUrl);
  await change.tx.teamWorkspace.updateMany({
    where: { teamId: team.id, workspaceId: chat?.workspace.id },
    data: { allowOutsiders, joinUrl },
  });

  // The address lets its holder into the workspace, so it stays out of the trail.
  const hasJoinUrl = joinUrl === undefined ? undefined : joinUrl !== null;
  await recordAudit(change, team.id, 'team.updated', {
    details: { workspace: chat?.workspace.name, allowOutsiders, hasJoinUrl },
  });
}

function checkedUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol === 'https:' && url.href.length <= MAX_URL_LENGTH) return url.href;

  throw invalid(
    'join_url',
    `${quoted(text)} is not an https address of up to ${MAX_URL_LENGTH} characters. Copy the workspace’s invite link from Slack.`,
  );
}

/** A team with no workspace has only outsiders. */
export async function allowsOutsiders(db: Reader, team: Team): Promise<boolean> {
  return !team.homeWorkspaceId || (await listOpenPlaces(db, team.id)).length > 0;
}
