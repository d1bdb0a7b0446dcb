import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { scratchDatabase } from '../../test/support/database.js';

export type Rates = Partial<Record<'invite' | 'accept' | 'list', number>>;

export interface Contender {
  /** Takes this many people into a new team, and gives operations a second. */
  round(people: number): Promise<Rates>;
  close(): Promise<void>;
}

/** Starts one of this folder's servers as a process, on a new SQLite file. It says when it is ready, and with what. */
export async function forkServer<Ready>(name: string, people: number) {
  const scratch = scratchDatabase('');
  const child = fork(new URL(name, import.meta.url), [join(scratch.dataDir, 'bench.db'), String(people)], {
    env: { NODE_ENV: 'production' },
  });
  const exited = once(child, 'exit');
  const [ready] = await Promise.race([once(child, 'message'), exited]);
  if (typeof ready !== 'object') throw new Error(`${name} did not start`);

  return {
    ...(ready as Ready & { url: string }),
    async close() {
      child.kill();
      await exited;
      await scratch.remove();
    },
  };
}
