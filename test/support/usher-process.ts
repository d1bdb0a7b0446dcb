import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SECRET, scratchDatabase } from './database.js';

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const FROM_SOURCE = ['--import', TSX, inProject('src/cli/main.ts')];
const BUILT = [inProject('dist/cli/main.js')];

interface Options {
  env?: Record<string, string>;
  /** The text of a `.env` file in the working folder. */
  dotEnv?: string;
  /** Data to share with another process. Its owner removes it. */
  database?: ReturnType<typeof scratchDatabase>;
  /** Runs `dist/` in place of the source. */
  isBuilt?: boolean;
}

/** Runs `usher` as a process, in a scratch folder and with none of this process's settings. */
export function spawnUsher(args: string[], options: Options = {}) {
  const database = options.database ?? scratchDatabase();
  if (options.dotEnv) writeFileSync(join(database.dataDir, '.env'), options.dotEnv);

  const child = spawn(process.execPath, [...(options.isBuilt ? BUILT : FROM_SOURCE), ...args], {
    cwd: database.dataDir,
    env: {
      TSX_TSCONFIG_PATH: inProject('tsconfig.json'),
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
