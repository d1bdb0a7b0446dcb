import { readLimited } from '../core/imports/list-rows.js';
import { Refusal } from '../core/refusal.js';

const TIMEOUT_MS = 30_000;

/** A file that someone gave a command, as its platform describes it. */
export interface Attachment {
  size: number;
  url: string;
}

/** The text of a `file` option. Only an adapter makes one: it cannot be typed. */
export function attachmentText({ size, url }: Attachment): string {
  return `${size} ${url}`;
}

export function readAttachment(text: string): Attachment {
  const [size, url = ''] = text.split(' ');
  return { size: Number(size), url };
}

export function isAtOrigin(url: string, origins: string[]): boolean {
  return URL.canParse(url) && origins.includes(new URL(url).origin);
}

/** Fetches a file from one of a platform's own origins, and follows no redirect. */
export async function downloadFile(url: string, origins: string[], token?: string): Promise<Buffer> {
  const failure = new Refusal('unavailable', 'Usher could not fetch that file. Attach it again.');
  if (!isAtOrigin(url, origins)) throw failure;

  try {
    const { ok, body } = await fetch(url, {
      headers: token ? { authorization: `Bearer ${token}` } : {},
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (ok && body) return await readLimited(body);

    await body?.cancel();
    throw failure;
  } catch (error) {
    throw error instanceof Refusal ? error : failure;
  }
}
