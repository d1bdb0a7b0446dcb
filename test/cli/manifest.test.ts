import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { spawnUsher } from '../support/usher-process.js';

function manifest(...args: string[]) {
  const usher = spawnUsher(['manifest', ...args]);
  onTestFinished(usher.remove);
  return usher.exited;
}

test('usher manifest prints manifest.yml', async () => {
  const stdout = readFileSync(new URL('../../manifest.yml', import.meta.url), 'utf8');

  expect(await manifest()).toEqual({ code: 0, stdout, stderr: '' });
});

test('a prefix that Slack would refuse gets one line and a failing exit', async () => {
  expect(await manifest('--prefix', 'Two Words')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^A prefix is .+\n$/),
  });
});
