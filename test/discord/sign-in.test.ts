import { pino } from 'pino';
import { expect, test } from 'vitest';
import { createDiscordPlatform } from '../../src/discord/discord-platform.js';
import type { User } from '../support/driver.js';
import { settingsOf, startAdapter } from './start-adapter.js';

const ATTEMPT = { redirectUri: 'http://127.0.0.1/auth/discord/callback', state: 'a&b', nonce: 'unused' };

async function startSignIn() {
  const adapter = await startAdapter();
  const { signIn, outsiders } = adapter.platform;
  if (!signIn || !outsiders) throw new Error('Sign-in is not set up.');

  async function codeFor(user: User, address: string) {
    adapter.driver.signInAs(user);
    return new URL(await adapter.driver.consent(address, 'allow')).searchParams.get('code') ?? '';
  }
  return { ...adapter, signIn, outsiders, codeFor, cy: adapter.driver.addStranger('Cy', 'cy@example.com') };
}

test('a code from the consent page proves who signed in, once', async () => {
  const { driver, signIn, cy } = await startSignIn();
  const address = signIn.authorizeUrl(ATTEMPT);
  driver.signInAs(cy);

  expect(await (await fetch(address)).text()).toMatch(/Allow.*Cancel/);
  const answer = await fetch(address, { method: 'POST', body: 'choice=allow', redirect: 'manual' });
  const { code = '', state } = Object.fromEntries(new URL(answer.headers.get('location') ?? '').searchParams);

  expect(state).toBe('a&b');
  expect(await signIn.prove(code, ATTEMPT)).toEqual({
    user: { externalId: cy.id, name: 'Cy', email: 'cy@example.com' },
  });
  await expect(signIn.prove(code, ATTEMPT)).rejects.toMatchObject({ reason: 'rejected' });
  expect(await driver.consent(address, 'cancel')).toBe(
    `${ATTEMPT.redirectUri}?error=access_denied&state=a%26b`,
  );
});

test('an unverified address, a withheld scope and a code for elsewhere prove nothing', async () => {
  const { driver, standIn, signIn, codeFor, cy } = await startSignIn();
  const address = signIn.authorizeUrl({ ...ATTEMPT, asksToJoin: true });
  driver.account(cy).isEmailUnverified = true;

  const withheld = await codeFor(cy, address.replace('+guilds.join', ''));
  expect(await signIn.prove(withheld, ATTEMPT)).toEqual({ user: { externalId: cy.id, name: 'Cy' } });

  const elsewhere = { ...ATTEMPT, redirectUri: 'http://127.0.0.1/other' };
  await expect(signIn.prove(await codeFor(cy, address), elsewhere)).rejects.toMatchObject({
    reason: 'rejected',
  });

  standIn.rest.failNext('POST /oauth2/token', { status: 429, retryAfterSeconds: 3 });
  await expect(signIn.prove('any', ATTEMPT)).rejects.toMatchObject({
    reason: 'unavailable',
    retryAfterMs: 3000,
  });

  const withoutClient = { ...settingsOf(driver), client: undefined };
  expect(createDiscordPlatform(withoutClient, pino({ enabled: false })).signIn).toBeUndefined();
});

test('a stranger is added with their own consent, unless banned', async () => {
  const { driver, signIn, outsiders, codeFor, cy } = await startSignIn();
  const guildId = driver.server.id;
  const code = await codeFor(cy, signIn.authorizeUrl({ ...ATTEMPT, asksToJoin: true }));
  const { joinToken = '' } = await signIn.prove(code, ATTEMPT);
  const add = (user = cy) => outsiders.addToWorkspace(guildId, user.id, joinToken);

  expect(await outsiders.isBanned(guildId, cy.id)).toBe(false);
  await expect(add(driver.addStranger('Eve'))).rejects.toMatchObject({ reason: 'rejected' });
  await add();
  await add();
  expect(driver.isInServer(cy)).toBe(true);

  await driver.ban(cy);
  expect(await outsiders.isBanned(guildId, cy.id)).toBe(true);
  await driver.setBotPermission('BanMembers', false);
  expect(await outsiders.isBanned(guildId, cy.id)).toBe(false);
  await expect(add()).rejects.toMatchObject({ reason: 'banned' });

  await driver.setBotPermission('CreateInstantInvite', false);
  await expect(add()).rejects.toMatchObject({ reason: 'missing_permission' });
});
