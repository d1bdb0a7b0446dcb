import { describe, expect, it } from 'vitest';
import { buttons, card, text } from '../../src/chat/cards.js';
import { DONE, MODES, startUsher } from '../support/slack/scripted-usher.js';

const QUESTION = card(
  'info',
  text`Join?`,
  buttons({ label: 'Accept', action: 'accept:k7', style: 'primary' }),
);

describe.each(MODES)('buttons over %s', (mode) => {
  async function start() {
    const usher = await startUsher(mode);
    usher.chat.answer = () => ({ card: DONE, replaces: true });
    return { ...usher, question: { workspaceId: usher.workspace.id, card: QUESTION, key: 'question' } };
  }

  it('hands over the action, and replaces the DM that held the button', async () => {
    const { slack, platform, chat, question } = await start();
    await platform.sendDirect(slack.owner.id, question);
    const [message] = await slack.directMessages(slack.owner);

    await slack.press(slack.owner, message, 'Accept');

    expect(chat.last).toMatchObject({ said: ['accept:k7'], origin: { channelId: null } });
    expect(await slack.directMessages(slack.owner)).toMatchObject([{ text: 'Done.', buttons: [] }]);
  });

  it.each([true, false])('replaces a private reply only when told to (%s)', async (replaces) => {
    const { slack, workspace, chat } = await start();
    chat.answer = () => ({ card: QUESTION, replaces });

    await slack.press(slack.owner, await slack.run(slack.owner, 'revoke'), 'Accept');

    expect(workspace.messages).toHaveLength(replaces ? 1 : 2);
  });

  it('never puts a reply in the place of a public message', async () => {
    const { slack, platform, question } = await start();
    await platform.post(slack.general.id, question);
    const [message] = await slack.channelMessages(slack.general);

    expect((await slack.press(slack.owner, message, 'Accept')).text).toBe('Done.');
    expect(await slack.channelMessages(slack.general)).toMatchObject([{ text: 'Join?' }]);
  });

  it('knows a Slack Connect outsider, with or without their profile', async () => {
    const { slack, standIn, workspace, platform, chat, question } = await start();
    const outsider = workspace.addUser('Eve', { teamId: 'TELSEWHERE', rank: 'owner' });
    await platform.post(slack.general.id, question);
    const [message] = await slack.channelMessages(slack.general);
    const press = () => slack.press({ kind: 'user', ...outsider }, message, 'Accept');

    await press();
    standIn.fail('users.info', { status: 429 });
    await press();
    standIn.fail('users.info', { error: 'user_not_visible' });
    await press();

    const seenAs = chat.heard.map(({ origin: { user } }) => `${user.standing} ${user.rank}`);
    expect(seenAs).toEqual(Array(3).fill('outsider member'));
  });
});
