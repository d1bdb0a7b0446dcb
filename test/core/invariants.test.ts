import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importList } from '../../src/core/imports/run-import.js';
import { revokeWithCascade } from '../../src/core/invites/cascade.js';
import { createLink } from '../../src/core/invites/create-invite.js';
import { declineInvite } from '../../src/core/invites/decline-invite.js';
import { extendInvite } from '../../src/core/invites/extend-invite.js';
import { live, statusOf } from '../../src/core/invites/invite-status.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { resendInvite } from '../../src/core/invites/resend-invite.js';
import { revokeInvite } from '../../src/core/invites/revoke-invite.js';
import { changeRole, transferOwnership } from '../../src/core/members/change-role.js';
import { extendMembership } from '../../src/core/members/extend-membership.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { atLeast, ROLES } from '../../src/core/members/roles.js';
import { decideRequest } from '../../src/core/requests/decide-request.js';
import { joinBySlug } from '../../src/core/requests/join-by-slug.js';
import { sweep } from '../../src/core/sweep.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { DAY } from '../../src/core/time.js';
import { openCast, outcomeOf } from '../support/cast.js';

const [SEATS, QUOTA] = [4, 2];
const POLICIES = ['request', 'open', 'request', 'invite', 'closed'];

/** Each takes the world, and a step's random choices. Many are refused, which must change nothing. */
const OPERATIONS = {
  async link({ core, teamId, keys }, { actor, role, number }) {
    const { token, invite } = await createLink(core, actor, teamId, {
      role,
      maxUses: 1 + (number % 3),
      requiresApproval: number % 2 === 0,
      membershipSeconds: number % 3 === 0 ? 86_400 : null,
    });
    keys.push({ id: invite.id, token });
  },
  async invite({ teamId, keys, inviteOne }, { actor, other, role }) {
    keys.push({ id: (await inviteOne(actor, other, { role }, teamId)).id, invitee: other });
  },
  redeem: ({ core }, { other, key }) =>
    redeemInvite(core, key.invitee ?? other, key.token ? { token: key.token } : { id: key.id }),
  async import({ core, teamId, keys }, { actor, other, role }) {
    const row = { userIds: [other.user.externalId], role };
    const read = async () => [1, 2].map((line) => ({ line, ...row }));
    const { rows } = await importList(core, actor, { teamId, read });

    for (const { inviteId } of rows) if (inviteId) keys.push({ id: inviteId, invitee: other });
  },
  steal: ({ core }, { other, key }) => redeemInvite(core, other, { id: key.id }),
  decline({ core, keys }, { other, key: anyKey }) {
    const key = keys.findLast(({ invitee }) => invitee) ?? anyKey;
    return declineInvite(core, key.invitee ?? other, { id: key.id });
  },
  revoke: ({ core }, { actor, key }) => revokeInvite(core, actor, { id: key.id }),
  async resend({ core, keys }, { actor, key }) {
    keys.push({ ...key, token: (await resendInvite(core, actor, { id: key.id })).token });
  },
  remove: ({ core, teamId }, { actor, other }) => removeMember(core, actor, teamId, other.personId),
  role: ({ core, teamId }, { actor, other, role }) => changeRole(core, actor, teamId, other.personId, role),
  transfer: ({ core, teamId }, { actor, other }) => transferOwnership(core, actor, teamId, other.personId),
  policy: ({ core, teamId }, { actor, number }) =>
    updateTeam(core, actor, teamId, { joinPolicy: POLICIES[number % POLICIES.length] }),
  knock: ({ core, teamId }, { other }) => joinBySlug(core, other, teamId),
  approve: ({ core }, { actor, requestId }) => decideRequest(core, actor, { id: requestId }, 'approved'),
  deny: ({ core }, { actor, requestId }) => decideRequest(core, actor, { id: requestId }, 'denied'),
  raise: ({ core }, { actor, key, number }) =>
    extendInvite(core, actor, { id: key.id }, { maxUses: 1 + (number % 4) }),
  extend: ({ core, teamId }, { actor, newestId }) =>
    extendMembership(core, actor, teamId, newestId, { seconds: 86_400 }),
  cascade: ({ core }, { actor, key }) => revokeWithCascade(core, actor, { id: key.id }),
  async wait({ core, clock }, { number }) {
    clock.advance((number % 5) * DAY);
    await sweep(core);
  },
};

const NAMES = [
  ...Object.keys(OPERATIONS),
  'link',
  'link',
  'invite',
  'approve',
  'extend',
  'redeem',
  'redeem',
  'redeem',
  'redeem',
];

const step = fc.record({
  name: fc.constantFrom(...NAMES),
  actor: fc.constantFrom(0, 0, 0, 1, 2, 3, 4, 5),
  other: fc.nat(5),
  role: fc.constantFrom('member', ...ROLES),
  number: fc.nat(100),
});

/** One sequence in which Dana succeeds at every operation, so that covering them all does not hang on the seed. */
const TOUR = [
  { name: 'import', other: 2 },
  { name: 'steal', other: 2 },
  { name: 'role', other: 2, role: 'admin' },
  { name: 'invite', other: 3 },
  { name: 'wait', number: 1 },
  { name: 'resend' },
  { name: 'decline' },
  { name: 'link', number: 3 },
  { name: 'raise', number: 3 },
  { name: 'redeem', other: 3 },
  { name: 'extend' },
  { name: 'cascade' },
  { name: 'link' },
  { name: 'revoke' },
  { name: 'policy' },
  { name: 'knock', other: 4 },
  { name: 'deny' },
  { name: 'knock', other: 5 },
  { name: 'approve' },
  { name: 'remove', other: 5 },
  { name: 'transfer', other: 2 },
].map((choices) => ({ actor: 0, other: 0, role: 'member', number: 0, ...choices }));

async function snapshot({ read, teamId }) {
  const [where, orderBy] = [{ teamId }, { id: 'asc' }];

  return {
    team: await read.team.findUnique({ where: { id: teamId } }),
    members: await read.member.findMany({ where, orderBy }),
    former: await read.formerMember.findMany({ where, orderBy }),
    invites: await read.invite.findMany({ where, orderBy, include: { identity: true } }),
    audit: await read.auditEntry.findMany({ where, orderBy }),
    requests: await read.joinRequest.findMany({ where, orderBy }),
    jobs: await read.job.count(),
  };
}

function expectSound({ team, members, former, invites, requests, audit }, now) {
  const waiting = requests.filter(({ status }) => status === 'pending');
  const everyone = [...members, ...former];
  const roleOf = (personId) => members.find((member) => member.personId === personId)?.role;
  const liveInvites = invites.filter((invite) => statusOf(invite, now) === 'live');

  expect(team.memberCount).toBe(members.length);
  expect(team.requestCount).toBe(waiting.length);
  expect(waiting.filter(({ personId }) => roleOf(personId))).toEqual([]);
  expect(members.filter(({ endsAt }) => endsAt && endsAt <= now)).toEqual([]);
  expect(members.length).toBeLessThanOrEqual(SEATS);
  expect(members.some(({ role }) => role === 'owner')).toBe(true);
  expect(audit.filter(({ action }) => action === 'member.joined')).toHaveLength(everyone.length);

  for (const invite of invites) {
    const through = [...everyone, ...waiting].filter(({ inviteId }) => inviteId === invite.id);
    expect(invite.uses).toBeLessThanOrEqual(invite.maxUses);
    expect(new Set(through.map(({ personId }) => personId)).size).toBe(invite.uses);
    expect(through).toHaveLength(invite.uses);
    if (invite.identity) for (const { personId } of through) expect(personId).toBe(invite.identity.personId);
  }

  for (const invite of liveInvites) expect(atLeast(roleOf(invite.invitedById), invite.role)).toBe(true);

  const awaited = liveInvites.flatMap(({ identity }) => identity?.personId ?? []);
  expect(new Set(awaited).size).toBe(awaited.length);
  expect(awaited.filter(roleOf)).toEqual([]);
}

function expectLawful(before, after, actor, now) {
  const roleBefore = before.members.find(({ personId }) => personId === actor.personId)?.role;

  for (const member of after.members) {
    const previous = before.members.find(({ id }) => id === member.id);

    const isApproved = after.requests.some(
      ({ id, personId, status }) =>
        personId === member.personId &&
        status === 'approved' &&
        before.requests.find((each) => each.id === id).status === 'pending',
    );
    if (!previous) expect(before.team.joinPolicy).not.toBe('closed');

    if (!previous && isApproved) {
      expect([member.role, 'admin'].every((role) => atLeast(roleBefore, role))).toBe(true);
    } else if (!previous && !member.inviteId) {
      const last = before.former.findLast(({ personId }) => personId === member.personId);
      expect([before.team.joinPolicy, member.role, last?.reason === 'removed']).toEqual([
        'open',
        'member',
        false,
      ]);
    } else if (!previous) {
      const invite = before.invites.find(({ id }) => id === member.inviteId);
      const departures = before.former.filter(({ personId }) => personId === member.personId);
      expect([statusOf(invite, now), member.role, invite.requiresApproval]).toEqual([
        'live',
        invite.role,
        false,
      ]);
      for (const { departure } of departures) expect(departure).toBeLessThanOrEqual(invite.departuresBefore);
    } else if (previous.role !== member.role) {
      expect([member.role, previous.role, 'admin'].every((role) => atLeast(roleBefore, role))).toBe(true);
    }
  }

  const held = ({ invites }) =>
    invites.filter((each) => each.invitedById === actor.personId && statusOf(each, now) === 'live').length;
  if (roleBefore === 'member' && held(after) > held(before)) expect(held(after)).toBeLessThanOrEqual(QUOTA);
}

test('no sequence of operations breaks the core’s invariants', async () => {
  const cast = await openCast();
  const { core, read, clock, dana, meet } = cast;
  const people = [
    dana,
    await meet('Eve', 'admin'),
    ...(await Promise.all(['Ada', 'Bo', 'Cy', 'Di'].map((name) => meet(name)))),
  ];
  const succeeded = new Set();
  let runs = 0;

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 60 }), async (steps) => {
      const { id: teamId } = await createTeam(core, dana, { name: `Run ${runs++}` });
      await updateTeam(core, dana, teamId, {
        whoCanInvite: 'members',
        seatLimit: SEATS,
        maxInvitesPerMember: QUOTA,
      });
      const world = { ...cast, teamId, keys: [] };
      let before = await snapshot(world);

      for (const { name, number, role, ...who } of steps) {
        const key = world.keys.at(-1 - (number % 3)) ?? { id: 'none' };
        const requestId = before.requests.findLast(({ status }) => status === 'pending')?.id ?? 'none';
        const newestId = (before.members.findLast(({ endsAt }) => endsAt) ?? before.members.at(-1)).personId;
        const choices = {
          newestId,
          requestId,
          actor: people[who.actor],
          other: people[who.other],
          role,
          number,
          key,
        };
        const outcome = await outcomeOf(OPERATIONS[name](world, choices));
        const after = await snapshot(world);

        if (outcome === 'ok') succeeded.add(name);
        else expect(after).toEqual(before);

        expectSound(after, clock.now());
        expectLawful(before, after, choices.actor, clock.now());
        before = after;
      }

      const filtered = await read.invite.count({ where: { teamId, ...live(read, clock.now()) } });
      expect(filtered).toBe(
        before.invites.filter((invite) => statusOf(invite, clock.now()) === 'live').length,
      );
    }),
    { seed: 20270131, numRuns: 11, examples: [[TOUR]], endOnFailure: true },
  );

  expect([...succeeded].sort()).toEqual(Object.keys(OPERATIONS).sort());
});
