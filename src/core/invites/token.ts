import { createHash, randomBytes } from 'node:crypto';

/** Letters and digits only, since chat markup mangles `_` and `-`. */
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const TOKEN_BYTES = 32;

/** How many base-62 digits hold 32 bytes. */
export const TOKEN_LENGTH = 43;

export function newToken(): string {
  let value = BigInt(`0x${randomBytes(TOKEN_BYTES).toString('hex')}`);
  let token = '';

  for (let place = 0; place < TOKEN_LENGTH; place++) {
    token += DIGITS[Number(value % 62n)];
    value /= 62n;
  }
  return token;
}

export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** The token in a link as people paste it: whole or bare, perhaps with the sentence's punctuation still on it. */
export function tokenIn(text: string): string {
  const [, afterPath] = /\/invite\/(.*)/is.exec(text) ?? [];
  return /[A-Za-z0-9]+/.exec(afterPath ?? text)?.[0] ?? '';
}
