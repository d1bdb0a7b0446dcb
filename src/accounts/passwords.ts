import { hash, verify } from '@node-rs/argon2';
import { tooBusy } from '../core/as-refusal.js';
import { invalid } from '../core/refusal.js';
import { counted } from '../core/wording.js';

export const MIN_PASSWORD_LENGTH = 8;
const MAX_PASSWORD_LENGTH = 1_000;

/** Some ten seconds of hashing. */
const MAX_WAITING = 1_000;

let decoy: Promise<string> | undefined;
let waiting = 0;

/** Argon2id, which is the library's default. */
export function hashPassword(field: string, password: string): Promise<string> {
  const length = [...password].length;
  if (length < MIN_PASSWORD_LENGTH || length > MAX_PASSWORD_LENGTH) {
    throw invalid(
      field,
      `The password has ${counted(length, 'character')}. Choose one of ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH.toLocaleString('en')}.`,
    );
  }
  return inTurn(() => hash(password.normalize('NFC')));
}

/** Takes as long with no hash as with one, so that the time does not show who has an account. */
export async function isPassword(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  if (password.length > 2 * MAX_PASSWORD_LENGTH) return false;

  decoy ??= hash('decoy');
  const known = passwordHash ?? (await decoy);
  const matches = await inTurn(() => verify(known, password.normalize('NFC')));
  return matches && Boolean(passwordHash);
}

async function inTurn<Result>(hashing: () => Promise<Result>): Promise<Result> {
  if (waiting >= MAX_WAITING) throw tooBusy();

  waiting += 1;
  return hashing().finally(() => {
    waiting -= 1;
  });
}
