import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createLink, invitePeople } from '../../src/core/invites/create-invite.js';
import { declineInvite } from '../../src/core/invites/decline-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { changeRole } from '../../src/core/members/change-role.js';
import { outlineTree } from '../../src/core/members/outline-tree.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { teamStats } from '../../src/core/teams/team-stats.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { DAY } from '../../src/core/time.js';
import { COOKIE, setDashboardScene } from './dashboard-scene.js';
import { visitorOf } from './visitor.js';

let scene: Awaited<ReturnType<typeof setDashboardScene>>;
beforeAll(async () => {
  scene = await setDashboardScene();
});
afterAll(() => scene.usher.stop());

function as({ token }: { token: string }) {
  const visitor = visitorOf(scene.usher);
  visitor.cookies.set(COOKIE, token);

  const send = (path: string, fields = {}) => visitor.post(path, fields, { 'sec-fetch-site': 'same-origin' });
  return { ...visitor, send };
}

const tokenIn = ({ text }) => /\/invite\/(\w{40,})/.exec(text)?.[1];

test('each page opens for those whose role allows it, and only they are offered it', async () => {
  const { home, admit } = await scene.newTeam();
  const pages = [
    '',
    '/members',
    '/tree',
    '/grants',
    '/invites',
    '/requests',
    '/import',
    '/audit',
    '/webhooks',
    '/settings',
  ];
  const viewers = [
    [await admit('Ava', 'admin'), 10, 10],
    [await scene.meet('Overseer', 'admin'), 5, 5],
    [await admit('Ben'), 5, 4],
  ];

  for (const [viewer, opened, offered] of viewers) {
    const answers = await Promise.all(pages.map((page) => as(viewer).open(home + page)));
    expect(answers.map(({ status }) => status)).toEqual(
      pages.map((_, index) => (index < opened ? 200 : 403)),
    );
    expect(pages.filter((page) => answers[0].html.includes(`href="${home}${page}"`))).toEqual(
      pages.slice(0, offered),
    );
  }

  const refused = await as(await scene.meet('Stranger')).open(home);
  expect([refused.status, refused.text]).toEqual([404, expect.stringContaining('Back to the dashboard')]);
  expect((await visitorOf(scene.usher).open(home)).heading).toBe('Sign in to Usher');
});

test('no form works for a plain member, or from another site', async () => {
  const { team, home, admit } = await scene.newTeam();
  const [ava, ben] = [await admit('Ava', 'admin'), await admit('Ben')];
  const fields = {
    role: 'member',
    ends_at: '3d',
    expires_at: '3d',
    name: 'Mine',
    list: 'zed@example.com',
    confirmation: team.slug,
  };
  const forms = [
    ...['role', 'appoint', 'extend', 'transfer', 'remove'].map((form) => `/members/${ava.personId}/${form}`),
    `/invites/${ava.invite.id}/cascade/confirm`,
    ...[
      '/members/export',
      '/invites/create',
      '/import/preview',
      '/audit/export',
      '/grants/retry',
      '/grants/remove',
    ],
    ...['/webhooks/add', '/settings/save', '/settings/delete'],
  ];
  const entries = () => scene.core.store.read.auditEntry.count({ where: { teamId: team.id } });
  const before = await entries();

  for (const form of forms) {
    const foreign = await as(scene.dana).post(home + form, fields, { 'sec-fetch-site': 'cross-site' });
    const member = await as(ben).send(home + form, fields);
    expect([form, foreign.status, member.status]).toEqual([form, 403, 403]);
  }
  expect((await as(ben).send(`${home}/invites/${ava.invite.id}/revoke`)).status).toBe(404);
  expect(await entries()).toBe(before);
});

test('a sample person is one press from the dashboard, and is offered a team if they have none', async () => {
  const visitor = visitorOf(scene.usher);
  const { person } = await scene.meet('Newcomer');
  expect(
    (await visitor.post('/playground/dashboard', { as: person.id }, { 'sec-fetch-site': 'cross-site' }))
      .status,
  ).toBe(403);

  const empty = await visitor.post('/playground/dashboard', { as: person.id });
  expect(empty.text).toContain('You are on no team yet');
  expect((await visitor.open('/home')).url.pathname).toBe('/account');

  expect((await visitor.press(empty, 'Create team', { name: ' ' })).status).toBe(422);
  await visitor.press(empty, 'Create team', { name: 'Ωμέγα club' });
  expect((await visitor.open('/home')).text).toContain('Ωμέγα club Overview');
});

test('the roster is searched and exported, and a member is changed, handed the team and removed', async () => {
  const { home, admit } = await scene.newTeam();
  const [zoe, ben] = [await admit('Zoë'), await admit('Ben')];
  const dana = as(scene.dana);

  const found = await dana.open(`${home}/members?search=+ZOE%00`);
  expect([found.text.includes('Zoë'), found.text.includes('Ben')]).toEqual([true, false]);
  expect((await dana.press(found, 'Export')).html).toContain('Ben');

  const page = await dana.open(`${home}/members/${zoe.personId}`);
  expect((await dana.press(page, 'Change role', { role: 'admin' })).text).toContain('Role Admin');
  expect((await dana.press(page, 'Set the end', { ends_at: '2099-01-31' })).text).toContain('31 Jan 2099');

  const refused = await dana.press(page, 'Set the end', { ends_at: '03/04/2099' });
  expect([refused.status, refused.html.includes('value="03/04/2099"')]).toEqual([422, true]);
  expect(refused.text).toMatch(/is ambiguous.* Write it like \d{4}-01-31/);

  const handed = await dana.press(await dana.open(`${home}/members/${ben.personId}`), 'Yes, transfer');
  expect([handed.text.includes('Role Owner'), handed.text.includes('Remove from')]).toEqual([true, false]);
  expect((await dana.press(page, 'Yes, remove')).text).not.toContain('Zoë');
  expect((await dana.open(`${home}/audit?action=member&person=${zoe.personId}`)).text).toContain(
    'removed Zoë',
  );
  expect((await dana.open(`${home}/audit?since=soon`)).text).toContain('is not a time ago');
});

test('a link is shown once, and is extended, replaced and revoked with those who came through it', async () => {
  const { team, home } = await scene.newTeam();
  const dana = as(scene.dana);
  const invites = await dana.open(`${home}/invites`);

  const made = await dana.press(invites, 'Create invite', { max_uses: '1,000', expires_at: '3 days' });
  const token = tokenIn(made);
  expect(made.text).toContain('0 of 1,000 3 days left');
  expect(
    [made.url.href, (await dana.open(`${home}/invites`)).html, ...scene.usher.logs].join(),
  ).not.toContain(token);

  await redeemInvite(scene.core, await scene.meet('Gatecrasher'), { token });
  const { id } = await scene.core.store.read.invite.findFirstOrThrow({ where: { teamId: team.id } });
  const page = await dana.open(`${home}/invites/${id}`);
  expect((await dana.press(page, 'Extend', { max_uses: 'unlimited' })).text).toContain('1, no cap');
  expect(tokenIn(await dana.press(page, 'Make a new link'))).toHaveLength(token.length);
  expect((await dana.press(page, 'Revoke')).text).toContain('No invites here');

  const preview = await dana.open(`${home}/invites/${id}/cascade`);
  expect(preview.text).toContain('This removes 1 person: Gatecrasher');
  expect((await dana.press(preview, 'Revoke, and remove')).text).toContain('Removed: 1 person');

  const sent = await dana.press(invites, 'Create invite', {
    email: 'Yan <YAN@example.com>, zed@example.com\r\nyan@example.com',
  });
  expect(sent.text).toMatch(/sending invites to yan@example.com, zed@example.com\. .*already/);
  expect((await dana.press(sent, 'Resend')).text).toContain('sending an invite to zed@example.com');
});

test('a crowd that came through a leak is named, most of it in a fold', async () => {
  const { team, home } = await scene.newTeam();
  const { token, invite } = await createLink(scene.core, scene.dana, team.id, { maxUses: 21 });
  for (let count = 0; count < 21; count++)
    await redeemInvite(scene.core, await scene.meet('Guest'), { token });

  const { text } = await as(scene.dana).open(`${home}/invites/${invite.id}/cascade`);
  expect(text).toMatch(/21 people: (Guest,? ){20}and 1 other\. More of their names Guest\./);
});

test('requests are decided, and a list is previewed and then imported once', async () => {
  const { team, home } = await scene.newTeam();
  const dana = as(scene.dana);
  const { token } = await createLink(scene.core, scene.dana, team.id, { requiresApproval: true });
  for (const name of ['First', 'Second']) await redeemInvite(scene.core, await scene.meet(name), { token });

  const waiting = await dana.open(`${home}/requests`);
  expect((await dana.press(await dana.press(waiting, 'Approve'), 'Deny')).text).toContain(
    'Nobody is waiting',
  );
  expect((await dana.press(waiting, 'Deny')).text).toContain('First’s request was already approved');

  function upload(file: BlobPart) {
    const body = new FormData();
    body.set('file', new Blob([file]), 'people.csv');
    return dana.open(`${home}/import/preview`, {
      method: 'POST',
      body,
      headers: { 'sec-fetch-site': 'same-origin' },
    });
  }
  const preview = await upload('email,role\numa@example.com,admin\nnobody@,member\n');
  expect(preview.text).toContain('To invite 1 Skipped 0 Invalid 1');
  expect((await dana.open(`${home}/invites`)).text).not.toContain('uma@');

  expect((await dana.press(preview, 'Invite 1 person')).text).toContain('Invited 1 person');
  expect((await dana.press(preview, 'Invite 1 person')).text).toContain('already been started');
  const { id } = await scene.core.store.read.import.findFirstOrThrow({ where: { teamId: team.id } });
  expect((await dana.open(`${home}/import/${id}`)).text).toContain('uma@example.com 2 Admin Invited');
  expect((await upload(new Uint8Array(5 * 1024 * 1024 + 1))).text).toContain('larger than 5 MB');
});

test('a grant that is refused shows its cure, and is retried and ended', async () => {
  const { chat, usher } = scene;
  const { home, admit } = await scene.newTeam();
  const dana = as(scene.dana);
  const channel = await chat.addTarget('plans');

  await dana.press(await dana.open(`${home}/grants`), 'Grant', { kind: 'channel', external_id: channel.id });
  await usher.settle();
  await chat.setOutOfReach(channel, true);
  const ben = await admit('Ben');
  await usher.settle();

  const page = await dana.open(`${home}/grants`);
  expect(page.text).toContain('Usher could not give #plans It concerns Ben.');
  expect((await dana.open(`${home}/members`)).text).toContain('Refused');

  await chat.setOutOfReach(channel, false);
  await dana.press(page, 'Retry');
  await usher.settle();
  expect(await chat.holders(channel)).toEqual([ben.person.id]);

  await chat.setOutOfReach(channel, true);
  expect((await dana.press(page, 'Yes, take back')).text).toContain('Nothing is granted');
  await usher.settle();

  const leftover = await dana.open(`${home}/grants`);
  expect(leftover.text).toContain('Usher could not take back #plans It concerns Ben.');
  expect((await dana.press(leftover, 'I have seen to it')).text).not.toContain('#plans');
});

test('an overseer names an owner for a team that has none, and no more', async () => {
  const [founder, overseer] = [await scene.meet('Founder'), as(await scene.meet('Overseer', 'admin'))];
  const { team, home, admit } = await scene.newTeam();
  const ben = await admit('Ben');
  const path = `${home}/members/${ben.personId}`;
  expect((await overseer.open(path)).text).not.toContain('Make owner');

  await redeemInvite(scene.core, founder, await createLink(scene.core, scene.dana, team.id, {}));
  await changeRole(scene.core, scene.dana, team.id, founder.personId, 'owner');
  await removeMember(scene.core, scene.dana, team.id, scene.dana.personId);
  await scene.chat.depart(founder.person);
  await scene.usher.settle();

  const page = await overseer.open(path);
  expect(page.text).not.toContain('Change role');

  const named = await overseer.press(page, 'Make owner');
  expect([named.text.includes('Role Owner'), named.text.includes('Make owner')]).toEqual([true, false]);
});

test('with no mail, an import gives its links once, and its outcomes in pages', async () => {
  const { team, home } = await scene.newTeam();
  const dana = as(scene.dana);
  const canMail = vi.spyOn(scene.core, 'canMail').mockReturnValue(false);
  onTestFinished(() => canMail.mockRestore());

  const list = ['email', 'first@example.com', ...Array.from({ length: 200 }, (_, n) => `wrong${n}@`)].join(
    '\n',
  );
  const preview = await dana.send(`${home}/import/preview`, { list });
  const done = await dana.press(preview, 'Invite 1 person');
  expect(done.text).toMatch(/Links to pass on.*first@example.com \S+\/invite\/\w{40}/);

  const { id } = await scene.core.store.read.import.findFirstOrThrow({ where: { teamId: team.id } });
  const first = await dana.open(`${home}/import/${id}`);
  const last = await dana.open(/href="([^"]*cursor=200)"/.exec(first.html)[1]);
  expect(done.html).toContain(`href="${first.url.pathname}" target="_blank"`);
  expect(last.text).toMatch(/Rows 201 to 201 of 201.*first@example.com/);
  expect(tokenIn(last)).toBeUndefined();
  expect((await dana.open(`${home}/import/${id}?cursor=900`)).text).toContain('Rows 201 to 201 of 201');
});

test('a webhook shows its secret once, and has a log', async () => {
  const { home } = await scene.newTeam();
  const dana = as(scene.dana);
  const url = `${scene.usher.url}/hook`;

  const added = await dana.press(await dana.open(`${home}/webhooks`), 'Add webhook', {
    url,
    events: 'members',
  });
  const page = await dana.open(/href="([^"]*\/webhooks\/\w+)"/.exec(added.html)[1]);
  expect([added.text.includes('whsec_'), page.html.includes('whsec_')]).toEqual([true, false]);

  const tested = await dana.press(page, 'Send a test');
  expect((await dana.press(tested, 'Send again')).text).toContain('webhook.tested');
  expect((await dana.press(page, 'Make a new secret')).text).toContain('whsec_');
  await dana.press(page, 'Save', { url, state: 'off' });
  expect((await dana.press(page, 'Send a test')).text).toContain('That webhook is off');
  expect((await dana.press(page, 'Yes, remove')).text).toContain('No webhooks');
});

test('saving settings changes only what was edited, and deleting takes the slug', async () => {
  const { team, home, admit } = await scene.newTeam();
  const [ava, dana] = [as(await admit('Ava', 'admin')), as(scene.dana)];

  const page = await ava.open(`${home}/settings`);
  const shown = Object.fromEntries(
    [...page.html.matchAll(/name="shown_(\w+)" value="(.*?)"/g)].map((match) => match.slice(1)),
  );
  await updateTeam(scene.core, scene.dana, team.id, { joinPolicy: 'closed' });
  await ava.press(page, 'Save settings', { ...shown, seat_limit: '25' });

  const teams = () => scene.core.store.read.team.findMany({ where: { id: team.id } });
  expect(await teams()).toMatchObject([{ seatLimit: 25, joinPolicy: 'closed' }]);

  const owned = await dana.open(`${home}/settings`);
  expect((await dana.press(owned, 'Delete for good', { confirmation: 'yes' })).status).toBe(422);
  await dana.press(owned, 'Delete for good', { confirmation: ` ${team.slug.toUpperCase()}` });
  expect(await teams()).toEqual([]);
});

test('the figures and the tree count those who have gone, and a member sees no invite of another’s', async () => {
  const { core, dana, usher } = scene;
  const { team, admit } = await scene.newTeam();
  const [ben, ava] = [await admit('Ben'), await admit('Ava', 'admin')];
  usher.clock.advance(2 * DAY);
  await admit('Cat', 'member', ava);
  await removeMember(core, dana, team.id, ava.personId);

  const people = await Promise.all(['Yes', 'No', 'Silent'].map((name) => scene.meet(name)));
  const [yes, no] = await invitePeople(
    core,
    dana,
    team.id,
    people.map(({ user }) => user),
  );
  await redeemInvite(core, people[0], { id: yes.invite.id });
  await declineInvite(core, people[1], { id: no.invite.id });

  const stats = await teamStats(core, dana, team.id);
  expect(stats.joins.slice(-4).map(({ count }) => count)).toEqual([0, 3, 0, 2]);
  expect(stats.personal).toEqual({ made: 3, accepted: 1, declined: 1, waiting: 1, lapsed: 0 });
  expect(stats.links).toEqual({ made: 3, live: 2, uses: 3 });
  expect(await teamStats(core, ben, team.id, 'year')).toMatchObject({
    personal: { made: 0 },
    links: { made: 0 },
  });

  const { tops } = await outlineTree(core, ben, team.id);
  const [largest] = tops[0].children;
  expect([tops[0].size, largest]).toMatchObject([3, { name: 'Ava', isMember: false, size: 1 }]);
  expect(await outlineTree(core, ben, team.id, { under: largest.id })).toMatchObject({
    ancestors: [{ name: dana.user.name }, { name: 'Ava' }],
    tops: [{ name: 'Cat' }],
  });
});
