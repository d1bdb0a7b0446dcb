import { describe, expect, it, vi } from 'vitest';
import type { Platform } from '../../src/chat/platform.js';
import { MODES, prepareUsher, startUsher } from '../support/slack/scripted-usher.js';

const reaches = (platform: Platform, state: string) =>
  vi.waitFor(() => expect(platform.health().state).toBe(state), { timeout: 20_000, interval: 5 });

describe('wrong settings', () => {
  it.each([
    ['http', { botToken: 'xoxb-wrong' }, /^Slack refused SLACK_BOT_TOKEN \(invalid_auth\): copy/],
    ['socket', { botToken: 'xoxb-wrong' }, /^Slack refused SLACK_BOT_TOKEN/],
    ['socket', { appToken: 'xapp-wrong' }, /^Slack refused SLACK_APP_TOKEN.*connections:write/],
    ['socket', { botToken: '“xoxb-wrong”' }, /^SLACK_BOT_TOKEN has a space or another stray character/],
    ['http', { signingSecret: undefined }, /set SLACK_APP_TOKEN .* or SLACK_SIGNING_SECRET/],
  ] as const)('over %s, %j gets one sentence with the cure', async (mode, settings, sentence) => {
    const { platform, chat, complaints, logs } = await prepareUsher(mode, settings);

    await platform.start(chat);

    expect(platform.health()).toEqual({ state: 'misconfigured', detail: expect.stringMatching(sentence) });
    expect(complaints()).toEqual([platform.health().detail]);
    expect(JSON.stringify(logs)).not.toMatch(/-wrong|stack/);
  });

  it('names a scope that the installed app lacks', async () => {
    const { platform, chat, workspace, complaints } = await prepareUsher('http');
    workspace.scopes.delete('im:write');

    await platform.start(chat);

    expect(complaints()).toEqual([expect.stringContaining('lacks im:write:')]);
  });
});

describe.each(MODES)('an outage over %s', (mode) => {
  it('starts while Slack is down, says so once, and connects when it is back', async () => {
    const { slack, standIn, platform, chat, url, complaints } = await prepareUsher(mode);
    standIn.fail('auth.test', { status: 503, times: 2 });

    await platform.start(chat);
    expect(platform.health().state).toBe('down');

    await reaches(platform, 'up');
    await slack.attach(url);
    expect((await slack.run(slack.owner, 'members')).text).toBe('Done.');
    expect(complaints()).toHaveLength(1);
  });

  it('stops trying when it is stopped', async () => {
    const { standIn, platform, chat } = await prepareUsher(mode);

    await Promise.all([platform.start(chat), platform.stop()]);

    expect(platform.health().state).toBe('down');
    expect(standIn.calls).toEqual([]);
  });
});

describe('the socket', () => {
  it('is opened again after a drop or a refresh, without complaint', async () => {
    const { slack, standIn, complaints } = await startUsher('socket');

    standIn.sockets.drop();
    await standIn.sockets.connected();
    expect((await slack.run(slack.owner, 'members')).text).toBe('Done.');

    await standIn.sockets.refresh();
    expect((await slack.run(slack.owner, 'members')).text).toBe('Done.');
    expect(complaints()).toEqual([]);
  });

  it('outlasts Slack going down', async () => {
    const { slack, standIn, platform } = await startUsher('socket');

    standIn.goDown();
    await reaches(platform, 'down');
    standIn.comeBack();
    await reaches(platform, 'up');

    expect((await slack.run(slack.owner, 'members')).text).toBe('Done.');
  });

  it('is given up when its token has been revoked', async () => {
    const { standIn, platform } = await startUsher('socket');

    standIn.fail('apps.connections.open', { error: 'token_revoked' });
    standIn.sockets.drop();

    await reaches(platform, 'misconfigured');
  });
});
