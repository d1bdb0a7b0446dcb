import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { runProgram } from '../../src/cli/program.js';
import { SECRET, scratchDatabase } from '../support/database.js';

export const PUBLIC_URL = 'http://127.0.0.1:9/usher';

/** Runs `usher` in this process, on scratch data that no server is using. */
export function commandLine(settings: Record<string, string | undefined> = {}) {
  const database = scratchDatabase();
  onTestFinished(database.remove);
  const environment = {
    DATA_DIR: database.dataDir,
    DATABASE_URL: database.databaseUrl,
    USHER_SECRET: SECRET,
    PUBLIC_URL,
    ...settings,
  };

  /** `words` is split at spaces, unless it is a list. */
  async function run(words: string | string[], { input = '' as string | Buffer, isTTY = false } = {}) {
    const [stdout, stderr] = [new PassThrough(), new PassThrough()];
    const stdin = Object.assign(Readable.from([Buffer.from(input)]), { isTTY });
    const args = typeof words === 'string' ? words.split(' ') : words;

    const status = await runProgram(args, { stdin, stdout, stderr, readEnvironment: () => environment });
    return { status, stdout: await text(stdout.end()), stderr: await text(stderr.end()) };
  }

  async function printed(...command: Parameters<typeof run>) {
    const result = await run(...command);
    expect(result).toMatchObject({ status: 0 });
    return result.stdout;
  }

  return {
    environment,
    run,
    printed,
    json: async (words: string) => JSON.parse(await printed(`${words} --json`)),

    async refusal(...command: Parameters<typeof run>) {
      const result = await run(...command);
      expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(/^.+\n$/) });
      return result.stderr;
    },

    createUser: (email: string, ...more: string[]) =>
      printed(['user', 'create', '--email', email, '--password-stdin', ...more], {
        input: 'a long password',
      }),
  };
}
