import type { Invite, Member, Reader, Team } from '../../store/store.js';
import { recordAudit } from '../audit/record-audit.js';
import type { Change } from '../core.js';
import { reviewAccess } from '../grants/review-access.js';
import { newId } from '../ids.js';
import { listLiveInvitesTo } from '../invites/invite-checks.js';
import { queueAnnouncement } from '../outbox/announce-joins.js';
import { notifyPeople } from '../outbox/notify.js';
import { addressesOf } from '../people/addresses.js';
import { Refusal } from '../refusal.js';
import { withdrawRequests } from '../requests/file-request.js';
import { whomToAsk } from '../teams/authority.js';
import { later, SECOND } from '../time.js';
import { counted } from '../wording.js';
import { termUntil } from './membership-term.js';
import type { Role } from './roles.js';

interface Newcomer {
  personId: string;
  role: Role;
  way: 'invited' | 'founded' | 'enrolled' | 'appointed' | 'added' | 'approved' | 'walked_in';
  invite?: Invite;
  /** Who let them in, if not the invite's maker. */
  invitedById?: string | null;
  /** The workspace that they come from, if not the actor's. */
  workspaceId?: string | null;
}

export function isFull(team: Team): boolean {
  return team.seatLimit !== null && team.memberCount >= team.seatLimit;
}

export async function requireNotClosed(db: Reader, team: Team): Promise<void> {
  if (team.joinPolicy !== 'closed') return;

  throw new Refusal(
    'team_closed',
    `${team.name} is closed to new members for now. Invites work again once it opens: ask ${await whomToAsk(db, team, 'admin')}.`,
  );
}

/** The only way onto a roster. The caller has locked `team`, whose count this keeps current. */
export async function addMember(change: Change, team: Team, newcomer: Newcomer): Promise<Member> {
  const { tx, actor, now } = change;
  const { personId, role, way, invite, workspaceId = actor.chat?.workspace.id } = newcomer;

  if (way === 'added' || way === 'approved') await requireNotClosed(tx, team);

  // A team that has lost its owner must get one even when full, or nobody could raise the limit.
  if (isFull(team) && way !== 'appointed') {
    const seats = counted(team.seatLimit ?? 0, 'seat');
    throw new Refusal(
      'team_full',
      `${team.name} is full: it has ${seats}. Ask ${await whomToAsk(tx, team, 'admin')} to make room.`,
    );
  }

  const seconds = invite?.membershipSeconds;
  const term = await termUntil(change, team, seconds ? later(now, seconds * SECOND) : null);
  const member = await tx.rows.insert('Member', {
    id: newId(),
    teamId: team.id,
    personId,
    role,
    joinedAt: now,
    ...term,
    workspaceId,
    invitedById: newcomer.invitedById ?? invite?.invitedById,
    inviteId: invite?.id,
    isUnannounced: way === 'invited' || way === 'approved' || way === 'walked_in',
  });
  team.memberCount += 1;
  await tx.rows.update('Team', { id: team.id }, { memberCount: team.memberCount });

  await endInvitesTo(change, team, personId);
  await withdrawRequests(change, team, { personId });
  await reviewAccess(change, team, personId);

  await recordAudit(change, team.id, 'member.joined', {
    subjectId: personId,
    inviteId: invite?.id,
    details: { role, way },
  });
  if (member.isUnannounced) await queueAnnouncement(change, team);
  if (team.welcomeMentionsAsk && team.assistantEnabled && change.core.assistant)
    await notifyPeople(change, team.id, [personId], {
      kind: 'welcome',
      teamName: team.name,
      slug: team.slug,
    });
  return member;
}

/** Revokes the live personal invites of someone who is on the team. */
export async function endInvitesTo(change: Change, team: Team, personId: string): Promise<void> {
  const { tx, now } = change;
  const { proven, account } = await addressesOf(tx, personId);
  const invites = await listLiveInvitesTo(change, team, [personId], account ? [account, ...proven] : proven);

  // Merely claiming an address must not kill the invite that was mailed to its owner.
  const isUnproven = (email: string | null): boolean => email === account && !proven.includes(email ?? '');
  const ended = invites.filter(
    ({ email, delivery }) => !email || !isUnproven(email) || delivery === 'manual',
  );
  await tx.rows.update('Invite', { id: { in: ended.map(({ id }) => id) } }, { revokedAt: now });
}
