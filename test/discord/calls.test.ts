import { expect, test } from 'vitest';
import { card, text } from '../../src/chat/cards.js';
import { startAdapter } from './start-adapter.js';

const SEND = 'POST /channels/{channel_id}/messages';
const UNKNOWN_ID = '1457469483726660000';

test('users are found with their rank and standing, and strangers are not', async () => {
  const { driver, standIn, dana, platform } = await startAdapter();
  const find = ({ id }: { id: string }) => platform.findUser(driver.server.id, id);

  expect(await find(dana)).toEqual({
    externalId: dana.id,
    name: 'Dana Reyes',
    rank: 'owner',
    standing: 'active',
  });
  expect(await find(await driver.addUser('Ada', { rank: 'admin' }))).toMatchObject({ rank: 'admin' });
  expect(await find(await driver.addUser('Robo', { isBot: true }))).toMatchObject({ standing: 'bot' });
  for (const id of [standIn.world.addAccount('Stranger').id, UNKNOWN_ID, 'U123', '../roles']) {
    expect(await find({ id })).toBeNull();
  }
});

test('ranks are known without the gateway', async () => {
  const { driver, platform } = await startAdapter();
  await platform.stop();
  const ada = await driver.addUser('Ada', { rank: 'admin' });

  expect(await platform.findUser(driver.server.id, ada.id)).toMatchObject({ rank: 'admin' });
});

test('each lasting refusal has its reason', async () => {
  const { driver, dana, platform, outgoing } = await startAdapter();
  const shut = await driver.addChannel('shut', { isShut: true });
  await driver.closeDirectMessages(dana);

  await expect(platform.sendDirect(dana.id, outgoing())).rejects.toMatchObject({ reason: 'dm_closed' });
  await expect(platform.sendDirect(UNKNOWN_ID, outgoing())).rejects.toMatchObject({ reason: 'user_gone' });
  await expect(platform.post(shut.id, outgoing())).rejects.toMatchObject({ reason: 'not_in_channel' });
  await expect(platform.post(UNKNOWN_ID, outgoing())).rejects.toMatchObject({ reason: 'channel_gone' });
});

test.each([
  { status: 429, retryAfterSeconds: 1, retryAfterMs: 1050 },
  { status: 429, retryAfterSeconds: 30, retryAfterMs: 30_050 },
  { status: 503, retryAfterMs: undefined },
  { status: 401, retryAfterMs: undefined },
])('a $status is left to the job runner to retry', async ({ retryAfterMs, ...fault }) => {
  const { driver, standIn, platform, outgoing } = await startAdapter();
  standIn.rest.failNext(SEND, fault);

  await expect(platform.post(driver.general.id, outgoing())).rejects.toMatchObject({
    reason: 'unavailable',
    retryAfterMs,
  });
  expect(standIn.rest.calls.filter((call) => call === SEND)).toHaveLength(1);
});

test('a DM is edited in place, also when its card shrinks or grows', async () => {
  const { driver, dana, platform, outgoing } = await startAdapter();
  const pages = (...letters: string[]) =>
    outgoing(card('info', ...letters.map((each) => text`${each.repeat(1500)}`)));
  const initials = async () => (await driver.directMessages(dana)).map((seen) => seen.text.slice(0, 1));
  const id = await platform.sendDirect(dana.id, pages('a', 'b'));

  await platform.editDirect(id, pages('c'));
  expect(await initials()).toEqual(['c', '']);

  const longer = pages('d', 'e', 'f');
  await platform.editDirect(id, longer);
  await platform.editDirect(id, longer);
  expect(await initials()).toEqual(['d', 'e', 'f']);
});

test('one 401 does not cost the bot its token', async () => {
  const { driver, standIn, platform, outgoing } = await startAdapter();
  standIn.rest.failNext(SEND, { status: 401 });

  await expect(platform.post(driver.general.id, outgoing())).rejects.toMatchObject({ reason: 'unavailable' });
  await platform.post(driver.general.id, outgoing());

  expect(await driver.channelMessages(driver.general)).toHaveLength(1);
});

test('a message sent again after a lost answer arrives once, part by part', async () => {
  const { driver, standIn, dana, platform, outgoing } = await startAdapter();
  const message = outgoing(card('info', text`${'a'.repeat(1500)}`, text`${'b'.repeat(1500)}`));
  standIn.rest.failNext(SEND, { status: 502, isAfterEffect: true });

  await expect(platform.sendDirect(dana.id, message)).rejects.toMatchObject({ reason: 'unavailable' });
  await platform.sendDirect(dana.id, message);
  await platform.sendDirect(dana.id, message);

  expect((await driver.directMessages(dana)).map((seen) => seen.text[0])).toEqual(['a', 'b']);
});
