import { existsSync } from 'node:fs';
import { join } from 'node:path';
import stringWidth from 'string-width';
import { expect, onTestFinished, test } from 'vitest';
import { isPassword } from '../../src/accounts/passwords.js';
import { readConfig } from '../../src/config.js';
import { newId } from '../../src/core/ids.js';
import { openCore } from '../../src/open-core.js';
import { startSmtp } from '../support/smtp.js';
import { startUsher } from '../support/usher.js';
import { spawnUsher } from '../support/usher-process.js';
import { commandLine, PUBLIC_URL } from './command-line.js';

async function storeOf({ environment }: ReturnType<typeof commandLine>) {
  const { store } = await openCore(readConfig(environment));
  onTestFinished(() => store.close());
  return store;
}

test('a team is made, staffed, handed over and deleted', async () => {
  const usher = commandLine();
  const { printed, json, refusal, run, createUser } = usher;
  await createUser('dana@example.com', '--name', 'Dana');
  await createUser('ada@example.com', '--name', 'Ada');

  const team = await json('team create Design --owner Dana@Example.com');
  expect(team).toMatchObject({ slug: 'design', member_count: 1 });
  expect(await json(`team update ${team.id} --name Art --seat-limit 1`)).toMatchObject({ slug: 'art' });
  expect(await refusal('member add design ada@example.com')).toMatch(/full|seat/);
  expect(await printed('team update art --seat-limit none')).toMatch(/^Seat limit +none$/m);

  const store = await storeOf(usher);
  await store.write((tx) =>
    tx.account.updateMany({ where: { fullName: 'Ada' }, data: { isVerified: false } }),
  );
  const ada = await json('user show ada@example.com');
  expect(await refusal('member add art ada@example.com')).toMatch(new RegExp(`not verified.*${ada.id}`));
  expect(await json(`member add art ${ada.id} --role admin`)).toMatchObject({
    person_id: ada.id,
    role: 'admin',
  });

  expect(await refusal('member remove art dana@example.com')).toContain('last owner');
  expect(await printed('team transfer art ada@example.com')).toBe('Ada owns Art, and Dana is an admin.\n');
  await printed('member role art dana@example.com owner');
  expect(await refusal('team transfer art dana@example.com')).toContain('--from');
  await printed('team transfer art dana@example.com --from ada@example.com');

  expect(await run('member remove art ada@example.com', { isTTY: true, input: '\n' })).toMatchObject({
    status: 1,
  });
  expect(await printed('member remove art ada@example.com')).toBe('Ada is removed from Art.\n');
  expect(await json('member list art')).toMatchObject({ items: [{ name: 'Dana', role: 'owner' }] });

  expect(await refusal('team delete art', { input: 'yes\n' })).toContain('add --yes');
  expect(await printed('team delete art', { isTTY: true, input: 'y\n' })).toBe('Art is deleted.\n');
  expect(await refusal('team show art')).toContain('usher team list');
});

test('a link is shown once, and can be resent and revoked', async () => {
  const { printed, json, refusal, createUser } = commandLine();
  await createUser('dana@example.com');
  await printed('team create Design --owner dana@example.com');

  const link = await json('invite create design --uses unlimited --expires 2999-01-31');
  expect(link).toMatchObject({
    max_uses: null,
    expires_at: '2999-01-31T23:59:59.000Z',
    url: `${PUBLIC_URL}/invite/${link.token}`,
  });
  expect(await printed('invite list design --json')).not.toContain(link.token);

  const [resent = '', ...others] = (await printed(`invite resend ${link.id}`)).match(/http\S+/g) ?? [];
  expect([resent, ...others]).toEqual([expect.not.stringContaining(link.token)]);
  expect(await json(`invite revoke ${resent}`)).toMatchObject({ id: link.id, status: 'revoked' });
  expect(await printed('invite list design')).toBe('Design has no live invites.\n');
  expect(await printed('invite list design --all')).toMatch(/revoked +0 of unlimited/);

  expect(await refusal('invite create design --expires 03/04/2999')).toMatch(/ambiguous.*--expires \d{4}/);
  expect(await refusal('invite create design --uses 1e3')).toContain('whole number');
  expect(await refusal(['invite', 'create', 'design', ''])).toContain('address');
});

test('a password loses one final newline and nothing else, and a user can be barred and erased', async () => {
  const usher = commandLine();
  const { printed, json, refusal, createUser } = usher;
  const setPassword = 'user set-password ada@example.com --password-stdin';
  await createUser('ada@example.com', '--admin');
  const store = await storeOf(usher);

  for (const [input, password] of [
    [' two spaces \r\n', ' two spaces '],
    ['two newlines\n\n', 'two newlines\n'],
  ] as const) {
    await printed(setPassword, { input });
    expect(await isPassword((await store.read.account.findFirst())?.passwordHash, password)).toBe(true);
  }
  expect(await refusal(setPassword, { input: 'short\n' })).toContain('5 characters');
  expect(await refusal(setPassword, { input: Buffer.alloc(9, 0xff) })).toContain('UTF-8');
  expect(await refusal(setPassword, { isTTY: true })).toContain('pipe it in');

  expect(await json('user deactivate ada@example.com')).toMatchObject({ role: 'admin', is_active: false });
  await printed('user activate ada@example.com');
  expect(await json('user role ada@example.com user')).toMatchObject({ role: 'user', is_active: true });

  expect(await refusal('user delete ada@example.com')).toContain('add --yes');
  await printed('user delete ada@example.com --yes');
  expect(await json('user list')).toEqual({ items: [], next_cursor: null });
});

test('a list has every page, lines up, and cannot steer the terminal', async () => {
  const usher = commandLine();
  const names = ['設計チーム 🎨', 'Red\u001b[31m\u009b2J\u202e\nline', ...Array(200).fill('Plain')];
  const data = names.map((name, index) => ({
    id: newId(),
    name,
    slug: `team-${index}`,
    createdAt: new Date(),
  }));
  await (await storeOf(usher)).write((tx) => tx.team.createMany({ data }));

  const [table, json] = [await usher.printed('team list'), await usher.printed('team list --json')];
  const rows = table.trimEnd().split('\n').slice(1);

  expect(rows).toHaveLength(names.length);
  expect(new Set(rows.map((row) => stringWidth(row))).size).toBe(1);
  expect(table + json + (await usher.refusal(['team', 'show', '\u001b[2J']))).not.toMatch(
    /(?!\n)\p{Cc}|\u202e/u,
  );
  expect(JSON.parse(json).items).toMatchObject(names.map((name) => ({ name })));
});

test('the playground’s data is apart from the real, and named when it is used', async () => {
  const { run, printed, environment } = commandLine();
  const created = await run('user create --email ada@example.com --password-stdin --playground', {
    input: 'a long password',
  });

  expect(created).toMatchObject({ status: 0, stderr: expect.stringContaining('playground.db') });
  expect(existsSync(join(environment.DATA_DIR, 'playground.db'))).toBe(true);
  expect(await printed('user list')).toBe('There are no accounts.\n');
  expect(await printed('invite create --help')).toMatch(/^Usage: usher invite create .*--expires/s);
});

test('a running Usher mails the invite that another process makes', async () => {
  const smtp = await startSmtp();
  onTestFinished(smtp.close);
  const env = { ...smtp.env, PUBLIC_URL };
  const server = await startUsher({ env });
  onTestFinished(() => server.stop());

  const { database } = server;
  const usher = commandLine({ DATA_DIR: database.dataDir, DATABASE_URL: database.databaseUrl });
  await usher.createUser('dana@example.com');
  await usher.printed('team create Design --owner dana@example.com');

  const { exited } = spawnUsher(['invite', 'create', 'design', 'sam@example.com'], {
    database,
    env: { ...usher.environment, ...env, DATABASE_URL: database.databaseUrl ?? '' },
  });
  expect(await exited).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining('/invite/'),
    stderr: '',
  });

  // The other process dated the job by the real clock.
  await server.settle(Math.max(0, Date.now() - server.clock.now().getTime()));
  expect(smtp.messages).toMatchObject([{ to: 'sam@example.com', subject: 'You are invited to Design' }]);
});

test('the assistant is turned on and off, and given a budget', async () => {
  const { createUser, json } = commandLine();
  await createUser('dana@example.com');
  await json('team create Design --owner dana@example.com');
  const update = (options: string) => json(`team update design ${options}`);

  expect(await update('--assistant-budget none')).toMatchObject({
    assistant_enabled: false,
    assistant_budget: null,
  });
  expect(await update('--assistant-enabled')).toMatchObject({ assistant_enabled: true });
  expect(await update('--no-assistant-enabled')).toMatchObject({ assistant_enabled: false });
});
