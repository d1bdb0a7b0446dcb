import { describe, expect, it } from 'vitest';
import { DONE, MODES, prepareUsher, startUsher } from '../support/slack/scripted-usher.js';

const OAUTH_ONLY = { oauth: true, botToken: false };

describe.each(MODES)('installing over %s', (mode) => {
  it('serves each workspace from its install to its uninstall, with no SLACK_BOT_TOKEN', async () => {
    const { slack, platform, chat, url, logs } = await startUsher(mode, OAUTH_ONLY);
    const other = slack.addWorkspace('Other');

    for (const driver of [slack, other]) {
      expect(await (await driver.install(url)).text()).toContain('Usher is installed');
      await driver.run(driver.owner, 'members');
      expect(chat.last?.origin).toMatchObject({
        workspace: { name: driver.workspace.name },
        user: { rank: 'owner' },
      });
    }

    await other.uninstall();

    const heard = chat.events.map(({ kind, workspace }) => `${workspace.name} ${kind}`);
    expect(heard).toEqual(['Acme connected', 'Other connected', 'Other uninstalled']);
    await expect(platform.findUser(other.workspace.id, other.owner.id)).rejects.toMatchObject({
      reason: 'rejected',
    });
    expect((await slack.run(slack.owner, 'members')).text).toBe('Done.');
    expect(JSON.stringify(logs)).not.toContain('xox');
  });
});

describe('the install pages', () => {
  it('keep nothing from a cancelled, forged, replayed or unwelcome install', async () => {
    const publicUrl = 'https://usher.test/base';
    const { slack, standIn, platform, chat, url } = await prepareUsher('http', { publicUrl }, OAUTH_ONLY);
    await platform.start(chat);
    slack.signInAs(slack.owner);

    async function begin(decision: 'allow' | 'cancel') {
      const { headers } = await fetch(`${url}/slack/install`, { redirect: 'manual' });
      const callback = await slack.consent(headers.get('location') ?? '', decision);
      expect(callback).toContain(`${publicUrl}/slack/oauth_redirect?`);
      expect(headers.get('set-cookie')).toMatch(/Path=\/base\/slack\/oauth_redirect;.*HttpOnly.*Secure/);

      return { query: new URL(callback).search, cookie: headers.get('set-cookie')?.split(';')[0] ?? '' };
    }

    async function finish({ query, cookie }: { query: string; cookie: string }) {
      const response = await fetch(`${url}/slack/oauth_redirect${query}`, { headers: { cookie } });
      const page = await response.text();
      expect(page).toContain('href="/base/assets/usher.css"');

      return `${response.status} ${/<h1>(.*)<\/h1>/.exec(page)?.[1]}`;
    }

    const STALE = '400 This install cannot be finished';
    const [mine, theirs] = [await begin('allow'), await begin('allow')];

    expect(await finish(await begin('cancel'))).toBe('200 Nothing was installed');
    expect(await finish({ ...mine, cookie: '' })).toBe(STALE);
    expect(await finish({ ...mine, query: theirs.query })).toBe(STALE);
    expect(await finish({ ...mine, query: '?state=forged&code=x' })).toBe(STALE);
    expect(standIn.calls).toEqual([]);

    expect(await finish({ ...theirs, query: `${theirs.query}0` })).toBe(
      '400 Slack did not confirm the install',
    );
    standIn.fail('oauth.v2.access', { status: 503, times: 1 });
    expect(await finish(await begin('allow'))).toBe('503 The install did not finish');

    chat.barred.add(slack.workspace.id);
    expect(await finish(mine)).toBe('403 This workspace may not use this Usher');
    expect(await finish(mine)).toBe(STALE);
    expect([...chat.secrets, ...chat.events]).toEqual([]);
  });
});

describe('tokens', () => {
  it('of a reinstall take over from a dead SLACK_BOT_TOKEN', async () => {
    const { slack, chat, url } = await startUsher('http', { oauth: true });

    await slack.uninstall();
    await slack.install(url);
    await slack.run(slack.owner, 'members');

    expect(chat.last?.origin.user.rank).toBe('owner');
  });

  it('are refreshed ahead of expiry, once, and outlast a failed refresh or save', async () => {
    const { slack, standIn, workspace, platform, chat, url } = await startUsher('http', OAUTH_ONLY);
    const post = () => platform.post(slack.general.id, { workspaceId: workspace.id, card: DONE, key: 'a' });
    const refreshes = () => standIn.calls.splice(0).filter((method) => method === 'oauth.v2.access').length;
    const { save } = chat.credentials;

    async function installFor(seconds: number) {
      standIn.oauth.tokenLifetimeSeconds = seconds;
      await slack.install(url);
      standIn.oauth.tokenLifetimeSeconds = 43_200;
      refreshes();
    }

    await installFor(3600);
    await Promise.all([post(), post(), post()]);
    await post();
    expect(refreshes()).toBe(1);

    await installFor(3600);
    standIn.fail('oauth.v2.access', { status: 503, times: 1 });
    await post();
    chat.credentials.save = () => Promise.reject(new Error('The database is busy'));
    await post();
    chat.credentials.save = save;
    await post();
    expect(refreshes()).toBe(2);
    expect(chat.secrets.get(workspace.id)).toContain(workspace.refreshToken);

    await installFor(0);
    standIn.fail('oauth.v2.access', { status: 429, times: 1 });
    await expect(post()).rejects.toMatchObject({ reason: 'unavailable', retryAfterMs: 1000 });
    await post();
    expect(await slack.channelMessages(slack.general)).toHaveLength(8);
  });
});
