import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createUser } from '../../src/accounts/manage-users.js';
import { OPERATOR } from '../../src/core/actor.js';
import { startApi } from '../support/api.js';

test('the examples of docs/api.md run as written', async () => {
  const { usher } = await startApi();
  onTestFinished(() => usher.stop());
  await createUser(usher.core, OPERATOR, { email: 'dana@example.com', password: 'correct horse' });

  const guide = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
  const examples = [...guide.matchAll(/```sh\n(.*?)```/gs)].map(([, example]) => example).join('');
  const script = examples.replace('http://127.0.0.1:3000', usher.url);

  // Each curl has -f, so any refusal ends the script.
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)('bash', ['-e', '-o', 'pipefail', '-c', script], { env });

  expect(stdout).toContain('"team_name":"Design"');
  expect(stdout).toMatch(/"name":"Cy Okafor","email":"cy@example.com","role":"member"/);
  expect(stdout).toContain('"role":"admin"');
  expect(await usher.core.store.read.member.count()).toBe(1);
});
