import { hash, verify } from '@node-rs/argon2';
import { invalid } from '../core/refusal.js';

export const MIN_PASSWORD_LENGTH = 8;
const MAX_PASSWORD_LENGTH = 1_000;

let decoy: Promise<string> | undefined;

/** Argon2id, which is the library's default. */
export function hashPassword(field: string, password: string): Promise<string> {
  const length = [...password].length;
  if (length < MIN_PASSWORD_LENGTH || length > MAX_PASSWORD_LENGTH) {
    throw invalid(
      field,
      `The ${field} has ${length} characters. Choose one of ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH.toLocaleString('en')}.`,
    );
  }
  return hash(password.normalize('NFC'));
}

/** Takes as long with no hash as with one, so that the time does not show who has an account. */
export async function isPassword(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  if (password.length > 2 * MAX_PASSWORD_LENGTH) return false;

  decoy ??= hash('decoy');
  const matches = await verify(passwordHash ?? (await decoy), password.normalize('NFC'));
  return matches && Boolean(passwordHash);
}
