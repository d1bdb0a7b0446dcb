import type { Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import type { Redemption } from '../invites/redeem-invite.js';
import { findJoinUrl, findLinkHolder } from '../invites/redeemer.js';
import { listPlaces, type Place } from '../invites/view-invite.js';
import { MAX_NOTE_LENGTH } from '../limits.js';
import { addMember, requireNotClosed } from '../members/add-member.js';
import { findMember } from '../members/find-member.js';
import { Refusal } from '../refusal.js';
import { whomToAsk } from '../teams/authority.js';
import { isInWorkspace, lockTeam } from '../teams/open-team.js';
import { findTeam } from '../teams/slugs.js';
import { optionalText } from '../user-text.js';
import { fileRequest, findWaitingRequest } from './file-request.js';

const takesStrangers = ({ joinPolicy }: Team): boolean => joinPolicy === 'open' || joinPolicy === 'request';

const noSuchDoor = (): Refusal =>
  new Refusal('not_found', 'No team can be joined by that name. Check it, or ask the team for an invite.');

/** What anyone may see of a team that can be joined or applied to. Any other team does not show that it exists. */
export async function viewJoinable(core: Core, slug: string): Promise<{ team: Team; workspaces: Place[] }> {
  const team = await findTeam(core.store.read, slug);
  if (!team || !takesStrangers(team)) throw noSuchDoor();

  return { team, workspaces: await listPlaces(core.store.read, team.id) };
}

export const requestMessage = (typed?: string | null): string | null =>
  optionalText('message', typed, MAX_NOTE_LENGTH);

/** Joins an open team, or applies to one that takes requests. */
export function joinBySlug(
  core: Core,
  actor: Actor,
  slug: string,
  message?: string | null,
): Promise<Redemption> {
  return makeChange(core, actor, (change) => knock(change, slug, message));
}

/** The same, as part of a larger change. */
export async function knock(change: Change, slug: string, typed?: string | null): Promise<Redemption> {
  const { tx, actor } = change;
  const message = requestMessage(typed);
  const named = await findTeam(tx, slug);
  if (!named || !actor.personId) throw noSuchDoor();

  const team = await lockTeam(change, named.id);
  const isHere = actor.chat ? await isInWorkspace(tx, team, actor.chat.workspace.id) : null;
  const member = isHere === false ? null : await findMember(tx, team.id, actor.personId);
  if (member) return { outcome: 'already_member', team, role: member.role };

  if (!(isHere ?? takesStrangers(team))) throw noSuchDoor();
  await requireNotClosed(tx, team);
  if (!takesStrangers(team))
    throw new Refusal(
      'invite_required',
      `${team.name} is joined by invite. Ask ${await whomToAsk(tx, team, 'admin')} for one.`,
    );

  const entrant = await findLinkHolder(tx, actor, team);
  if (await findWaitingRequest(tx, team, entrant.personId))
    return { outcome: 'awaiting_approval', team, role: 'member' };

  if (team.joinPolicy === 'request') {
    await fileRequest(change, team, entrant, { message });
    return { outcome: 'awaiting_approval', team, role: 'member' };
  }

  await requireNotRemoved(tx, team, entrant.personId);
  await addMember(change, team, { ...entrant, role: 'member', way: 'walked_in' });
  return {
    outcome: 'joined',
    team,
    role: 'member',
    joinUrl: await findJoinUrl(tx, team, entrant.workspaceId),
  };
}

/** Only their last departure counts: an invite or an approval since a removal has lifted its bar. */
async function requireNotRemoved(db: Reader, team: Team, personId: string): Promise<void> {
  const last = await db.formerMember.findFirst({
    where: { personId, teamId: team.id },
    orderBy: { departure: 'desc' },
  });
  if (last?.reason !== 'removed') return;

  throw new Refusal(
    'removed_from_team',
    `You were removed from ${team.name}, so it takes an invite to come back. Ask ${await whomToAsk(db, team, 'admin')}.`,
  );
}
