import { readExpiry, readLength } from '../../../../chat/parsing/read-expiry.js';
import type { WantedTerms } from '../../../../core/invites/invite-terms.js';
import { ROLES } from '../../../../core/members/roles.js';
import { invalid, Refusal } from '../../../../core/refusal.js';
import { oneLine } from '../../../../core/user-text.js';
import { anyOf, quoted } from '../../../../core/wording.js';
import type { Typed } from '../../take-form.js';

// In all of these, an empty field is `undefined`, and `null` is no limit.

export function textIn(typed: Typed, field: string): string | undefined {
  return oneLine(typed(field)) || undefined;
}

export function choiceIn<Choice extends string>(
  typed: Typed,
  field: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === typed(field));
  if (!choice) throw invalid(field, `The ${field} must be ${anyOf(choices)}. Choose one of those.`);

  return choice;
}

export function countIn(typed: Typed, field: string): number | null | undefined {
  const text = textIn(typed, field);
  if (text === undefined) return undefined;
  if (/^(unlimited|none|no (cap|limit))$/i.test(text)) return null;
  if (/^(\d+|\d{1,3}([, ]\d{3})+)$/.test(text)) return Number(text.replace(/\D/g, ''));

  throw invalid(field, `${quoted(text)} is not a whole number. Write it like 25, or unlimited.`);
}

export function expiryIn(typed: Typed, field: string, now: Date): Date | null | undefined {
  return asInChat(typed, field, (text) => readExpiry(field, text, now));
}

/** The terms that inviting and importing share. */
export function termsIn(typed: Typed, now: Date): WantedTerms {
  return {
    role: typed('role') ? choiceIn(typed, 'role', ROLES) : undefined,
    expiresAt: expiryIn(typed, 'expires_at', now),
    note: typed('note'),
    membershipSeconds: asInChat(typed, 'membership_seconds', (text) =>
      readLength('membership_seconds', text),
    ),
  };
}

/** Chat's examples start with the option's name, which nobody types in a form. */
function asInChat<Value>(typed: Typed, field: string, read: (text: string) => Value): Value | undefined {
  const text = textIn(typed, field);

  try {
    return text === undefined ? undefined : read(text);
  } catch (error) {
    throw error instanceof Refusal ? invalid(field, error.message.replaceAll(`${field}:`, '')) : error;
  }
}

/** The cursor of a list that is paged by position. */
export function startIn(cursor = ''): number {
  return /^\d{1,7}$/.test(cursor) ? Number(cursor) : 0;
}
