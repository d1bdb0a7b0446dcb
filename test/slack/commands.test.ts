import { describe, expect, it, vi } from 'vitest';
import { holdAnswers, MODES, startUsher } from '../support/slack/scripted-usher.js';

describe.each(MODES)('commands over %s', (mode) => {
  it('tells the chat layer who typed what and where, and replies privately', async () => {
    const { slack, workspace, chat } = await startUsher(mode);
    const ada = await slack.addUser('Ada');

    const reply = await slack.run(slack.owner, 'invite', { people: [ada, 'cy@example.com'], note: 'R&D <3' });

    expect(reply.text).toBe('Done.');
    expect(await slack.channelMessages(slack.general)).toEqual([]);
    expect(chat.last).toEqual({
      said: ['invite', `<@${ada.id}|ada> <mailto:cy@example.com|cy@example.com> note:"R&amp;D &lt;3"`, true],
      origin: {
        deliveryId: expect.any(String),
        workspace: { platform: 'slack', externalId: workspace.id, name: 'Acme', commandPrefix: null },
        channelId: slack.general.id,
        user: { externalId: slack.owner.id, name: 'Dana Reyes', rank: 'owner', standing: 'active' },
      },
    });
  });

  it('reads the prefix from the command, and gives help for a command that it does not know', async () => {
    const { slack, chat } = await startUsher(mode);

    await slack.type(slack.owner, '/acme-team join https://usher.test/invite/abc');
    expect(chat.last?.said).toEqual(['team', 'join <https://usher.test/invite/abc>', true]);
    expect(chat.last?.origin.workspace.commandPrefix).toBe('acme');

    await slack.type(slack.owner, '/frobnicate');
    expect(chat.last?.said).toEqual(['team help', {}]);
    expect(chat.last?.origin.workspace.commandPrefix).toBeUndefined();
  });

  it('names no channel for a command typed in a DM or a group DM', async () => {
    const { slack, workspace, chat } = await startUsher(mode);
    const direct = workspace.directChannel(slack.scene(slack.owner).user);

    await slack.type(slack.owner, '/members', { kind: 'channel', ...direct });
    await slack.type(slack.owner, '/members', await slack.addChannel('mpdm-ada--bo-1'));

    expect(chat.heard.map(({ origin }) => origin.channelId)).toEqual([null, null]);
  });

  it('acks before the work is done, and answers that work before it stops', async () => {
    const { slack, standIn, platform, chat } = await startUsher(mode);
    const { reached, release } = holdAnswers(chat);
    const delivery = standIn.command(slack.scene(slack.owner), '/members');

    await standIn.deliver(delivery);
    await reached;
    const stopped = platform.stop();
    expect(delivery.response.replies).toEqual([]);
    release();
    await stopped;

    expect(delivery.response.replies).toHaveLength(1);
    await expect(slack.type(slack.owner, '/members')).rejects.toThrow(/503|no socket/);
  });

  it('gives a repeated delivery the same id, and answers it once', async () => {
    const { slack, standIn, platform, chat } = await startUsher(mode);
    const delivery = standIn.command(slack.scene(slack.owner), '/team-invite');

    await standIn.deliver(delivery);
    await standIn.deliver(delivery);
    await platform.stop();

    const id = delivery.payload.trigger_id;
    expect(chat.heard.map(({ origin }) => origin.deliveryId)).toEqual([id, id]);
    expect(delivery.response.replies).toHaveLength(1);
  });

  it('does nothing for another workspace, or for a payload with no user', async () => {
    const { slack, standIn, platform, chat, complaints } = await startUsher(mode);
    const scene = slack.scene(slack.owner);
    const { type, payload } = standIn.command(scene, '/members');

    await standIn.deliver(
      standIn.command({ ...scene, workspace: standIn.addWorkspace('Other') }, '/members'),
    );
    await standIn.deliver({ type, payload: { ...payload, user_id: '' } });
    await platform.stop();

    expect(chat.heard).toEqual([]);
    expect(standIn.calls).not.toContain('response_url');
    await vi.waitFor(() => expect(complaints()).toHaveLength(2));
  });

  it('fetches the rank afresh for each command', async () => {
    const { slack, chat } = await startUsher(mode);
    const ada = await slack.addUser('Ada', { rank: 'admin' });

    await slack.run(ada, 'members');
    slack.scene(ada).user.rank = 'member';
    await slack.run(ada, 'members');

    expect(chat.heard.map(({ origin }) => origin.user.rank)).toEqual(['admin', 'member']);
  });

  it.each([429, 503])('gives the lowest rank when the profile gets a %i', async (status) => {
    const { slack, standIn, chat } = await startUsher(mode);
    standIn.fail('users.info', { status });

    await slack.run(slack.owner, 'members');

    expect(chat.last?.origin.user).toMatchObject({ rank: 'member', standing: 'active', isPartial: true });
  });

  it('sends the reply by DM when the response URL fails, and logs no secret', async () => {
    const { slack, standIn, workspace, platform, logs } = await startUsher(mode);
    const delivery = standIn.command(slack.scene(slack.owner), '/team', 'join SecretInviteToken');
    standIn.fail('response_url', { status: 500 });

    await standIn.deliver(delivery);
    await platform.stop();

    expect(await slack.directMessages(slack.owner)).toMatchObject([{ text: 'Done.' }]);
    for (const secret of [
      'SecretInviteToken',
      workspace.botToken,
      standIn.appToken,
      '/response/',
      'ticket',
    ]) {
      expect(JSON.stringify(logs)).not.toContain(secret);
    }
  });

  it('answers every command of a burst', async () => {
    const { slack, standIn } = await startUsher(mode);

    const replies = await Promise.all(Array.from({ length: 40 }, () => slack.run(slack.owner, 'members')));

    expect(replies.map(({ text }) => text)).toEqual(Array(40).fill('Done.'));
    expect(standIn.ackLatencies).toHaveLength(40);
  });
});
