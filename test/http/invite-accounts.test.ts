import { expect, test } from 'vitest';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { linkIn } from '../support/scenario.js';
import { PASSWORD, setMailScene } from './mail-scene.js';
import { visitorOf } from './visitor.js';

const JOIN = 'Make an account and join';
const someone = (name: string) => ({
  full_name: name,
  email: `${name.toLowerCase()}@example.org`,
  password: PASSWORD,
});

test('an invite to an address offers the one way that fits whoever opens it', async () => {
  const { usher, read, inviteByMail, members } = await setMailScene({ REGISTRATION: 'open' });
  const [zoe, yan, xia] = ['Zoe', 'Yan', 'Xia'].map(someone);
  const visitor = visitorOf(usher);

  const page = await visitor.open(await inviteByMail(zoe.email));
  expect((await visitor.press(page, JOIN, { ...zoe, password: 'short' })).html).toContain('value="Zoe"');
  expect((await visitor.press(page, JOIN, yan)).status).toBe(403);
  expect([await read.account.count(), await read.invite.count({ where: { uses: 0 } })]).toEqual([1, 1]);
  expect((await visitor.press(page, JOIN, zoe)).heading).toBe('Welcome to Book Club');

  await visitorOf(usher).post('/register', yan);
  const foreign = await visitor.open(await inviteByMail(yan.email));
  expect(foreign.text).toContain(`signed in as ${zoe.email}, and this invite is for ${yan.email}`);
  expect((await visitor.post(foreign.url.href, {}, { 'sec-fetch-site': 'same-origin' })).status).toBe(403);

  const own = await visitor.press(foreign, 'Sign out');
  expect(own.text).toMatch(/Sign in and join.*I did not make that account/);
  expect((await visitor.press(own, 'Sign in and join', { ...yan, password: 'wrong' })).status).toBe(401);
  await visitor.press(own, 'Sign in and join', yan);

  await visitor.press(await visitor.press(await visitor.open('/account'), 'Sign out'), 'Sign in', yan);
  const refusedByOther = await visitor.press(await visitor.open(await inviteByMail(xia.email)), 'Decline');
  expect(refusedByOther.heading).toBe('You declined the invite');

  const registered = visitorOf(usher);
  await registered.post('/register', xia);
  await registered.press(await registered.open(await inviteByMail(xia.email)), 'Accept');

  const squatter = visitorOf(usher);
  const wen = someone('Wen');
  await squatter.post('/register', { ...wen, full_name: 'Not Wen' });
  const owner = visitorOf(usher);
  await owner.press(await owner.open(await inviteByMail(wen.email)), JOIN, wen);

  expect(await squatter.who()).toBeNull();
  expect(await members()).toEqual(['Olive Marsh', 'Wen', 'Xia', 'Yan', 'Zoe']);
});

test('a link takes accounts only where the team has no workspace or allows outsiders', async () => {
  const { chat, usher, read, olive, team, dana, ada, makeLink, members, roster } = await setMailScene();
  const [zoe, yan] = ['Zoe', 'Yan'].map(someone);
  const visitor = visitorOf(usher);
  const inside = linkIn(await chat.run(dana, 'invite'));

  expect((await visitor.open(inside)).html).not.toContain('password');
  expect((await visitor.post(inside, { action: 'register', ...zoe })).status).toBe(403);
  expect(await read.account.count()).toBe(1);

  const club = await makeLink();
  expect((await visitor.press(await visitor.open(club), JOIN, zoe)).text).toContain(`To verify ${zoe.email}`);
  expect((await visitor.press(await visitor.open(inside), 'Join as Zoe')).status).toBe(403);

  const colleague = visitorOf(usher);
  await colleague.post(linkIn(await chat.run(ada, 'team login')));
  await colleague.press(await colleague.open(inside), 'Join as Ada');

  await chat.run(dana, 'team settings', {
    allow_outsiders: true,
    join_url: 'https://join.slack.com/t/acme/x',
  });
  const again = visitorOf(usher);
  expect((await again.press(await again.open(inside), 'Sign in and join', zoe)).text).toContain(
    'Join the Slack workspace',
  );
  expect(await roster()).toMatch(/^(?=.*Ada Lovelace)(?=.*Zoe)/s);

  await updateTeam(usher.core, olive, team.id, { seatLimit: 2 });
  const late = visitorOf(usher);
  const full = await late.press(await late.open(club), JOIN, yan);
  expect([full.status, full.html.includes(yan.email), await read.account.count()]).toEqual([409, true, 2]);
  expect(await members()).toEqual(['Olive Marsh', 'Zoe']);
});
