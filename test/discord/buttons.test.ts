import { expect, test } from 'vitest';
import { buttons, card, text } from '../../src/chat/cards.js';
import { DONE, says, startAdapter } from './start-adapter.js';

const offer = (action: string) => card('info', text`Join?`, buttons({ label: 'Accept', action }));

async function offerByDirectMessage(press = says(DONE, true)) {
  const adapter = await startAdapter({ press });
  const ada = await adapter.driver.addUser('Ada', { rank: 'admin' });
  await adapter.platform.sendDirect(ada.id, adapter.outgoing(offer('a'.repeat(70))));

  const [message] = await adapter.driver.directMessages(ada);
  if (!message) throw new Error('No DM arrived.');
  return { ...adapter, ada, message };
}

test('in a server an action may use all 100 characters, and cannot name another server', async () => {
  const action = '1457469483726660000:'.padEnd(100, 'a');
  const { driver, dana, heard } = await startAdapter({ run: says(offer(action)) });

  await driver.press(dana, await driver.run(dana, 'revoke'), 'Accept');

  expect(heard[1]).toMatchObject({ what: action, origin: { workspace: { externalId: driver.server.id } } });
});

test('a press in a DM speaks for the server that sent it, and its reply takes the message’s place', async () => {
  const { driver, ada, message, heard } = await offerByDirectMessage();

  await driver.press(ada, message, 'Accept');

  expect(heard[0]).toMatchObject({
    what: 'a'.repeat(70),
    origin: { channelId: null, workspace: { name: 'Acme' }, user: { rank: 'admin', standing: 'active' } },
  });
  expect(await driver.directMessages(ada)).toMatchObject([{ text: 'Done.', buttons: [] }]);
});

test('a reply that does not replace leaves the message alone, and its own buttons work', async () => {
  const { driver, ada, message, heard } = await offerByDirectMessage(says(offer('again')));

  await driver.press(ada, await driver.press(ada, message, 'Accept'), 'Accept');

  expect(heard[1]).toMatchObject({ what: 'again', origin: { workspace: { externalId: driver.server.id } } });
  expect(await driver.directMessages(ada)).toMatchObject([{ text: 'Join?', buttons: ['Accept'] }]);
});

test('someone who has left the server presses as an outsider', async () => {
  const { driver, ada, message, heard } = await offerByDirectMessage();
  driver.server.members.delete(ada.id);

  await driver.press(ada, message, 'Accept');

  expect(heard[0]?.origin.user).toMatchObject({ rank: 'member', standing: 'outsider' });
});

test('a press does nothing while Discord cannot say whether the presser is a member', async () => {
  const { driver, standIn, ada, message, heard } = await offerByDirectMessage();
  standIn.rest.failNext('GET /guilds/{guild_id}/members/{user_id}', { status: 500 });

  expect((await driver.press(ada, message, 'Accept')).text).toMatch(/nothing changed. Try again/);
  expect(heard).toEqual([]);
});
