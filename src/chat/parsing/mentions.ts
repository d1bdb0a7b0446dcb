import { invalid, type Refusal } from '../../core/refusal.js';
import { quoted } from '../../core/wording.js';

const MENTIONS = {
  user: /^<@!?([\w-]{1,64})(?:\|[^<>]*)?>$/,
  channel: /^<#([\w-]{1,64})(?:\|[^<>]*)?>$/,
  group: /^<!subteam\^([\w-]{1,64})(?:\|[^<>]*)?>$/,
  role: /^<@&([\w-]{1,64})>$/,
};

type MentionKind = keyof typeof MENTIONS;

export function mentionKind(mention: string): MentionKind | null {
  return (Object.keys(MENTIONS) as MentionKind[]).find((kind) => MENTIONS[kind].test(mention)) ?? null;
}

export function readUser(field: string, text: string): string {
  const id = MENTIONS.user.exec(text)?.[1];
  if (id) return id;

  if (/^<[@!#]/.test(text))
    throw invalid(field, 'That mention is a channel or a group, not a person. Name each person.');

  throw notAMention(field, text);
}

/** Names are not unique, so one is never looked up. */
export function notAMention(field: string, text: string, kind: MentionKind = 'user'): Refusal {
  const cure = `Type ${kind === 'channel' ? '#' : '@'} and pick the ${kind === 'user' ? 'person' : kind}`;
  return invalid(field, `${quoted(text)} is plain text, not a mention. ${cure} from the list.`);
}

export function readTarget(field: string, kind: Exclude<MentionKind, 'user'>, text: string): string {
  const id = MENTIONS[kind].exec(text)?.[1];
  if (id) return id;

  throw invalid(
    field,
    `${quoted(text)} is not a ${kind} mention. Type ${kind === 'channel' ? '#' : '@'} and pick the ${kind} from the list.`,
  );
}

export interface People {
  userIds: string[];
  /** As typed. */
  addresses: string[];
}

const NAME_BEFORE_ADDRESS = /(?<=^|[\s,;])(?:[^\s,;<>@]+ ){1,6}<([^\s<>@#!][^\s<>]*@[^\s<>]+)>/g;

/** The mentions and addresses in a list as people write it: with spaces, commas or "and" between them. */
export function readPeople(field: string, text: string): People {
  const entries = text.replace(NAME_BEFORE_ADDRESS, '$1').match(/<[^<>]*>|[^\s,;<]+|</g) ?? [];
  const named = entries.filter((entry) => !/^(and|&)$/i.test(entry));
  if (named.length === 0)
    throw invalid(field, 'That names nobody. Type @ and pick each person from the list.');

  const isAddress = (entry: string): boolean => /^<?[^<@#!][^@]*@/.test(entry);
  return {
    userIds: named.filter((entry) => !isAddress(entry)).map((entry) => readUser(field, entry)),
    addresses: named.filter(isAddress).map((entry) => entry.replace(/\.$/, '')),
  };
}
