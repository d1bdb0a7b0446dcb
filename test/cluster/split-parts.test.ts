import { expect, onTestFinished, test } from 'vitest';
import { PUBLIC_URL } from '../support/api.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, submit } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { bearer, METRICS_TOKEN, newCluster, SOON } from './cluster.js';

function clusterOn(chat) {
  const cluster = newCluster(chat.env);
  onTestFinished(async () => {
    await cluster.remove();
    await chat.close();
  });
  return cluster;
}

test.each([
  ['Slack in Socket Mode', () => startSlackDriver('socket')],
  ['Slack over HTTP, installed by OAuth', () => startSlackDriver('http', { oauth: true, botToken: false })],
  ['Discord', startDiscordDriver],
])(
  'on %s, three processes of one part each carry an invite from command to channel',
  async (_name, start) => {
    const chat = await start();
    const cluster = clusterOn(chat);
    const parts = await Promise.all(['http', 'chat', 'jobs'].map((part) => cluster.serve(part)));
    const [http, listener, jobs] = parts;

    await chat.attach(listener.url);
    if (chat.env.SLACK_CLIENT_ID) await installThrough(http.url, chat);

    const ada = await chat.addUser('Ada Lovelace');
    await chat.run(chat.owner, 'invite', { people: [ada] });
    await expect.poll(() => chat.directMessages(ada), SOON).toHaveLength(1);

    const path = linkIn((await chat.directMessages(ada))[0]).replace(PUBLIC_URL, '');
    for (const { url } of [listener, jobs]) expect((await fetch(url + path)).status).toBe(404);
    expect(await (await submit(http.url + path, { action: 'accept' })).text()).toContain('Welcome to Acme');

    await expect
      .poll(() => chat.channelMessages(chat.general), SOON)
      .toMatchObject([{ text: 'Ada Lovelace joined Acme, invited by Dana Reyes.' }]);

    for (const { url } of parts) {
      for (const path of ['/health', '/health/ready']) expect((await fetch(url + path)).status).toBe(200);

      const metrics = await (
        await fetch(`${url}/metrics`, { headers: bearer({ token: METRICS_TOKEN }) })
      ).text();
      expect(metrics).toContain(`usher_component_up{component="${chat.platform}"} 1`);
    }

    for (const { url } of [http, jobs]) expect((await submit(`${url}/slack/events`, {})).status).toBe(404);
    expect(connectionsTo(chat)).toBe(chat.env.SLACK_SIGNING_SECRET ? 0 : 1);
    expect(parts.map(({ output }) => output.stderr.includes('/setup/'))).toEqual([true, false, false]);
  },
);

function connectionsTo({ platform, standIn }) {
  return platform === 'discord'
    ? standIn.gateway.counts.dials
    : standIn.calls.filter((method) => method === 'apps.connections.open').length;
}

async function installThrough(url: string, slack) {
  slack.signInAs(slack.owner);
  const begun = await fetch(`${url}/slack/install`, { redirect: 'manual' });
  const back = await slack.consent(begun.headers.get('location'), 'allow');
  const [cookie] = begun.headers.get('set-cookie').split(';');

  expect((await fetch(back.replace(PUBLIC_URL, url), { headers: { cookie } })).status).toBe(200);
}

test('of two processes that find a Slack token old, one renews it, and both go on', async () => {
  const slack = await startSlackDriver('http', { oauth: true, botToken: false });
  const cluster = clusterOn(slack);
  const both = await Promise.all([cluster.serve('http,chat'), cluster.serve('http,chat')]);

  slack.standIn.oauth.tokenLifetimeSeconds = 0;
  await installThrough(both[0].url, slack);
  slack.standIn.oauth.tokenLifetimeSeconds = 43_200;
  slack.standIn.calls.length = 0;

  const replies = await Promise.all(
    both.map(({ url }) => {
      void slack.attach(url);
      return slack.run(slack.owner, 'team help');
    }),
  );

  for (const { text } of replies) expect(text).toContain('Usher lets people into teams');
  expect(slack.standIn.calls.filter((method) => method === 'oauth.v2.access')).toHaveLength(1);
});
