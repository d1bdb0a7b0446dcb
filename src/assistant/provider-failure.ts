import { APICallError } from 'ai';
import { type ModelSettings, PROVIDERS } from '../assistant-settings.js';
import { withoutTokens } from '../core/questions/plain-words.js';
import { Refusal } from '../core/refusal.js';
import { oneLine } from '../core/user-text.js';

const MAX_CAUSE_LENGTH = 300;

/** Providers repeat a key that they refuse, whole or with its middle starred out. */
const LOOKS_LIKE_KEY = /\S*\*{3,}\S*|\b(?:sk-|gsk_|AIza)[\w-]{6,}/g;

/** What went wrong at a provider, in words that anyone may be shown: with no key, and no address. */
export function providerFailure(error: unknown, settings: ModelSettings): Refusal {
  const { name, keyNames } = PROVIDERS[settings.provider];
  const failed = (message: string): Refusal => new Refusal('provider_failed', message);

  const status = APICallError.isInstance(error) ? error.statusCode : undefined;
  const networkCode = (status === undefined || status === 200) && codeIn(error);
  if (networkCode)
    return failed(
      `The connection to ${name} failed (${networkCode}). Try again, and tell whoever hosts Usher if this goes on.`,
    );

  const cure =
    status === 401 || status === 403
      ? `Whoever hosts Usher must check ${keyNames[0]}.`
      : status === 400 || status === 404
        ? 'Whoever hosts Usher must check the model’s name and AI_BASE_URL.'
        : 'Try again in a minute.';
  const cause = [status, causeOf(error, settings)].filter(Boolean).join(': ');
  return failed(`${name} gave no answer (${cause}). ${cure}`);
}

function codeIn(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;

  const { code } = error as NodeJS.ErrnoException;
  return typeof code === 'string' ? code : codeIn(error.cause);
}

function causeOf(error: unknown, { key, baseUrl }: ModelSettings): string {
  // An error in the middle of a stream is the provider's own object.
  const { message = error } = Object(error) as { message?: unknown };
  const said = [key, baseUrl].reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '[hidden]') : text),
    typeof message === 'string' ? message : 'an unknown error',
  );

  return oneLine(withoutTokens(said.slice(0, 2 * MAX_CAUSE_LENGTH).replace(LOOKS_LIKE_KEY, '[hidden]')))
    .slice(0, MAX_CAUSE_LENGTH)
    .toWellFormed()
    .replace(/\.$/, '');
}
