import { expect, onTestFinished, test } from 'vitest';
import { checkDiscord, findInstallUrl } from '../../src/discord/check-discord.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { settingsOf } from './start-adapter.js';

async function start() {
  const driver = await startDiscordDriver();
  onTestFinished(() => driver.close());
  await driver.addTarget('Design');

  const settings = settingsOf(driver);
  const troubles = async (changes = {}) =>
    (await checkDiscord({ ...settings, ...changes }))
      .filter(({ verdict }) => verdict !== 'ok')
      .map(({ verdict, subject, detail }) => `${verdict} ${subject}: ${detail}`);
  return { driver, standIn: driver.standIn, settings, troubles };
}

test('a sound set-up passes without a login, and its install link asks for the least', async () => {
  const { standIn, settings } = await start();

  expect((await checkDiscord(settings)).map(({ verdict }) => verdict)).toEqual(['ok', 'ok', 'ok', 'ok']);
  expect(standIn.gateway.counts.dials).toBe(0);

  expect(await findInstallUrl({ ...settings, client: undefined })).toBe(
    `${new URL(standIn.apiUrl).origin}/oauth2/authorize?client_id=${settings.client.id}&scope=bot+applications.commands&permissions=268438528`,
  );
  expect(await findInstallUrl(settings)).toMatch(/permissions=268438529$/);
});

test('each mistake is found, with its cure', async () => {
  const { driver, standIn, settings, troubles } = await start();
  standIn.world.hasMembersIntent = false;
  standIn.world.interactionsEndpointUrl = 'https://example.com/interactions';
  await driver.setBotPermission('ManageRoles', false);
  await driver.addServer('Low');
  await (await driver.addServer('Out')).setUnavailable(true);

  expect(await troubles({ client: { id: '1', secret: 'any' } })).toEqual([
    expect.stringMatching(/^warning Discord members intent: .*turn it on/),
    expect.stringMatching(/^failure Discord commands: .*Interactions Endpoint URL/),
    expect.stringContaining(`set DISCORD_CLIENT_ID to ${settings.client.id}`),
    expect.stringMatching(/^warning Discord server Acme: The bot lacks Manage Roles/),
    expect.stringMatching(/^warning Discord server Low: .*drag it above/),
    expect.stringMatching(/^failure Discord server Out: Discord cannot be reached/),
  ]);
});

test('a wrong token, no server and an outage are failures, not errors', async () => {
  const { driver, standIn, troubles } = await start();

  expect(await troubles({ token: 'wrong' })).toEqual([expect.stringMatching(/^failure .*DISCORD_TOKEN/)]);

  await driver.setInstalled(false);
  expect(await troubles()).toEqual([expect.stringMatching(/^failure .*in no server: add it to one at http/)]);

  standIn.goDown();
  expect(await troubles()).toEqual([expect.stringMatching(/^failure .*cannot be reached/)]);
});
