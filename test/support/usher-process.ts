import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SECRET, scratchDatabase } from './database.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

interface Options {
  env?: Record<string, string>;
  /** The text of a `.env` file in the working folder. */
  dotEnv?: string;
  /** Data to share with another process. Its owner removes it. */
  database?: ReturnType<typeof scratchDatabase>;
}

/** Runs the built `usher` as a process, in a scratch folder and with none of this process's settings. */
export function spawnUsher(args: string[], options: Options = {}) {
  const database = options.database ?? scratchDatabase();
  if (options.dotEnv) writeFileSync(join(database.dataDir, '.env'), options.dotEnv);

  const child = spawn(process.execPath, [MAIN, ...args], {
    cwd: database.dataDir,
    env: {
      PORT: '0',
      DATA_DIR: database.dataDir,
      ...(database.databaseUrl && { DATABASE_URL: database.databaseUrl, USHER_SECRET: SECRET }),
      ...options.env,
    },
  });

  const output = { stdout: '', stderr: '' };
  const events = new EventEmitter();
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      output[stream] += chunk;
      events.emit('output');
    });
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));

  async function printed(pattern: RegExp) {
    for (;;) {
      const match = pattern.exec(output.stdout);
      if (match) return match[0];

      const outcome = await Promise.race([once(events, 'output'), exited]);
      if ('code' in outcome)
        throw new Error(`Usher ended without ${pattern}:\n${output.stdout}${output.stderr}`);
    }
  }

  return {
    dataDir: database.dataDir,
    pid: child.pid,
    output,
    exited,
    /** Waits for standard output to match, and gives the match. */
    printed,
    /** Waits until `serve` has started. */
    address: () => printed(/(?<=listening on |Open\s+)http:\/\/[\d.]+:\d+/),

    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },

    async remove() {
      child.kill('SIGKILL');
      await exited;
      if (!options.database) await database.remove();
    },
  };
}
