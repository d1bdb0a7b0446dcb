import { expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { decideRequest } from '../../src/core/requests/decide-request.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { HOUR } from '../../src/core/time.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { PASSWORD, setMailScene } from './mail-scene.js';
import { visitorOf } from './visitor.js';

const DRIVERS = {
  Slack: () => startSlackDriver('http', { oauth: true }),
  Discord: () => startDiscordDriver({ oauth: true }),
};

test.each(['Slack', 'Discord'])('Continue with %s asks with a message, or joins', async (platform) => {
  const { chat, usher, dana, ada, bo, cy, roster, lastMessageTo } = await setScene(await DRIVERS[platform]());
  const link = linkIn(await chat.run(dana, 'invite', { approve: true }));
  const { id, slug } = await usher.core.store.read.team.findFirstOrThrow();

  async function continueAs(user, from, fields = {}) {
    const visitor = visitorOf(usher);
    const { location } = await visitor.press(await visitor.open(from), `Continue with ${platform}`, fields);
    chat.signInAs(user);
    return visitor.open(await chat.consent(location, 'allow'));
  }

  await updateTeam(usher.core, OPERATOR, id, { joinPolicy: 'request', slug: 'renamed' });
  expect((await visitorOf(usher).open(`/join/${slug}`)).text).toMatch(/\/team join (invite:)?renamed/);
  expect((await continueAs(ada, `/join/${slug}`, { message: 'From the meetup' })).heading).toBe(
    'Waiting for approval',
  );
  expect((await lastMessageTo(dana)).text).toContain('From the meetup');
  expect((await continueAs(cy, link)).heading).toBe('Waiting for approval');

  await updateTeam(usher.core, OPERATOR, id, { joinPolicy: 'open' });
  expect((await continueAs(bo, '/join/renamed')).heading).toMatch(/^Welcome/);

  const refused = await continueAs(await chat.addStranger('Sam Stray'), '/join/renamed');
  expect(refused.status).toBe(403);
  expect(refused.html).toContain('href="/join/renamed"');
  expect((await roster()).match(/Ada Lovelace|Bo Chen|Cy Okafor|Sam Stray/g)).toEqual(['Bo Chen']);
});

test('a team with no door looks like no team, and one with a door takes accounts', async () => {
  const { usher, team, read, members, makeLink, inviteByMail } = await setMailScene({ REGISTRATION: 'open' });
  const setPolicy = (joinPolicy) => updateTeam(usher.core, OPERATOR, team.id, { joinPolicy });
  const visitor = visitorOf(usher);
  const link = await makeLink();
  const pat = { email: 'pat@example.net', password: PASSWORD, full_name: 'Pat' };
  const nowhere = await visitor.open('/join/nowhere');

  for (const policy of ['invite', 'closed']) {
    await setPolicy(policy);
    for (const page of [
      await visitor.open('/join/book-club'),
      await visitor.post('/join/book-club', { action: 'register' }),
    ])
      expect([page.status, page.html]).toEqual([404, nowhere.html]);
  }
  expect((await visitor.open(link)).text).toContain('closed to new members');

  await setPolicy('request');
  const page = await visitor.open('/join/Book-Club');
  const tooLong = await visitor.press(page, 'Make an account and ask', { ...pat, message: 'x'.repeat(501) });
  expect(tooLong.status).toBe(422);
  expect(tooLong.html).toContain('x'.repeat(501));

  expect((await visitor.press(page, 'Make an account and ask', { ...pat, message: 'Hi' })).heading).toBe(
    'Waiting for approval',
  );
  expect((await visitorOf(usher).press(page, 'Sign in and ask', pat)).heading).toBe('Waiting for approval');
  expect(await read.joinRequest.findMany()).toMatchObject([{ message: 'Hi' }]);

  const linkPage = await visitor.open(link);
  await setPolicy('closed');
  expect((await visitor.press(linkPage, 'Join as Pat')).heading).toBe('The team is closed for now');
  expect(await members()).toEqual(['Olive Marsh']);
  expect((await visitor.open('/account')).text).toMatch(/Waiting for approval.*Book Club.*on no team yet/);

  // Whoever has spent an invite's last use hears where they stand, and nobody else does.
  await setPolicy('invite');
  const [sam, stranger] = [visitorOf(usher), visitorOf(usher)];
  const single = await makeLink({ maxUses: 1, requiresApproval: true });
  await sam.press(await sam.open(single), 'Make an account', { ...pat, email: 'sam@example.net' });
  expect(await sam.open(single)).toMatchObject({ status: 410, heading: 'Waiting for approval' });
  expect((await visitor.open(single)).heading).toBe('This invite is used up');
  expect((await stranger.open(single)).text).toMatch(/is used up.*your request still counts/);

  const { id } = await read.joinRequest.findFirstOrThrow({ where: { inviteId: { not: null } } });
  await decideRequest(usher.core, OPERATOR, { id }, 'approved');
  expect((await sam.open(single)).heading).toBe('You are already on Book Club');
  expect((await sam.open('/account')).text).not.toContain('Waiting for approval');

  const personal = await inviteByMail('tia@example.net', { requiresApproval: true });
  await visitorOf(usher).post(personal, { action: 'register', ...pat, email: 'tia@example.net' });
  expect((await stranger.open(personal)).heading).toBe('Waiting for approval');
});

test('a link for one domain has a newcomer prove their address, and a slug is no invite to register', async () => {
  const { usher, team, members, makeLink, mailedLink } = await setMailScene();
  const link = await makeLink({ domain: 'example.net', membershipSeconds: 30 * 86_400 });
  const visitor = visitorOf(usher);
  const pat = { email: 'pat@example.net', password: PASSWORD, full_name: 'Pat' };

  await updateTeam(usher.core, OPERATOR, team.id, { joinPolicy: 'open' });
  expect((await visitor.post('/join/book-club', { action: 'register', ...pat })).status).toBe(403);

  const page = await visitor.open(link);
  expect(page.text).toMatch(/30 days from joining.*at example\.net/);
  expect((await visitor.post(link, { action: 'register', ...pat })).heading).toBe(
    'This invite takes a verified address',
  );
  expect((await visitor.press(page, 'Mail me', { email: 'pat@example.org' })).status).toBe(403);

  async function proofPage() {
    expect((await visitor.press(page, 'Mail me', pat)).heading).toBe('Check your mail');
    return visitor.open(await mailedLink(pat.email));
  }

  const late = await proofPage();
  usher.clock.advance(HOUR);
  expect((await visitor.open(late.url.href)).text).toContain('has expired or was used');

  const proved = await proofPage();
  expect((await visitor.press(proved, 'Make an account', { ...pat, email: 'boss@example.net' })).status).toBe(
    403,
  );
  expect((await visitor.press(proved, 'Make an account', pat)).text).toMatch(/Welcome to Book Club.*until/);
  expect(await members()).toEqual(['Olive Marsh', 'Pat']);

  expect((await visitor.open(await makeLink({ domain: 'example.org' }))).text).toContain(
    'no verified address of yours',
  );
});
