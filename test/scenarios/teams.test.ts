import { expect } from 'vitest';
import { MINUTE } from '../../src/core/time.js';
import { linkIn, onEveryPlatform } from '../support/scenario.js';

onEveryPlatform(
  'removing takes a confirming button, checked when it is pressed, and bars older links',
  async (scene) => {
    const { chat, dana, ada, bo, admit, roster, textsTo } = scene;
    const older = linkIn(await chat.run(dana, 'invite'));
    await admit(ada, { role: 'admin' });
    await admit(bo);

    const question = await chat.run(ada, 'revoke', { user: bo });
    expect(question.buttons).toEqual(['Remove Bo Chen', 'Cancel']);
    await chat.run(dana, 'team role', { user: ada, role: 'member' });
    expect((await chat.press(ada, question, 'Remove')).text).toContain(
      'Only an admin of Acme can remove someone',
    );
    expect(await roster()).toContain('Bo Chen');

    await chat.press(dana, await chat.run(dana, 'revoke', { user: bo }), 'Remove');
    expect(await roster()).not.toContain('Bo Chen');
    expect(await textsTo(bo)).toContain('You were removed from Acme.');
    expect((await chat.run(bo, 'members')).text).toContain('You are not on Acme. Ask Dana Reyes');
    expect((await chat.run(bo, 'team join', { invite: older })).text).toContain('cannot let you back in');

    const newer = linkIn(await chat.run(dana, 'invite'));
    expect((await chat.run(bo, 'team join', { invite: newer })).text).toContain('You joined');
  },
);

onEveryPlatform('settings, roles, transfer and leaving follow who may do what', async (scene) => {
  const { chat, dana, eve, ada, bo, admit, roster } = scene;
  const says = async (user, command, options = {}) => (await chat.run(user, command, options)).text;
  await admit(ada);

  expect(await says(ada, 'invite')).toBe('Only an admin of Acme can invite people. Ask Dana Reyes.');
  expect(await says(eve, 'team settings', { who_can_invite: 'members' })).toContain('Only an owner');
  expect(await roster()).not.toContain('Eve');
  expect(await says(eve, 'invite', { user: bo })).toContain('Invited Bo Chen');
  expect(await roster()).toContain('Eve Stone · admin');

  const settings = { who_can_invite: 'members', max_invites_per_member: 1, seat_limit: '25' };
  expect(await says(dana, 'team settings', settings)).toMatch(/who_can_invite members[\s\S]*seat_limit 25/);
  expect(await says(ada, 'invite', { unlimited: true })).toContain('Only an admin');
  expect(await says(ada, 'invite')).toContain('Your link to Acme');
  expect(await says(ada, 'invite')).toContain('may hold 1 live invite');
  expect(await says(ada, 'members', { show: 'invites' })).not.toContain('Bo Chen');

  expect(await says(dana, 'team leave')).toContain('last owner');
  expect(await says(dana, 'team transfer', { user: ada })).toContain('Ada Lovelace is now an owner of Acme');
  expect(await says(dana, 'team leave')).toContain('You left Acme');
  expect(await says(ada, 'team list')).toMatch(/Acme acme · 2 members · your role: owner/);
  expect(await says(bo, 'team help')).toContain(chat.platform === 'slack' ? '/team-invite' : '/invite');
});

onEveryPlatform(
  'with several teams, a command takes the named one, the channel’s, or asks',
  async (scene) => {
    const { chat, usher, dana, ada, bo, cy, lastMessageTo } = scene;
    const [studio, welcome] = [await chat.addChannel('studio'), await chat.addChannel('welcome')];
    await chat.run(dana, 'members');
    expect((await chat.run(ada, 'team create', { name: 'Rebels' })).text).toContain('Only an owner or admin');
    await chat.run(dana, 'team create', { name: 'Design Guild' });

    const question = await chat.run(dana, 'invite', { user: ada, note: 'A long note. '.repeat(20).trim() });
    expect(question.buttons).toEqual(['Acme', 'Design Guild']);
    expect((await chat.press(dana, question, 'Design')).text).toContain(
      'Invited Ada Lovelace to Design Guild',
    );
    expect((await lastMessageTo(ada)).text).toContain('A long note. A long note.');

    expect((await chat.run(dana, 'invite', { user: bo, team: 'design guild' })).text).toContain(
      'to Design Guild',
    );
    expect((await chat.run(dana, 'invite', { team: 'nope' })).text).toContain(
      'You can use acme and design-guild',
    );

    await chat.run(dana, 'team settings', { team: 'design-guild', channel: studio, announce: welcome });
    await chat.run(dana, 'invite', { user: cy }, studio);
    await chat.press(cy, await lastMessageTo(cy), 'Accept');
    await usher.settle();
    expect((await chat.channelMessages(welcome))[0].text).toContain('Cy Okafor joined Design Guild');
    expect((await chat.run(cy, 'members')).text).toContain('Design Guild: 2 members');
  },
);

onEveryPlatform(
  'a crowd is announced in a few summaries, and the roster pages and searches it',
  async (scene) => {
    const { chat, usher, dana, roster } = scene;
    const invite = linkIn(await chat.run(dana, 'invite', { uses: 50 }));

    for (let number = 1; number <= 13; number++) {
      await chat.run(await chat.addUser(`Zoë ${number}`), 'team join', { invite });
      if (number === 1) await usher.settle();
    }
    await usher.settle(MINUTE);
    expect((await chat.channelMessages(chat.general)).map(({ text }) => text)).toEqual([
      'Zoë 1 joined Acme, invited by Dana Reyes.',
      expect.stringMatching(/^Zoë 2, .* Zoë 11 and 2 others joined Acme/),
    ]);

    const first = await chat.run(dana, 'members');
    expect(first.buttons).toEqual(['Next']);
    const second = await chat.press(dana, first, 'Next');
    expect(second.text.match(/Zoë \d+/g)).toEqual(['Zoë 10', 'Zoë 11', 'Zoë 12', 'Zoë 13']);
    expect((await chat.press(dana, second, 'Previous')).text).toBe(first.text);

    expect((await roster({ search: 'ZOE 1' })).match(/Zoë \d+/g)).toHaveLength(5);
    expect(await roster({ search: '%' })).toContain('Nobody');
    expect(await roster({ role: 'owner' })).not.toContain('Zoë');
  },
);
