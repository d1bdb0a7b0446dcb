import { type ListRow, readRole } from '../core/imports/list-rows.js';
import { MAX_LINES } from './lines.js';

export type Entry = Omit<ListRow, 'line'>;

const MAX_WORDS_EACH = 16;
export const MAX_SIGNS = 2 * MAX_LINES;

const MENTION = /^<@!?([\w-]{1,64})(?:\|[^<>]*)?>$/;
const PIECE = /"[^"]*"|<[^<>]*>|\([^()]*\)|[^\s<]+|</g;
/** What stands between or before the entries of a list. */
const FILLER = /^(and|&|[-*•–,;.|]|\d+[.)]|(to|cc|bcc):)$/i;
const DASH = / [-–—]$/;

/** Whether a cell is meant as an address or a mention, be it a good one or not. */
export function namesSomeone(cell: string): boolean {
  return /\S@/.test(cell);
}

/** The people in a cell: addresses, `Name <address>` and mentions. Other words are kept, to be reported. */
export function entriesIn(cell: string): Entry[] {
  if (isProse(cell)) return [{ address: cell }];

  const pieces = cell.match(PIECE) ?? [];
  const entries: Entry[] = [];
  let words: string[] = [];

  function add(entry?: Entry): void {
    const last = entries.at(-1);
    const rest = words.join(' ');
    words = [];

    if (last && readRole(rest)) last.role = rest;
    else if (last && /^\([^@]*\)$/.test(rest)) last.name ??= rest.slice(1, -1);
    else if (rest) entries.push({ address: rest });
    if (entry) entries.push(entry);
  }

  for (const [index, piece] of pieces.entries()) {
    const userId = MENTION.exec(piece)?.[1];
    const isNameOfNext =
      pieces[index + 1] === `<${unquoted(piece)}>` || isQuotedName(piece, pieces[index + 1]);

    if (userId) add({ userIds: [userId] });
    else if (!namesSomeone(piece) || isNameOfNext) {
      if (words.length > 0 || !FILLER.test(piece)) words.push(piece);
    } else if (piece.startsWith('<')) {
      const name = unquoted(words.splice(0).join(' ')) || undefined;
      add({ name, address: piece.slice(1, -1).replace(/^mailto:([^|]*)\|.*/i, '$1') });
    } else if (entries.length === 0 && isLabelled(words, piece)) {
      const name = unquoted(words.splice(0).join(' ').replace(DASH, ''));
      add({ name, address: piece.replace(/^\(|[).,;]$/g, '') });
    } else {
      // "jo se@example.com" must not invite se@example.com, so words before a bare address spoil it.
      const before = entries.length > 0 && endsEntry(words.join(' ')) ? [] : words.splice(0);
      add({ address: [...before, unquoted(piece.replace(/[.,;]$/, ''))].join(' ') });
    }
  }

  add();
  return entries;
}

/** Too many words for its addresses. Taking a long one apart would be slow, and would find no list. */
function isProse(cell: string): boolean {
  const limit = MAX_WORDS_EACH * Math.max(1, countSigns(cell));
  return cell.split(/[ <("]/, limit + 1).length > limit;
}

/** How many `@` a text has, up to more than any list within the limit could: `Name <address>` may have two. */
export function countSigns(text: string): number {
  return text.split('@', MAX_SIGNS + 2).length - 1;
}

/** `Ada (ada@example.com)` or `Ada - ada@example.com`. */
const isLabelled = (words: string[], piece: string): boolean =>
  words.length > 0 && (/^\(\S+\)$/.test(piece) || DASH.test(words.join(' ')));

const endsEntry = (rest: string): boolean => readRole(rest) !== null || /^\([^@]*\)$/.test(rest);

const isQuotedName = (piece: string, next = ''): boolean => /^["']/.test(piece) && /^<[^@]/.test(next);

const unquoted = (text: string): string => text.replace(/^["'“‘](.*)["'”’]$/, '$1');
