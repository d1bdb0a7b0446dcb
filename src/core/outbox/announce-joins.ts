import type { Team, TeamWorkspace } from '../../store/store.js';
import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { later, MINUTE, SECOND } from '../time.js';
import type { Joiners } from './notices.js';
import { findContacts, notifyPeople } from './notify.js';
import { queueJob } from './queue-job.js';

/** The pause after each announcement of a burst. A lone join is told at once; a crowd becomes a few summaries. */
const PAUSES = [SECOND, 3 * SECOND, 10 * SECOND, 30 * SECOND];
const LONGEST_PAUSE = MINUTE;
const BURST_ENDS_AFTER = 2 * MINUTE;
const MAX_NAMES = 10;
const MAX_JOINS_AT_ONCE = 5_000;

interface Join {
  person: { name: string };
  invitedBy: { id: string; name: string } | null;
  invite: { workspaceId: string | null; channelId: string | null } | null;
}

export function queueAnnouncement(change: Change, team: Team): Promise<void> {
  const pause = PAUSES[team.announceStreak - 1] ?? LONGEST_PAUSE;
  const runAt = team.announcedAt ? later(team.announcedAt, pause) : undefined;

  return queueJob(change, 'announce-joins', { teamId: team.id }, { lane: team.id, key: team.id, runAt });
}

/** Turns the joins not yet announced into a message for each channel and each inviter. */
export function announceJoins(core: Core, teamId: string): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const { tx, now } = change;
    await tx.lockRow('Team', teamId);
    const team = await tx.team.findUnique({ where: { id: teamId }, include: { workspaces: true } });
    const joins = await tx.member.findMany({
      where: { teamId, isUnannounced: true },
      orderBy: { id: 'asc' },
      take: MAX_JOINS_AT_ONCE,
      select: {
        id: true,
        person: { select: { name: true } },
        invitedBy: { select: { id: true, name: true } },
        invite: { select: { workspaceId: true, channelId: true } },
      },
    });
    const last = joins.at(-1);
    if (!team || !last) return;

    for (const place of team.workspaces) await tellChannels(change, team, place, joins);

    for (const [inviterId, theirs] of groupBy(joins, (join) => join.invitedBy?.id)) {
      await notifyPeople(change, teamId, [inviterId], {
        kind: 'invite-accepted',
        teamName: team.name,
        joiners: summarise(theirs),
      });
    }

    await tx.member.updateMany({
      where: { teamId, isUnannounced: true, id: { lte: last.id } },
      data: { isUnannounced: false },
    });
    const isSameBurst = team.announcedAt !== null && later(team.announcedAt, BURST_ENDS_AFTER) > now;
    const announced = await tx.team.update({
      where: { id: teamId },
      data: { announcedAt: now, announceStreak: isSameBurst ? team.announceStreak + 1 : 1 },
    });
    if (joins.length === MAX_JOINS_AT_ONCE) await queueAnnouncement(change, announced);
  });
}

async function tellChannels(change: Change, team: Team, place: TeamWorkspace, joins: Join[]): Promise<void> {
  const { workspaceId } = place;
  const channelOf = ({ invite }: Join): string | null =>
    place.announceChannelId ??
    (invite?.workspaceId === workspaceId ? invite.channelId : null) ??
    place.channelId;

  for (const [channelId, here] of groupBy(joins, channelOf)) {
    const inviterIds = [...new Set(here.map((join) => join.invitedBy?.id ?? null))];
    const inviters = await findContacts(change.tx, team.id, inviterIds);
    const inviterName = inviterIds.length === 1 ? (here[0]?.invitedBy?.name ?? null) : null;

    await queueJob(
      change,
      'post-notice',
      {
        workspaceId,
        channelId,
        notice: { kind: 'joined', teamName: team.name, joiners: summarise(here), inviterName },
        inviterIdentityIds: inviters
          .filter((inviter) => inviter.workspaceId === workspaceId)
          .map(({ id }) => id),
      },
      { lane: workspaceId },
    );
  }
}

function summarise(joins: Join[]): Joiners {
  return { names: joins.slice(0, MAX_NAMES).map(({ person }) => person.name), count: joins.length };
}

function groupBy(joins: Join[], keyOf: (join: Join) => string | null | undefined): Map<string, Join[]> {
  const groups = new Map<string, Join[]>();

  for (const join of joins) {
    const key = keyOf(join);
    if (!key) continue;

    const group = groups.get(key) ?? [];
    group.push(join);
    groups.set(key, group);
  }
  return groups;
}
