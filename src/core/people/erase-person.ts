import type { Person, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { invitesTo, live } from '../invites/invite-status.js';
import { markRevoked } from '../invites/revoke-invite.js';
import { revokeLapsedInvites } from '../invites/revoke-lapsed-invites.js';
import { endMembership } from '../members/end-membership.js';
import { findMember, type NamedMember, requireAnotherOwner } from '../members/find-member.js';
import { forgetPerson } from '../questions/forget-person.js';
import { withdrawEverywhere } from '../requests/withdraw-everywhere.js';
import { lockTeam } from '../teams/open-team.js';
import { nameColumns } from './know-chat-user.js';

const ERASED_NAME = 'Deleted user';

export const isErased = ({ name, email }: Person): boolean => name === ERASED_NAME && email === null;

/** Takes someone off every team and erases their name and addresses. What they made and did stays, under their id. */
export async function erasePerson(change: Change, personId: string): Promise<void> {
  const { tx, now } = change;
  const person = await tx.person.findUniqueOrThrow({
    where: { id: personId },
    include: { identities: true },
  });
  const emails = [person, ...person.identities].flatMap(({ email }) => email ?? []);
  const names = [person, ...person.identities].map(({ name }) => name);

  await forEachSeat(change, personId, async (team, member) => {
    await requireAnotherOwner(tx, team, member);
    await endMembership(change, team, { ...member, person: { ...member.person, name: ERASED_NAME } }, 'gone');
  });

  await withdrawEverywhere(change, { personId });
  await tx.joinRequest.updateMany({ where: { personId }, data: { message: null } });

  const theirs = invitesTo(personId, emails);
  for (const invite of await tx.invite.findMany({ where: { AND: [theirs, live(tx, now)] } }))
    await markRevoked(change, invite, 'invitee_gone');
  await tx.invite.updateMany({ where: theirs, data: { email: null } });

  // The platform's id stays, since their access has yet to be taken back.
  await tx.identity.updateMany({ where: { personId }, data: { name: ERASED_NAME, email: null } });
  await tx.person.update({ where: { id: personId }, data: { ...nameColumns(ERASED_NAME), email: null } });

  // A list is only kept to be looked at, so one that names them goes whole. So does a button that carries one.
  const userIds = person.identities.map(({ externalId }) => JSON.stringify(externalId));
  await tx.import.deleteMany({
    where: { OR: [...emails, ...userIds].map((text) => ({ rows: { contains: text } })) },
  });
  await tx.savedAction.deleteMany({
    where: { OR: emails.map((email) => ({ action: { contains: encodeURIComponent(email) } })) },
  });

  await forgetPerson(tx, personId, [...names, ...emails].filter(Boolean));

  // Notices carry names, and a mail server's errors addresses.
  const mentions = [...names, ...emails].map((text) => ({ payload: { contains: JSON.stringify(text) } }));
  const errors = emails.map((email) => ({ lastError: { contains: email } }));
  await tx.job.deleteMany({ where: { status: { in: ['done', 'failed'] }, OR: [...mentions, ...errors] } });
}

/** For someone who can no longer act at all. */
export async function revokeInvitesBy(change: Change, personId: string): Promise<void> {
  await withdrawEverywhere(change, { personId });
  await forEachSeat(change, personId, (team, { person }) => revokeLapsedInvites(change, team, person, null));
}

export async function endEveryMembership(change: Change, personId: string): Promise<void> {
  await withdrawEverywhere(change, { personId });
  await forEachSeat(change, personId, (team, member) => endMembership(change, team, member, 'gone'));
}

async function forEachSeat(
  change: Change,
  personId: string,
  work: (team: Team, member: NamedMember) => Promise<unknown>,
): Promise<void> {
  for (const { teamId } of await change.tx.member.findMany({
    where: { personId },
    orderBy: { teamId: 'asc' },
  })) {
    const team = await lockTeam(change, teamId);
    const member = await findMember(change.tx, teamId, personId);
    if (member) await work(team, member);
  }
}
