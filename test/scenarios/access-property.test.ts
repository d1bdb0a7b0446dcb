import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addGrant } from '../../src/core/grants/add-grant.js';
import { removeGrant } from '../../src/core/grants/remove-grant.js';
import { createLink } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { arrive } from '../../src/core/people/arrive.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { MINUTE, SECOND } from '../../src/core/time.js';
import { outcomeOf } from '../support/cast.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

const ROLE_WRITES = ['PUT', 'DELETE'].map(
  (verb) => `${verb} /guilds/{guild_id}/members/{user_id}/roles/{role_id}`,
);
const SLACK_WRITES = [
  'conversations.invite',
  'conversations.kick',
  'usergroups.users.update',
  'usergroups.disable',
];
const KINDS = { role: 'role', channel: 'channel', group: 'user_group' };

async function discord() {
  const chat = await startDiscordDriver();
  const { rest } = chat.standIn;

  return {
    chat,
    workspaceId: chat.server.id,
    addTargets: async () => [await chat.addTarget('one'), await chat.addTarget('two')],
    limit: () => ROLE_WRITES.map((route) => rest.failNext(route, { status: 429, retryAfterSeconds: 0.01 })),
    loseAnswer: () => ROLE_WRITES.map((route) => rest.failNext(route, { status: 500, isAfterEffect: true })),
    fail: () => Object.assign(rest, { isDown: true }),
    mend: () => Object.assign(rest, { isDown: false }).mend(),
  };
}

async function slack() {
  const chat = await startSlackDriver('http');
  const { standIn } = chat;
  const all = [...SLACK_WRITES, 'conversations.members', 'usergroups.users.list'];

  return {
    chat,
    workspaceId: chat.workspace.id,
    addTargets: async () => [await chat.addTarget('one'), await chat.addUserGroup('two')],
    limit: () => SLACK_WRITES.map((method) => standIn.fail(method, { status: 429, times: 1 })),
    loseAnswer: () => SLACK_WRITES.map((method) => standIn.fail(method, { status: 500, times: 1 })),
    fail: () => all.map((method) => standIn.fail(method, { status: 503 })),
    mend: () => all.map((method) => standIn.mend(method)),
  };
}

const OFTEN = ['join', 'join', 'join', 'remove', 'remove', 'grant', 'grant', 'ungrant', 'work', 'work'];
const step = fc.record({
  name: fc.constantFrom(...OFTEN, ...OFTEN, 'limit', 'loseAnswer', 'fail', 'mend', 'restart'),
  team: fc.nat(1),
  target: fc.nat(1),
  person: fc.nat(3),
});

test.each([
  ['Discord', discord],
  ['Slack', slack],
])('on %s, whatever happens, access ends as the roster plus what people had before', async (_, start) => {
  const platform = await start();
  const { usher, chat, dana, eve, ada, bo, cy } = await setScene(platform.chat);
  const users = [eve, ada, bo, cy];
  const workspace = { platform: chat.platform, externalId: platform.workspaceId };
  const meet = ({ id, name }, rank = 'member') =>
    arrive(usher.core, {
      workspace,
      channelId: null,
      user: { externalId: id, name, rank, standing: 'active' },
    });
  const owner = await meet(dana, 'owner');
  const taken = new Set();
  let runs = 0;

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 45, maxLength: 45 }), async (steps) => {
      const targets = await platform.addTargets();
      const teams = [];
      for (const name of ['A', 'B']) {
        const { id } = await createTeam(usher.core, owner, { name: `${name}${runs}` });
        teams.push({ id, members: new Set(), grants: new Set() });
      }
      const veteran = users[runs++ % users.length];
      for (const target of targets) await chat.setHolding(veteran, target, true);

      const operations = {
        ...platform,
        async join({ id, members }, _target, user) {
          await redeemInvite(usher.core, await meet(user), {
            token: (await createLink(usher.core, owner, id)).token,
          });
          members.add(user);
        },
        async remove({ id, members }, _target, user) {
          await removeMember(usher.core, owner, id, (await meet(user)).personId);
          members.delete(user);
        },
        async grant({ id, grants }, target) {
          const facts = { name: target.name, user: { isInChannel: true } };
          await addGrant(usher.core, owner, id, { kind: KINDS[target.kind], externalId: target.id }, facts);
          grants.add(target);
        },
        async ungrant({ id, grants }, target) {
          await removeGrant(usher.core, owner, id, {
            target: { workspaceId: owner.chat.workspace.id, externalId: target.id },
          });
          grants.delete(target);
        },
        work: () => usher.settle(2 * SECOND),
        restart: () => usher.restart(platform.mend),
      };

      for (const { name, team, target, person } of steps) {
        const done = Promise.resolve(operations[name](teams[team], targets[target], users[person]));
        if ((await outcomeOf(done)) === 'ok') taken.add(name);
      }
      platform.mend();
      await usher.settle(5 * MINUTE);

      for (const target of targets) {
        const entitled = teams.flatMap(({ members, grants }) => (grants.has(target) ? [...members] : []));
        expect(new Set(await chat.holders(target))).toEqual(
          new Set([veteran, ...entitled].map(({ id }) => id)),
        );
      }
    }),
    { seed: 20270214, numRuns: 4, endOnFailure: true },
  );

  expect(taken.size).toBe(new Set(OFTEN).size + 5);
});
