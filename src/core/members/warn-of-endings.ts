import { USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { notifyAdmins, notifyPeople } from '../outbox/notify.js';
import { lockTeam } from '../teams/open-team.js';
import { DAY, SECOND } from '../time.js';
import { hasOwner } from './find-member.js';

const BATCH = 200;
const MAX_TOLD_SINGLY = 5;
const MAX_NAMES = 10;
const USUAL_EXTENSION_SECONDS = (30 * DAY) / SECOND;

/** Warns the members whose time is nearly up, and their admins. Marked in the same transaction, each goes once. */
export async function warnOfEndings(core: Core): Promise<number> {
  for (let count = 0; ; ) {
    const due = await core.store.read.member.findFirst({ where: { warnAt: { lte: core.clock.now() } } });
    if (!due) return count;

    count += await makeChange(core, USHER, (change) => warnTeam(change, due.teamId));
  }
}

async function warnTeam(change: Change, teamId: string): Promise<number> {
  const { tx, now } = change;
  const { name: teamName } = await lockTeam(change, teamId);
  const due = await tx.member.findMany({
    where: { teamId, warnAt: { lte: now } },
    take: BATCH,
    include: { person: true, invite: true },
  });
  await tx.member.updateMany({ where: { id: { in: due.map(({ id }) => id) } }, data: { warnAt: null } });

  for (const member of due) {
    if (member.role === 'owner' && !(await hasOwner(tx, teamId, member))) continue;

    const { personId, person, invite } = member;
    const endsAt = member.endsAt?.getTime() ?? 0;
    await notifyPeople(change, teamId, [personId], { kind: 'membership-ending', teamName, endsAt });
    if (due.length > MAX_TOLD_SINGLY) continue;

    const seconds = invite?.membershipSeconds ?? USUAL_EXTENSION_SECONDS;
    const notice = {
      kind: 'member-ending',
      teamName,
      teamId,
      personId,
      name: person.name,
      endsAt,
      seconds,
    } as const;
    await notifyAdmins(change, teamId, notice, personId);
  }

  if (due.length > MAX_TOLD_SINGLY) {
    const names = due.slice(0, MAX_NAMES).map(({ person }) => person.name);
    await notifyAdmins(change, teamId, {
      kind: 'members-ending',
      teamName,
      members: { names, count: due.length },
    });
  }
  return due.length;
}
