import { describe, expect, it, vi } from 'vitest';
import { buttons, card, text } from '../../src/chat/cards.js';
import { formAction } from '../../src/chat/forms.js';
import { DONE, holdAnswers, MODES, startUsher } from '../support/slack/scripted-usher.js';

const OFFER = card(
  'info',
  text`Your link.`,
  buttons({ label: 'Revoke', action: 'revoke:k7' }, { label: 'New invite', action: formAction('invite') }),
);

describe.each(MODES)('views over %s', (mode) => {
  it('answers a press on the Home tab in a modal, or else by DM, and renews the tab', async () => {
    const { slack, standIn, platform, chat } = await startUsher(mode);
    chat.home = async () => OFFER;
    chat.answer = () => ({ card: OFFER, replaces: true });
    const home = await slack.openHome(slack.owner);

    const modal = await slack.press(slack.owner, home, 'Revoke');
    expect(chat.last).toMatchObject({
      said: ['revoke:k7'],
      origin: { channelId: null, user: { rank: 'owner' } },
    });

    chat.answer = () => ({ card: DONE, replaces: false });
    const stacked = await slack.press(slack.owner, modal, 'Revoke');
    expect(stacked.text).toBe('Done.\nYour link.');
    expect((await slack.press(slack.owner, stacked, 'New invite')).text).toContain('Expires');
    expect(await slack.directMessages(slack.owner)).toEqual([]);

    standIn.fail('views.open', { error: 'expired_trigger_id' });
    await slack.press(slack.owner, home, 'Revoke');
    await platform.stop();

    expect(await slack.directMessages(slack.owner)).toMatchObject([{ text: 'Done.' }]);
    expect(standIn.calls.filter((method) => method === 'views.publish')).toHaveLength(4);
  });

  it('runs a form as its command, and keeps the form under a refusal', async () => {
    const { slack, chat } = await startUsher(mode);
    const ada = await slack.addUser('Ada');
    chat.answer = () => ({ card: OFFER, replaces: false });
    const form = await slack.press(slack.owner, await slack.run(slack.owner, 'revoke'), 'New invite');

    const reply = await slack.submit(slack.owner, form, {
      people: [ada, slack.owner],
      role: 'admin',
      uses: 5,
      note: 'R&D <3',
      team: ' ',
    });

    expect(reply.buttons).toEqual(['Revoke', 'New invite']);
    expect(chat.last?.origin.channelId).toBe(slack.general.id);
    expect(chat.last?.said).toEqual([
      'invite',
      { people: `<@${ada.id}> <@${slack.owner.id}>`, role: 'admin', uses: '5', note: 'R&D <3' },
    ]);

    const again = await slack.press(slack.owner, reply, 'New invite');
    chat.answer = () => ({ card: card('error', text`No such team.`), replaces: false });

    expect((await slack.submit(slack.owner, again, { team: 'x' })).text).toBe('No such team.');
    expect(slack.workspace.views.modals.map(({ body }) => 'submit' in body)).toEqual([true, false]);
  });
});

it('acks a slow form in time, and shows its reply when it comes', async () => {
  const { slack, standIn, chat } = await startUsher('socket');
  chat.home = async () => OFFER;
  const form = await slack.press(slack.owner, await slack.openHome(slack.owner), 'New invite');
  const { release } = holdAnswers(chat);
  const acks = standIn.ackLatencies.length;

  const reply = slack.submit(slack.owner, form, {});
  await vi.waitFor(() => expect(standIn.ackLatencies).toHaveLength(acks + 1), { timeout: 20_000 });
  release();

  expect((await reply).text).toBe('Done.');
});
