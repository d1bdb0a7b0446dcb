import { setTimeout } from 'node:timers/promises';
import { startSignIn } from '../src/accounts/sign-ins.js';
import { arrive } from '../src/core/people/arrive.js';
import { startSlackDriver } from '../test/support/slack/driver.js';
import { ACK_DEADLINE_MS } from '../test/support/slack/stand-in.js';
import { sendAll } from './support/load.js';
import { type Served, serve } from './support/served.js';

const PEOPLE = 5_000;
const USES = 1_000;
const CONNECTIONS = 500;
const MOST_ANNOUNCEMENTS = 8;

/** One link posted to a crowd that opens it at once: half in Slack, half over HTTP from one address. Rate limits are on. */
export async function crowd(): Promise<boolean> {
  const slack = await startSlackDriver('socket');
  const usher = await serve([slack], { RATE_LIMITS: 'on' });

  try {
    const [token] = /\w{43}/.exec((await slack.run(slack.owner, 'invite', { uses: USES })).text) ?? [];
    const users = await Promise.all(
      Array.from({ length: PEOPLE }, (_, number) => slack.addUser(`Person ${number}`)),
    );
    const workspace = await usher.core.store.read.workspace.findFirst();

    const signIns = await Promise.all(
      users.slice(PEOPLE / 2).map(async ({ id: externalId, name }) => {
        const user = { externalId, name, rank: 'member', standing: 'active' } as const;
        const { chat } = await arrive(usher.core, { workspace, user, channelId: null });
        return startSignIn(usher.core, chat.identityId);
      }),
    );

    const startedAt = performance.now();
    const [replies, { answers }] = await Promise.all([
      Promise.allSettled(users.slice(0, PEOPLE / 2).map((user) => slack.type(user, `/team join ${token}`))),
      sendAll(
        usher.url,
        signIns.map((signIn) => ({ method: 'POST', path: `/api/v1/invites/${token}/accept`, token: signIn })),
        CONNECTIONS,
      ),
    ]);
    const seconds = (performance.now() - startedAt) / 1000;
    const texts = replies.map((reply) => (reply.status === 'fulfilled' ? reply.value.text : ''));
    await announced(usher);

    const figures = {
      'members through the link': await usher.core.store.read.member.count({
        where: { inviteId: { not: null } },
      }),
      'told that it ran out': [...texts, ...answers.map(({ text }) => text)].filter((text) =>
        text.includes('ran out'),
      ).length,
      '5xx answers': answers.filter(({ status }) => status >= 500).length,
      'slowest ack (ms)': Math.round(Math.max(...slack.standIn.ackLatencies)),
      announcements: (await slack.channelMessages(slack.general)).length,
      'last answer (s)': Number(seconds.toFixed(1)),
    };
    console.log(`${PEOPLE} people on one link with ${USES} uses.`);
    console.table(figures);

    return (
      figures['members through the link'] === USES &&
      figures['told that it ran out'] === PEOPLE - USES &&
      figures['slowest ack (ms)'] <= ACK_DEADLINE_MS &&
      figures.announcements <= MOST_ANNOUNCEMENTS
    );
  } finally {
    await usher.close();
  }
}

async function announced({ core }: Served): Promise<void> {
  const where = { kind: { in: ['announce-joins', 'post-notice'] }, finishedAt: null };
  while ((await core.store.read.job.count({ where })) > 0) await setTimeout(200);
}
