import type { Config } from './config.js';
import { SetupError } from './setup-error.js';

const PARTS = ['http', 'chat', 'jobs'] as const;

/** Which parts of Usher this process runs. */
export type Parts = Record<(typeof PARTS)[number], boolean>;

/** Reads `--only`. Without it, a process runs every part. */
export function readParts(only: string | undefined): Parts {
  const named: readonly string[] = only === undefined ? PARTS : (only.toLowerCase().match(/[^\s,]+/g) ?? []);

  if (named.length === 0 || !named.every((name) => PARTS.some((part) => part === name)))
    throw new SetupError('--only takes http, chat or jobs, or several with commas between, like http,chat.');

  return { http: named.includes('http'), chat: named.includes('chat'), jobs: named.includes('jobs') };
}

export function requireSplittable({ playground, parts, publicUrl, smtp }: Config): void {
  if (playground !== 'off')
    throw new SetupError(
      'The playground lives in one process, so it takes no --only. Leave that out, or set a platform, PUBLIC_URL or DATABASE_URL.',
    );

  if (smtp && !publicUrl && !parts.http)
    throw new SetupError(
      'This process serves no pages, so its mails would link to nothing. Set PUBLIC_URL to the address of those that do.',
    );
}
