import type { Transaction } from '../../store/store.js';
import { OPERATOR, USHER } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { enterAsInviter, insertInvite } from '../invites/create-invite.js';
import { settleTerms } from '../invites/invite-terms.js';
import { addToken } from '../invites/issue-token.js';
import { redeemInvite } from '../invites/redeem-invite.js';
import { QUEUES } from '../outbox/queues.js';
import { nameColumns } from '../people/know-chat-user.js';
import { lockLoadTests, renewLock } from './lock.js';

/** Rows to a transaction: few enough that a real write never waits long behind one. */
export const BATCH = 200;

// No slug or id that a person can type has an underscore, so no route or command finds these.
const teamIdOf = (testId: string): string => `scratch_${testId}`;
const personIdOf = (testId: string, number: number): string => `scratch_${testId}_${number}`;

/** A lane runs one job at a time, so there are as many as the queue runs at once. */
export const laneOf = (testId: string, number: number): string =>
  `load_test:${testId}:${number % QUEUES.load_test}`;

export const lanesOf = (testId: string): string[] =>
  Array.from({ length: QUEUES.load_test }, (_, number) => laneOf(testId, number));

function unheard(core: Core): Core {
  return { ...core, events: { publish() {}, subscribe: (listener) => core.events.subscribe(listener) } };
}

/** Gives the token of a link to a new team with no workspace, owner, inviter or webhook: so nobody to tell. */
export async function makeScratchLink(asked: Change, testId: string): Promise<string> {
  const change = { ...asked, core: unheard(asked.core), actor: OPERATOR };
  const { tx, now } = change;
  const id = teamIdOf(testId);
  const terms = settleTerms('link', { maxUses: null, expiresAt: null }, now);

  if (!(await tx.rows.find('Team', { id })))
    await tx.team.create({ data: { id, slug: id, name: 'Load test', isScratch: true, createdAt: now } });

  const authority = await enterAsInviter(change, id, terms);
  return addToken(change, await insertInvite(change, authority, terms, { identity: null, email: null }));
}

/** They have no account and no identity, and so are in no list of users. */
export async function makeScratchPeople(
  { tx, now }: Change,
  testId: string,
  numbers: number[],
): Promise<void> {
  for (const number of numbers)
    await tx.rows.insert('Person', {
      id: personIdOf(testId, number),
      ...nameColumns('Load test'),
      createdAt: now,
    });
}

export async function redeemAsScratchPerson(
  core: Core,
  testId: string,
  number: number,
  token: string,
): Promise<void> {
  await redeemInvite(unheard(core), { personId: personIdOf(testId, number), via: 'system' }, { token });
}

/** Removes all that a test has written. It can be cut short anywhere, and run again. */
export async function removeScratch(core: Core, testId: string): Promise<void> {
  const teamId = teamIdOf(testId);
  const limit = BATCH;
  const jobsOn = (lanes: string[]) => (tx: Transaction) =>
    tx.job.deleteMany({ where: { lane: { in: lanes } }, limit });

  const steps: ((tx: Transaction) => Promise<{ count: number }>)[] = [
    // First, so that a redemption that is still under way adds nothing.
    (tx) => tx.inviteToken.deleteMany({ where: { invite: { teamId } } }),
    jobsOn(lanesOf(testId)),
    (tx) => tx.auditEntry.deleteMany({ where: { teamId }, limit }),
    (tx) => tx.member.deleteMany({ where: { teamId }, limit }),
    (tx) => tx.team.deleteMany({ where: { id: teamId } }),
    (tx) => tx.person.deleteMany({ where: { id: { startsWith: `${teamId}_` } }, limit }),
    // Those that would have announced the joins.
    jobsOn([`system:${teamId}`]),
  ];

  for (const step of steps) {
    for (let count = BATCH; count >= BATCH; ) {
      count = await makeChange(core, USHER, async (change) => {
        if ((await lockLoadTests(change))?.id === testId) await renewLock(change, testId);

        await change.tx.lockRow('Team', teamId);
        return (await step(change.tx)).count;
      });
    }
  }
}
