import { invalid, type Refusal } from '../../core/refusal.js';
import { quoted } from '../../core/wording.js';

const USER = /^<@!?([\w-]{1,64})(?:\|[^<>]*)?>$/;
const CHANNEL = /^<#([\w-]{1,64})(?:\|[^<>]*)?>$/;

export function mentionKind(mention: string): 'user' | 'channel' | null {
  if (USER.test(mention)) return 'user';

  return CHANNEL.test(mention) ? 'channel' : null;
}

export function readUser(field: string, text: string): string {
  const id = USER.exec(text)?.[1];
  if (id) return id;

  if (/^<[@!#]/.test(text))
    throw invalid(field, 'That mention is a channel or a group, not a person. Name each person.');

  throw notAMention(field, text);
}

/** Names are not unique, so one is never looked up. */
export function notAMention(field: string, text: string, kind: 'user' | 'channel' = 'user'): Refusal {
  const cure = kind === 'user' ? 'Type @ and pick the person' : 'Type # and pick the channel';
  return invalid(field, `${quoted(text)} is plain text, not a mention. ${cure} from the list.`);
}

export function readChannel(field: string, text: string): string {
  const id = CHANNEL.exec(text)?.[1];
  if (id) return id;

  throw invalid(
    field,
    `${quoted(text)} is not a channel mention. Type # and pick the channel from the list.`,
  );
}

/** The users in a list as people write it: with spaces, commas or "and" between them. */
export function readPeople(field: string, text: string): string[] {
  const entries = text.match(/<[^<>]*>|[^\s,;<]+|</g) ?? [];
  const named = entries.filter((entry) => !/^(and|&)$/i.test(entry));
  if (named.length === 0)
    throw invalid(field, 'That names nobody. Type @ and pick each person from the list.');

  return named.map((entry) => readUser(field, entry));
}
