import { readExpiry, readLength } from '../../chat/parsing/read-expiry.js';
import { invalid, Refusal } from '../../core/refusal.js';
import { oneLine } from '../../core/user-text.js';

export function readExpiresOption(text: string | undefined, now: Date): Date | null | undefined {
  return text === undefined ? undefined : asOption('expires', (name) => readExpiry(name, oneLine(text), now));
}

/** In seconds. */
export function readForOption(text: string | undefined): number | null | undefined {
  return text === undefined ? undefined : asOption('for', (name) => readLength(name, oneLine(text)));
}

/** As in chat, but for how the examples in a refusal are spelled. */
function asOption<Value>(name: string, read: (name: string) => Value): Value {
  try {
    return read(name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw invalid(name, error.message.replaceAll(` ${name}:`, ` --${name} `));
  }
}
