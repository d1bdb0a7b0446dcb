import { expect, test } from 'vitest';
import { OPERATOR } from '../../src/core/actor.js';
import { importList } from '../../src/core/imports/run-import.js';
import { readList } from '../../src/lists/read-list.js';
import { startReceiver } from '../support/receiver.js';
import { linkIn, onEveryPlatform, setScene, submit } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

onEveryPlatform(
  'an admin reads the trail, exports the roster and runs a webhook, and a member does none of it',
  async ({ chat, usher, dana, ada, bo, cy, admit, lastMessageTo }) => {
    for (const user of [ada, bo, cy]) await admit(user);
    for (const command of ['team audit', 'team export', 'team webhook'])
      expect((await chat.run(ada, command)).text).toContain('Only an admin of Acme');

    const link = linkIn(await chat.run(dana, 'team export'));
    expect(await (await fetch(link)).text()).toContain('Your export is ready');
    const download = await submit(link, {});
    expect(download.headers.get('content-disposition')).toMatch(
      /^attachment; filename="acme-members-.*\.csv"/,
    );
    const userId = { slack: `,${ada.id},`, discord: `,,'${ada.id}`, playground: ',,' }[chat.platform];
    const file = await download.text();
    expect(file).toMatch(new RegExp(`\r\nAda Lovelace,.*,member,.*,Dana Reyes,.*${userId}\r\n`));
    expect((await submit(link, {})).status).toBe(410);

    const receiver = await startReceiver();
    receiver.answer = (response) => response.writeHead(410).end();
    const added = await chat.run(dana, 'team webhook', {
      url: receiver.url,
      events: 'member.joined, invite',
    });
    expect(added.text).toMatch(/whsec_\S{44}/);
    await chat.press(dana, await chat.press(dana, added, 'Open'), 'Send a test');
    await usher.settle();
    let shown = await chat.press(dana, await chat.run(dana, 'team webhook'), 'Open 1');

    if (chat.platform === 'playground') {
      expect(shown.text).toContain('No webhook leaves the playground');
      expect(receiver.posts).toEqual([]);
    } else {
      expect((await lastMessageTo(dana)).text).toContain('answered 410 Gone');
      receiver.answer = (response) => response.end();
      shown = await chat.press(dana, await chat.press(dana, shown, 'Turn on'), 'Redeliver 1');
      await usher.settle();
      shown = await chat.press(dana, shown, 'Refresh');
      expect(shown.text).toContain('webhook.tested · delivered after 2 attempts');
    }
    const removed = await chat.press(dana, await chat.press(dana, shown, 'Remove'), 'Remove the webhook');
    expect(removed.text).toContain('Removed the webhook');

    const trail = await chat.run(dana, 'team audit', { since: '1d' });
    expect(trail.text).toContain('web · Dana Reyes exported the roster.');
    expect((await chat.press(dana, trail, 'Next')).text).toContain('Dana Reyes created the team');
    expect((await chat.run(dana, 'team audit', { user: bo, by: dana })).text).toMatch(
      /^Acme: audit trail\n.*for Bo Chen.*$/,
    );

    await chat.run(dana, 'team create', { name: 'Other' });
    const { id: teamId } = await usher.core.store.read.team.findFirst({ where: { slug: 'other' } });
    const { rows } = await importList(usher.core, OPERATOR, { teamId, read: () => readList(file) });
    expect(rows.map(({ outcome }) => outcome)).toEqual(['skipped', 'invited', 'invited', 'invited']);

    // The file has no column for the playground's ids, so there it is their addresses that are invited.
    if (chat.platform === 'playground') expect(rows[1].email).toBe('ada@example.com');
    else expect((await lastMessageTo(ada)).text).toContain('Other');
  },
  { WEBHOOK_ALLOW_PRIVATE: 'on' },
);

test('with no web address an export points to the command line, and by default no webhook is private', async () => {
  const { chat, dana, roster } = await setScene(await startSlackDriver('socket'), { PUBLIC_URL: '' });
  await roster();

  const reply = await chat.run(dana, 'team export', { list: 'audit' });
  expect([reply.links, reply.text]).toEqual([[], expect.stringContaining('usher team audit acme --csv')]);
  expect((await chat.run(dana, 'team webhook', { url: (await startReceiver()).url })).text).toContain(
    'WEBHOOK_ALLOW_PRIVATE',
  );
});
