import { expect, onTestFinished, test } from 'vitest';
import { commandLine } from '../cli/command-line.js';
import { startApi } from '../support/api.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { startSmtp } from '../support/smtp.js';

const FILE = 'email,role\nzed@example.com,admin\noops,\n';

test('on Discord an attachment is previewed, sent at a pace, and followed in one DM', async () => {
  const { chat, usher, dana, textsTo, lastMessageTo } = await setScene(await startDiscordDriver());
  const { attachments } = chat.standIn.interactions;
  const users = await Promise.all(Array.from({ length: 12 }, (_, index) => chat.addUser(`User ${index}`)));
  await chat.closeDirectMessages(users[0]);

  const huge = attachments.upload('', { size: 6_000_000 });
  expect((await chat.run(dana, 'team import', { file: huge })).text).toContain('larger than 5 MB');
  expect(attachments.downloads).toBe(0);

  const file = attachments.upload(
    ['email,discord_user_id', ...users.map(({ id }) => `,${id}`), 'oops,'].join('\n'),
  );
  const preview = await chat.run(dana, 'team import', { file });
  expect(preview.text).toMatch(/Invite 12 people to Acme\?.*Line 14: invalid/s);
  expect(await textsTo(users[1])).toEqual([]);

  expect((await chat.press(dana, preview, 'Invite')).text).toContain('Invited 12 people');
  for (const step of [3_000, 3_000]) await usher.settle(step);
  expect(await textsTo(dana)).toEqual([expect.stringContaining('10 of 12 done')]);

  for (const step of [10_000, 10_000, 10_000]) await usher.settle(step);
  expect(await textsTo(dana)).toEqual([expect.stringMatching(/12 invited and 1 invalid.*Not delivered: 1/s)]);
  expect((await chat.press(dana, await lastMessageTo(dana), 'See every row')).text).toContain(
    'Line 13, User 11: invited',
  );
  expect((await chat.press(users[11], await lastMessageTo(users[11]), 'Accept')).text).toContain('Welcome');
});

test('on Slack a form takes a file or text, and an address gets a DM or a mail', async () => {
  const smtp = await startSmtp();
  onTestFinished(() => smtp.close());
  const { chat, usher, dana, ada, textsTo } = await setScene(await startSlackDriver('socket'), smtp.env);
  const submit = async (fields) =>
    chat.submit(dana, await chat.press(dana, await chat.run(dana, 'team import'), 'Choose a list'), fields);

  const preview = await submit({ file: chat.standIn.upload(chat.workspace, `${FILE}ada@example.com,`) });
  expect((await chat.press(dana, preview, 'Invite')).text).toContain('Invited 2 people');
  expect(await textsTo(ada)).toEqual([expect.stringContaining('invited you to Acme')]);
  expect(smtp.messages).toHaveLength(1);

  expect((await submit({ list: FILE })).text).toMatch(/Nobody.*already has a live invite/s);
  expect((await chat.type(dana, '/team import Al B <al@x.org>,admin\nbo@x.org')).text).toMatch(
    /1 member: bo@x.org\n.*1 admin: al@x.org/,
  );
  expect((await chat.type(dana, `/team import file:"1 ${chat.standIn.url}/x"`)).text).toContain(
    'cannot be typed',
  );

  const note = 'Grüße: a&b. '.repeat(40).trim();
  const offer = await chat.type(dana, `/team import role:Admin for:3 days note:"${note}"`);
  const filled = await chat.submit(dana, await chat.press(dana, offer, 'Choose a list'), {
    list: 'cy@x.org',
  });
  await chat.press(dana, filled, 'Invite');
  expect(await usher.core.store.read.invite.findFirst({ where: { email: 'cy@x.org' } })).toMatchObject({
    role: 'admin',
    membershipSeconds: 3 * 86_400,
    note,
  });
  expect((await chat.type(dana, `/team import note:${'x'.repeat(2000)}`)).text).toContain('too long');
});

test('in the playground mentions and addresses are pasted, and the team is asked for', async () => {
  const { chat, dana, ada, textsTo } = await setScene(await startPlaygroundDriver());
  for (const name of ['Design', 'Sales']) await chat.run(dana, 'team create', { name });

  const question = await chat.run(dana, 'team import', { list: [ada, 'zed@example.com'] });
  const preview = await chat.press(dana, question, 'Sales');
  expect((await chat.press(dana, preview, 'Invite')).text).toContain('Invited 2 people to Sales');
  expect(await textsTo(ada)).toEqual([expect.stringContaining('invited you to Sales')]);
});

test('the API takes a file raw or as multipart, and hands over the links once', async () => {
  const { usher, addUser, ok, send } = await startApi();
  onTestFinished(() => usher.stop());
  const dana = await addUser('Dana');
  const route = `POST /teams/${(await ok(dana, 'POST /teams', { name: 'Design' })).id}/invites/import`;
  const form = new FormData();
  form.set('file', new Blob([Buffer.from(`\ufeff${FILE}`, 'utf16le')]), 'people.csv');

  const { body: dry } = await send(dana, `${route}?dry_run=true`, FILE);
  expect(dry.rows).toMatchObject([
    { line: 2, email: 'zed@example.com', role: 'admin', outcome: 'invited' },
    { line: 3, email: null, outcome: 'invalid' },
  ]);
  expect((await send(dana, `${route}?dryrun=true`, FILE)).outcome).toBe('422 invalid_input dryrun');
  expect((await send(dana, route, 'a'.repeat(5 * 1024 * 1024 + 1))).outcome).toBe('413 too_large file');

  const { body } = await send(dana, route, form);
  expect(body.rows).toMatchObject(dry.rows);
  expect(await ok(null, `GET /invites/${body.rows[0].token}`)).toMatchObject({ role: 'admin' });
  expect((await send(dana, route, FILE)).body).toMatchObject({ invited: 0, skipped: 1, invalid: 1 });

  form.set('dry_run', 'true');
  expect((await send(dana, route, form)).outcome).toBe('422 invalid_input file');
});

test('the command line reads standard input, and asks which team only when there are several', async () => {
  const { printed, refusal, createUser } = commandLine();
  await createUser('dana@example.com');
  await printed('team create Design --owner dana@example.com');

  expect(await printed('invite import - --dry-run', { input: FILE })).toContain('nobody was invited');
  expect(await printed('invite import -', { input: FILE })).toMatch(/zed@example.com +admin +invited +http/);
  expect(await refusal('invite import no-such.csv')).toContain('Cannot read');

  await printed('team create Sales --owner dana@example.com');
  expect(await refusal('invite import -', { input: FILE })).toContain('design or sales');
  expect(JSON.parse(await printed('invite import - --team sales --json', { input: FILE })).invited).toBe(1);
});
