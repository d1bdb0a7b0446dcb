import { expect } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/core/time.js';
import { inviteIdIn, linkIn, onEveryPlatform, submit } from '../support/scenario.js';

onEveryPlatform('policies decide who gets in uninvited, and a request gets one decision', async (scene) => {
  const { chat, usher, dana, eve, ada, bo, cy, remove, roster, lastMessageTo } = scene;
  const policy = (name) => chat.run(dana, 'team settings', { join_policy: name });
  const join = async (user, invite = 'acme', more = {}) =>
    (await chat.run(user, 'team join', { invite, ...more })).text;
  await roster();
  const link = linkIn(await chat.run(eve, 'invite', { uses: 1, approve: true }));

  expect(await join(ada)).toContain('Acme is joined by invite. Ask Dana Reyes or Eve Stone');
  await policy('closed');
  expect(await join(ada, link)).toContain('closed to new members');

  // A waiting request holds the link's one use, and a denial gives it back.
  await policy('invite');
  expect(await join(ada, link)).toContain('You have asked to join Acme');
  expect(await join(ada, link)).toContain('You have asked to join Acme');
  expect((await chat.run(ada, 'team join')).text).toContain('waiting for approval to join Acme');
  expect(await join(bo, link)).toContain('ran out');
  expect((await chat.run(ada, 'members')).text).toContain('You are not on Acme');
  await chat.press(dana, await lastMessageTo(dana), 'Deny');
  expect((await lastMessageTo(ada)).text).toContain('was not approved');

  await join(bo, link);
  const [toDana, toEve] = [await lastMessageTo(dana), await lastMessageTo(eve)];
  const replies = await Promise.all([chat.press(dana, toDana, 'Approve'), chat.press(eve, toEve, 'Approve')]);
  expect(replies.map(({ text }) => text).sort()).toEqual([
    'Approved: Bo Chen is on Acme.',
    expect.stringMatching(/^Bo Chen’s request was already approved by (Dana|Eve)/),
  ]);
  expect((await lastMessageTo(bo)).text).toContain('was approved');
  expect(await roster()).toMatch(/Bo Chen · member · .* invited by Eve Stone/);

  await policy('open');
  expect(await join(cy)).toContain('You joined Acme');
  await remove(cy);
  expect(await join(cy)).toContain('You were removed from Acme');

  await policy('request');
  expect(await join(cy, 'Acme Sorry')).toContain('Put note: before');
  await join(cy, 'acme', { note: 'Sorry' });
  await usher.settle(MINUTE);
  expect((await chat.run(dana, 'members', { search: 'Tree' })).text).toContain('type show:tree');
  const waiting = await chat.run(dana, 'members', { show: 'requests' });
  expect(waiting.text).toMatch(/Cy Okafor · asked .* “Sorry”/);
  await chat.press(dana, waiting, 'Approve Cy');
  expect(await roster()).toMatch(/Cy Okafor · member · .* invited by Dana Reyes/);
});

onEveryPlatform('a membership ends on time, after a warning that can extend it', async (scene) => {
  const { chat, usher, dana, ada, bo, admit, grant, holdersOf, roster, textsTo, lastMessageTo } = scene;
  const design = await chat.addTarget('design');
  await grant(design);
  expect((await admit(ada, { role: 'admin', for: '30d' })).text).toMatch(/as an admin, until \d{4}/);

  await usher.settle(27 * DAY);
  await usher.restart();
  await usher.settle(HOUR);
  expect((await textsTo(ada)).filter((text) => text.includes('Your membership of Acme ends'))).toHaveLength(
    1,
  );
  expect((await chat.run(ada, 'team extend', { user: ada, for: '1y' })).text).toContain('Only an owner');

  await chat.press(dana, await lastMessageTo(dana), 'Extend by 30 days');
  await chat.run(dana, 'team extend', { user: ada, for: '1d' });
  await usher.settle(33 * DAY);
  const link = linkIn(await chat.run(ada, 'invite'));

  // No job runs between the deadline and these.
  await usher.app.jobs.stop();
  usher.clock.advance(DAY);
  expect((await chat.run(bo, 'team join', { invite: link })).text).toContain('was revoked');
  expect((await chat.run(ada, 'members')).text).toContain('You are not on Acme');
  expect(await roster()).toContain('1 member');

  await usher.restart();
  expect(await holdersOf(design)).toEqual([]);
  expect((await lastMessageTo(ada)).text).toContain('has ended');
});

onEveryPlatform('no link dies unnoticed, and an invitee is reminded once', async (scene) => {
  const { chat, usher, dana, eve, ada, bo, cy, textsTo, lastMessageTo } = scene;
  const made = await chat.run(dana, 'invite', { uses: 2 });
  const join = async (user) => (await chat.run(user, 'team join', { invite: linkIn(made) })).text;
  async function toDana(pattern) {
    await usher.settle();
    return (await chat.directMessages(dana)).filter(({ text }) => pattern.test(text));
  }

  await chat.run(dana, 'invite', { user: eve });
  const first = await lastMessageTo(eve);

  await join(ada);
  await join(bo);
  const warnings = await toDana(/nearly used up/);
  expect(warnings).toHaveLength(1);
  expect((await chat.press(dana, warnings[0], 'Raise the cap to 4')).text).toContain('2 of 4 used');

  await usher.settle(6 * DAY);
  await usher.restart();
  await usher.settle(HOUR);
  const expiring = await toDana(/^Your link \w+ to Acme expires/);
  expect(expiring).toHaveLength(1);
  await chat.press(dana, expiring[0], 'Extend by 7 days');

  expect(await textsTo(eve)).toEqual([
    first.text,
    expect.stringMatching(/^A reminder: Dana Reyes invited you/),
  ]);
  expect((await fetch(linkIn(await lastMessageTo(eve)))).status).toBe(200);
  expect((await submit(linkIn(first), { action: 'accept' })).status).toBe(200);

  await usher.settle(8 * DAY);
  expect(await join(cy)).toContain('has expired');
  await chat.run(dana, 'team extend', { invite: inviteIdIn(made), expires: '1d' });
  expect(await join(cy)).toContain('You joined');
});

onEveryPlatform('a leak is traced and cleaned up, sparing those above the caller', async (scene) => {
  const { chat, dana, eve, ada, bo, cy, roster } = scene;
  await chat.run(dana, 'team settings', { who_can_invite: 'members' });
  const leaked = await chat.run(eve, 'invite');
  const invite = inviteIdIn(leaked);
  await chat.run(ada, 'team join', { invite: linkIn(leaked) });
  await chat.run(cy, 'team join', { invite: linkIn(leaked) });
  await chat.run(bo, 'team join', { invite: linkIn(await chat.run(ada, 'invite')) });
  await chat.run(ada, 'team leave');
  await chat.run(dana, 'team role', { user: cy, role: 'owner' });

  expect(await roster({ show: 'tree' })).toMatch(
    /Eve Stone · admin\n└ Ada Lovelace · no longer a member.*\n│ └ Bo Chen.*\n└ Cy/,
  );
  expect(await roster({ invite })).not.toMatch(/Bo Chen|Dana Reyes ·/);
  expect((await chat.run(bo, 'revoke', { invite, cascade: true })).text).toContain('Only an admin');

  const preview = await chat.run(eve, 'revoke', { invite, cascade: true });
  expect(preview.text).toMatch(/That is 1 person: Bo Chen\.\nSpared, as yourself or above you: Cy Okafor/);
  expect(await roster()).toContain('4 members');

  await chat.press(eve, preview, 'Revoke and remove');
  expect(await roster()).toContain('3 members');
  expect((await fetch(linkIn(leaked))).status).toBe(410);
});
