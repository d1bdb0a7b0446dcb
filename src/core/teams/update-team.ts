import type { JoinPolicy, Team, TeamWorkspace, WhoCanCreateTeams, WhoCanInvite } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { MAX_NOTE_LENGTH, MAX_TOKEN_BUDGET } from '../limits.js';
import { atLeast } from '../members/roles.js';
import { invalid, Refusal } from '../refusal.js';
import { checkCount, optionalText, requiredName } from '../user-text.js';
import { applyOutsiderSettings, type OutsiderSettings } from './admit-outsiders.js';
import { requireRole } from './authority.js';
import { enterTeam, type TeamId } from './open-team.js';
import { claimableSlug, isSlugFree, slugOf } from './slugs.js';
import { requireNameFree } from './team-names.js';

/** What to change; the rest stays. */
export interface TeamSettings extends OutsiderSettings {
  name?: string;
  slug?: string;
  description?: string | null;
  whoCanInvite?: WhoCanInvite;
  joinPolicy?: JoinPolicy;
  maxInvitesPerMember?: number;
  seatLimit?: number | null;
  enrolAdmins?: boolean;
  assistantEnabled?: boolean;
  /** In tokens a month. */
  assistantBudget?: number | null;
  welcomeMentionsAsk?: boolean;
  /** These two are for the workspace that the actor is in. */
  channelId?: string | null;
  announceChannelId?: string | null;
}

export function updateTeam(core: Core, actor: Actor, teamId: TeamId, wanted: TeamSettings): Promise<Team> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const authority = await enterTeam(change, teamId);
    const { team } = authority;
    const { whoCanInvite, enrolAdmins, maxInvitesPerMember, seatLimit, description } = wanted;
    const { assistantEnabled, assistantBudget } = wanted;

    await requireRole(tx, authority, 'admin', 'change its settings');
    if (whoCanInvite !== undefined) await requireRole(tx, authority, 'owner', 'set who can invite');
    if ((wanted.joinPolicy === 'open' || wanted.joinPolicy === 'request') && team.whoCanInvite === 'owners')
      await requireRole(tx, authority, 'owner', 'let people in uninvited, since only owners invite');
    if (assistantEnabled !== undefined || assistantBudget !== undefined)
      await requireRole(tx, authority, 'owner', 'turn the assistant on or off, or set its budget');
    if (enrolAdmins !== undefined)
      await requireRole(tx, authority, 'owner', 'set whether admins are enrolled');
    if (enrolAdmins !== undefined && !team.isDefault) {
      throw invalid(
        'enrol_admins',
        `Workspace admins are enrolled only in the default team, and ${team.name} is not it.`,
      );
    }

    if (maxInvitesPerMember !== undefined)
      checkCount('max_invites_per_member', 'The quota', maxInvitesPerMember, 0);
    if (seatLimit != null) checkCount('seat_limit', 'The seat limit', seatLimit);
    if (assistantBudget != null)
      checkCount('assistant_budget', 'The budget', assistantBudget, 0, MAX_TOKEN_BUDGET);

    const data = {
      ...(await rename(change, team, wanted)),
      description:
        description === undefined ? undefined : optionalText('description', description, MAX_NOTE_LENGTH),
      whoCanInvite,
      joinPolicy: wanted.joinPolicy,
      welcomeMentionsAsk: wanted.welcomeMentionsAsk,
      enrolAdmins,
      maxInvitesPerMember,
      seatLimit,
      assistantEnabled,
      assistantBudget,
    };
    const channels = { channelId: wanted.channelId, announceChannelId: wanted.announceChannelId };

    await setChannels(change, team, channels);
    await applyOutsiderSettings(change, team, wanted);
    await recordAudit(change, team.id, 'team.updated', { details: { ...data, ...channels } });
    return tx.team.update({ where: { id: team.id }, data });
  });
}

/** A new name brings its own slug if that is free, and the old slug keeps working. */
async function rename(
  { tx }: Change,
  team: Team,
  wanted: TeamSettings,
): Promise<{ name?: string; slug?: string }> {
  const name = wanted.name === undefined ? undefined : requiredName('name', wanted.name);
  if (name) await requireNameFree(tx, team.homeWorkspaceId, name, team.id);

  let slug = wanted.slug === undefined ? undefined : await claimableSlug(tx, wanted.slug, team.id);
  if (!slug && name && name !== team.name && (await isSlugFree(tx, slugOf(name), team.id)))
    slug = slugOf(name);
  if (!slug || slug === team.slug) return { name };

  await tx.oldSlug.deleteMany({ where: { slug } });
  await tx.oldSlug.create({ data: { slug: team.slug, teamId: team.id } });
  return { name, slug };
}

async function setChannels(
  { tx, actor }: Change,
  team: Team,
  channels: Partial<Pick<TeamWorkspace, 'channelId' | 'announceChannelId'>>,
): Promise<void> {
  const workspaceId = actor.chat?.workspace.id;
  const { channelId, announceChannelId } = channels;
  if (!workspaceId || (channelId === undefined && announceChannelId === undefined)) return;

  // Otherwise one team's admin could catch the invites meant for another.
  if (channelId) {
    await tx.lockRow('Workspace', workspaceId);
    const holder = await tx.teamWorkspace.findFirst({
      where: { workspaceId, channelId, teamId: { not: team.id } },
      include: { team: true },
    });
    if (holder)
      throw invalid(
        'channel',
        `That channel is tied to ${holder.team.name}. Its admins must let go of it first.`,
      );
  }

  await tx.teamWorkspace.update({
    where: { teamId_workspaceId: { teamId: team.id, workspaceId } },
    data: channels,
  });
}

export async function setWhoCanCreateTeams(
  core: Core,
  actor: Actor,
  whoCanCreateTeams: WhoCanCreateTeams,
): Promise<void> {
  const { chat } = actor;
  if (!chat || !atLeast(chat.rank, 'admin')) {
    throw new Refusal(
      'forbidden',
      'Only an owner or admin of the workspace can set who creates teams. Ask one of them.',
    );
  }

  await core.store.write((tx) =>
    tx.workspace.update({ where: { id: chat.workspace.id }, data: { whoCanCreateTeams } }),
  );
}
