import { expect, vi } from 'vitest';
import type { Core } from '../../../src/core/core.js';
import { inChat, overHttp } from './callers.js';
import type { Entry, Ledger } from './ledger.js';
import type { Load } from './load.js';
import { type Scene, SEAT_LIMIT } from './scene.js';

/** Long enough for a dead process's lease to run out, and for the back-off that an outage leaves. */
const SETTLE = { timeout: 120_000, interval: 1000 };
/** A minute on the clock may span two of the log's own. */
const MAX_REPEATS_A_MINUTE = 10;

type Records = Awaited<ReturnType<typeof readRecords>>;

/** Ends the load, lets the jobs finish, and holds Usher to everything that it said. */
export async function audit(title: string, scene: Scene, load: Load) {
  const { host } = scene;
  const { ledger } = load;
  await load.progress();
  await load.stop();

  const { records, repeats } = await scene.withCore((core) =>
    vi.waitFor(async () => {
      const records = await readRecords(core);
      expect(records.unfinished, 'jobs and grants still to do').toEqual([]);
      expect(ledger.entries.flatMap((entry) => breaches(entry, records))).toEqual([]);
      await expectGrantsToMatch(scene, ledger, records);
      return { records, repeats: await countRepeatedMessages(ledger, records) };
    }, SETTLE),
  );

  expectCountsToMatch(ledger, records);
  expect(repeats.discord, 'DMs that Discord showed twice').toBe(0);
  expect(ledger.faults).toEqual([]);
  expect(host.crashes).toEqual([]);
  expectQuietLog(scene);
  expect(await host.stop()).toBe(0);

  const steps = (['invite', 'join', 'removal'] as const).map((step) => [step, ledger.acknowledged(step)]);
  const figures = { ...Object.fromEntries(steps), answers: ledger.answers, repeats };
  console.log(`${title}: ${JSON.stringify({ ...figures, logged: host.complaints.length })}`);
}

/** While the database takes no writes, each way in must say so. */
export async function expectRefusals({ host, owner, slack, discord }: Scene) {
  const answers = await Promise.all([
    overHttp(host, owner.token, 'POST /teams/acme/invites', {}),
    ...[slack, discord].map((chat) => inChat(host, () => chat.run(chat.owner, 'invite'), 30_000)),
  ]);

  const refusal = { verdict: 'unavailable', text: expect.stringContaining('database') };
  expect(answers).toEqual([refusal, refusal, refusal]);
}

export const readiness = async ({ host }: Scene) => (await fetch(`${host.url}/health/ready`)).status;

async function readRecords({ store: { read } }: Core) {
  const person = { select: { identities: { select: { externalId: true } } } };
  const named = <Row>(rows: (Row & { person: { identities: { externalId: string }[] } })[]) =>
    rows.map((row) => ({ ...row, userId: row.person.identities[0]?.externalId }));

  return {
    unfinished: [
      ...(await read.job.findMany({
        where: {
          status: { not: 'done' },
          kind: { notIn: ['sweep', 'prune', 'repair-access', 'announce-joins'] },
        },
        select: { kind: true, status: true, attempts: true, lastError: true },
      })),
      ...(await read.access.findMany({ where: { OR: [{ isStale: true }, { refused: { not: null } }] } })),
    ],
    team: await read.team.findUniqueOrThrow({ where: { slug: 'acme' } }),
    members: named(await read.member.findMany({ include: { person } })),
    formerMembers: named(await read.formerMember.findMany({ include: { person } })),
    invites: await read.invite.findMany({ include: { identity: true } }),
    removalsAudited: await read.auditEntry.count({ where: { action: 'member.removed' } }),
    announcementsDue: await read.job.count({ where: { kind: 'announce-joins', status: 'pending' } }),
  };
}

function breaches({ user, email, invite, join, removal }: Entry, records: Records) {
  const isMember = records.members.some(({ userId }) => userId === user.id);
  const wasMember = records.formerMembers.some(({ userId }) => userId === user.id);
  const isInvited = records.invites.some(
    (row) => row.identity?.externalId === user.id || row.email === email,
  );

  return [
    invite === 'yes' && !isInvited && 'was invited, and has no invite',
    invite === 'no' && isInvited && 'has an invite that was refused',
    join === 'yes' && !isMember && !wasMember && 'was welcomed, and never joined',
    join === 'no' && (isMember || wasMember) && 'got in without being let in',
    removal === 'yes' && isMember && 'was removed, and is still a member',
    removal === 'no' && wasMember && 'was never removed, and is gone',
  ].flatMap((breach) => (breach ? `${user.name} ${breach}` : []));
}

function expectCountsToMatch(ledger: Ledger, records: Records) {
  const { team, members, formerMembers, invites } = records;
  const [owners, everyone] = [2, [...members, ...formerMembers]];

  expect(team).toMatchObject({
    seatLimit: SEAT_LIMIT,
    grantCount: 2,
    memberCount: members.length,
    departureCount: formerMembers.length,
  });
  expect(Math.max(members.length, ledger.peak + owners)).toBeLessThanOrEqual(SEAT_LIMIT);
  expect(records.removalsAudited).toBe(formerMembers.filter(({ reason }) => reason === 'removed').length);
  if (members.some(({ isUnannounced }) => isUnannounced)) expect(records.announcementsDue).toBeGreaterThan(0);

  for (const { id, uses, maxUses } of invites) {
    expect(everyone.filter(({ inviteId }) => inviteId === id)).toHaveLength(uses);
    expect(uses).toBeLessThanOrEqual(maxUses ?? 0);
  }
}

async function expectGrantsToMatch({ grants }: Scene, { entries }: Ledger, { members }: Records) {
  for (const { chat, target } of grants) {
    const holders = await chat.holders(target);
    const here = entries.filter((entry) => entry.chat === chat && !entry.hasDeparted).map(({ user }) => user);

    expect(here.filter(({ id }) => holders.includes(id))).toEqual(
      here.filter(({ id }) => members.some(({ userId }) => userId === id)),
    );
  }
}

/** Fails unless every DM has arrived. */
async function countRepeatedMessages({ entries }: Ledger, { invites, formerMembers }: Records) {
  const repeats = { slack: 0, discord: 0 };

  for (const { chat, user } of entries) {
    const messages = await chat.directMessages(user);
    const due = [
      {
        // Accepting turns the invitation into the reply.
        pattern: /invited you|^Welcome!|^You are already on/,
        count: invites.filter(({ identity }) => identity?.externalId === user.id).length,
      },
      {
        pattern: /^You were removed/,
        count: formerMembers.filter(({ userId, reason }) => userId === user.id && reason === 'removed')
          .length,
      },
    ];

    for (const { pattern, count } of due.filter((each) => each.count > 0)) {
      const arrived = messages.filter(({ text }) => pattern.test(text)).length;
      expect(arrived, `DMs to ${user.name} like ${pattern}`).toBeGreaterThanOrEqual(count);
      repeats[chat.platform] += arrived - count;
    }
  }
  return repeats;
}

function expectQuietLog({ host: { complaints } }: Scene) {
  const counts = new Map<string, number>();
  for (const { pid, time, msg, err, cause } of complaints) {
    const line = `${pid} ${Math.floor(time / 60_000)} ${msg}: ${err?.message ?? cause}`;
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }

  expect([...counts].filter(([, count]) => count > MAX_REPEATS_A_MINUTE)).toEqual([]);
  expect(complaints.filter(({ err }) => err && err.type !== 'StoreUnavailableError')).toEqual([]);
}
