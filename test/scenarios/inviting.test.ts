import { expect } from 'vitest';
import { DAY, MINUTE } from '../../src/core/time.js';
import { inviteIdIn, linkIn, onEveryPlatform, submit } from '../support/scenario.js';

onEveryPlatform(
  'the first invite needs no set-up, and leads from a DM through the page to the channel',
  async (scene) => {
    const { chat, usher, dana, ada, lastMessageTo, roster } = scene;

    const reply = await chat.run(dana, 'invite', { people: [ada], note: 'Welcome aboard' });
    expect(reply.text).toContain('Invited Ada Lovelace to Acme, as a member.');
    expect(reply.links).toEqual([]);

    const message = await lastMessageTo(ada);
    expect(message.text).toContain('Dana Reyes invited you to Acme');
    expect(message.text).toContain('Welcome aboard');
    expect(message.buttons).toEqual(['Accept', 'Decline']);

    expect(await (await fetch(linkIn(message))).text()).toContain('Join Acme');
    expect(await roster()).not.toContain('Ada');

    expect(await (await submit(linkIn(message), { action: 'accept' })).text()).toContain('Welcome to Acme');
    await usher.settle();

    expect((await chat.channelMessages(chat.general)).map(({ text }) => text)).toEqual([
      'Ada Lovelace joined Acme, invited by Dana Reyes.',
    ]);
    expect((await lastMessageTo(dana)).text).toBe('Ada Lovelace joined Acme through your invite.');
    expect(await roster()).toMatch(/Ada Lovelace · member · since .* · invited by Dana Reyes/);
    expect((await chat.press(ada, message, 'Accept')).text).toContain('already on Acme');
  },
);

onEveryPlatform('a link lets people in up to its cap, and dies with time or a revoke', async (scene) => {
  const { chat, usher, dana, ada, bo, cy } = scene;
  const join = async (user, seen) => (await chat.run(user, 'team join', { invite: linkIn(seen) })).text;

  const capped = await chat.run(dana, 'invite', { uses: 2 });
  expect(await join(ada, capped)).toContain('You joined Acme as a member');
  expect(await join(ada, capped)).toContain('already on Acme');
  expect(await join(bo, capped)).toContain('You joined');
  expect(await join(cy, capped)).toMatch(/ran out: all 2 places are taken. Ask Dana Reyes/);

  const brief = await chat.run(dana, 'invite', { expires: '3 days' });
  await usher.settle(3 * DAY);
  expect(await join(cy, brief)).toContain('has expired');

  const [byId, byLink, byButton] = [
    await chat.run(dana, 'invite'),
    await chat.run(dana, 'invite'),
    await chat.run(dana, 'invite'),
  ];
  expect(byId.text).toContain('10 uses');
  expect((await chat.run(cy, 'team join', { invite: inviteIdIn(byId) })).text).toContain('no such invite');

  await chat.run(dana, 'revoke', { invite: inviteIdIn(byId).toUpperCase() });
  await chat.run(dana, 'revoke', { invite: linkIn(byLink) });
  const listed = await chat.run(dana, 'revoke');
  expect(listed.buttons).toEqual([`Revoke ${inviteIdIn(byButton)}`, `Resend ${inviteIdIn(byButton)}`]);
  expect(listed.links).toEqual([]);
  await chat.press(dana, listed, 'Revoke');

  for (const revoked of [byId, byLink, byButton]) expect(await join(cy, revoked)).toContain('was revoked');
});

onEveryPlatform(
  'a batch reports each outcome, and its invites can be declined, resent and withdrawn',
  async (scene) => {
    const { chat, usher, dana, eve, ada, bo, cy, admit, lastMessageTo } = scene;
    const bot = await chat.addUser('Deploy Bot', { isBot: true });
    await admit(eve);

    const reply = await chat.run(dana, 'invite', { people: [ada, bot, bo, eve, cy, ada] });
    expect(reply.text).toContain('Invited 3 people');
    expect(reply.text).toContain('Deploy Bot is a bot');
    expect(reply.text).toContain('Eve Stone is already on Acme');
    expect((await chat.run(dana, 'invite', { user: ada })).text).toContain(
      'Ada Lovelace already has a live invite',
    );

    expect((await chat.press(ada, await lastMessageTo(ada), 'Decline')).text).toContain('You declined');
    expect((await lastMessageTo(dana)).text).toBe('Ada Lovelace declined your invite to Acme.');

    const first = await lastMessageTo(bo);
    expect((await chat.run(cy, 'team join', { invite: linkIn(first) })).text).toContain('for someone else');
    await usher.settle(MINUTE);
    expect((await chat.run(dana, 'team resend', { user: bo })).text).toContain('Resent Bo Chen’s invite');
    expect((await chat.run(dana, 'team resend', { user: bo })).text).toContain('Try again in 60 seconds');
    expect((await fetch(linkIn(first))).status).toBe(410);
    expect((await fetch(linkIn(await lastMessageTo(bo)))).status).toBe(200);

    expect((await chat.run(dana, 'revoke', { user: cy })).text).toContain('Revoked Cy Okafor’s invite');
    expect((await chat.press(cy, await lastMessageTo(cy), 'Accept')).text).toContain('was revoked');
  },
);

onEveryPlatform('bad input gets a private reply that names the cause, and changes nothing', async (scene) => {
  const { chat, usher, dana, ada } = scene;
  const bot = await chat.addUser('Deploy Bot', { isBot: true });
  const reply = async (command, options) => (await chat.run(dana, command, options)).text;

  expect(await reply('invite', { uses: 0 })).toContain('from 1 to 1,000,000, not 0');
  expect(await reply('invite', { expires: '2020-01-31' })).toContain('2020-01-31 is in the past');
  expect(await reply('invite', { expires: '03/04/2027' })).toContain('“03/04/2027” is ambiguous');
  expect(await reply('invite', { role: 'owner' })).toContain('A link never makes anyone an owner');
  expect(await reply('invite', { people: [bot] })).toContain('Deploy Bot is a bot');
  expect(await reply('invite', { people: [ada, '@nobody'] })).toContain('“@nobody” is plain text');
  expect(await reply('invite', { note: 'n'.repeat(501) })).toContain('The note has 501 characters');
  expect(await reply('invite', { note: 'n'.repeat(4001) })).toContain('the limit is 4,000');
  expect(await reply('team join', { invite: `${usher.url}/invite/Abc123xyz` })).toContain('cut off');
  expect((await chat.run(ada, 'invite')).text).toContain('Acme has no team yet. Ask an owner or admin');

  const { read } = usher.core.store;
  expect([
    await read.team.count(),
    await read.invite.count(),
    await read.job.count({ where: { queue: 'chat' } }),
  ]).toEqual([0, 0, 0]);
});

onEveryPlatform(
  'a closed DM or a shut channel loses nothing, and the inviter hears the cure',
  async (scene) => {
    const { chat, dana, ada, lastMessageTo, textsTo } = scene;
    const vault = await chat.addChannel('vault', { isShut: true });
    await chat.closeDirectMessages(ada);

    await chat.run(dana, 'invite', { user: ada }, vault);
    expect((await lastMessageTo(dana)).text).toMatch(
      /did not reach Ada Lovelace[\s\S]*still live[\s\S]*\/team join/,
    );
    expect((await chat.run(dana, 'members', { show: 'invites' })).text).toContain('(not delivered)');

    expect((await chat.press(ada, await chat.run(ada, 'team join'), 'Accept')).text).toContain('You joined');
    expect((await textsTo(dana)).join('\n')).toMatch(/could not post that in #vault[\s\S]*announce:/);
  },
);

onEveryPlatform('users’ text pings nobody and links nowhere', async ({ chat, usher, dana, roster }) => {
  const name = '@everyone <!here> *b* [x](http://evil.test)';
  const mallory = await chat.addUser('@here _m_ www.evil.test');

  await chat.run(dana, 'team create', { name });
  await chat.run(dana, 'invite', { user: mallory, note: '@channel `x` https://evil.test' });
  await usher.settle();
  const [invitation] = await chat.directMessages(mallory);
  await chat.press(mallory, invitation, 'Accept');
  await usher.settle();
  const [announcement] = await chat.channelMessages(chat.general);

  expect(invitation.links).toEqual([expect.stringContaining(`${usher.url}/invite/`)]);
  expect([invitation.pings, announcement.pings, announcement.links]).toEqual([[], [], []]);
  expect(announcement.text).toContain('*b*');
  expect(await roster()).toContain('_m_');
});
