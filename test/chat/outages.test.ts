import { expect, onTestFinished, test, vi } from 'vitest';
import { shortenActions } from '../../src/chat/actions.js';
import { buttons, card, text } from '../../src/chat/cards.js';
import { answerEvent } from '../../src/slack/answer-event.js';
import { StoreUnavailableError } from '../../src/store/errors.js';
import { eventEnvelope } from '../support/slack/events.js';
import { startUsher } from '../support/slack/scripted-usher.js';

const away = () => Promise.reject(new StoreUnavailableError('The database is away'));

test('a reply outlives the buttons that could not be saved', async () => {
  const link = text`A link that is shown only once`;
  const core = { clock: { now: () => new Date(0) }, store: { write: away } };

  const reply = await shortenActions(
    core,
    card('success', link, buttons({ label: 'Next', action: 'x'.repeat(500) })),
  );

  expect(reply.blocks).toEqual([link, expect.objectContaining({ kind: 'note' })]);
});

test('a Slack command is answered though its workspace’s token cannot be read', async () => {
  const { slack, chat } = await startUsher('socket', { oauth: true });
  chat.credentials.find = away;

  expect((await slack.run(slack.owner, 'members')).text).toContain('cannot use its database');
});

test('a Slack event is not acked before it is committed, however long that takes', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { payload } = eventEnvelope({ id: 'T1', botUser: { id: 'U1' } }, { type: 'app_uninstalled' });
  const [commit, ack] = [vi.fn(), vi.fn()];
  const answerer = {
    installations: { find: async () => ({ workspaceId: 'T1', installedAt: 0 }) },
    chat: { hear: () => new Promise((resolve) => commit.mockImplementation(resolve)) },
  };

  const answering = answerEvent(answerer, payload, ack);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(ack).not.toHaveBeenCalled();

  commit();
  await answering;
  expect(ack).toHaveBeenCalledOnce();
});
