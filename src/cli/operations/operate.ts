import { pipeline } from 'node:stream/promises';
import { type Config, readConfig } from '../../config.js';
import type { Core } from '../../core/core.js';
import { openCore } from '../../open-core.js';
import { printable } from '../printable.js';
import type { Shell } from '../shell.js';

export interface Context {
  core: Core;
  config: Config;
  shell: Shell;
}

/** What a command found or did, for a program and for a reader. */
export interface Report {
  json: unknown;
  text: string;
}

/** A file, written to standard output as it is read. */
export interface FileReport {
  chunks: AsyncIterable<string>;
}

/** Takes its command's arguments in the order declared, and then its options. */
export type Operation = (context: Context, ...input: never[]) => Promise<Report | FileReport>;

/** Runs one operation on the instance's data. The jobs that it queues wait for the server. */
export async function operate(
  shell: Shell,
  operation: Operation,
  args: unknown[],
  { json, playground, ...options }: { json?: boolean; playground?: boolean },
): Promise<void> {
  const config = readConfig(shell.readEnvironment(), { playground });
  if (config.playground !== 'off') shell.stderr.write('Using the playground’s data, in playground.db.\n');

  const core = await openCore(config);
  try {
    const report = await operation({ core, config, shell }, ...([...args, options] as never[]));
    if ('chunks' in report) return await writeFile(shell, report);

    shell.stdout.write(`${printable(json ? JSON.stringify(report.json, null, 2) : report.text)}\n`);
  } finally {
    await core.close();
  }
}

async function writeFile({ stdout }: Shell, { chunks }: FileReport): Promise<void> {
  await pipeline(chunks, stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    // The reader has had enough, as `head` does.
    if (error.code !== 'EPIPE') throw error;
  });
}
