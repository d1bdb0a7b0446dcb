import { channelMention, TimestampStyles, time } from 'discord.js';
import type { Block, Line, Span } from '../../chat/cards.js';
import { escapeCode, escapeText, GAP } from './escape-text.js';

/** Runs short enough that each fits in a message once escaped. */
const RAW_RUN = /.{1,500}/gsu;
const ESCAPED_RUN = /(?:\\.|[^\\]){1,500}/gsu;

/** A block as lines of Discord markup, each at most `room` long and whole by itself. */
export function renderLines(block: Block, room: number): string[] {
  switch (block.kind) {
    case 'text':
      return wrap('', block.line, room);
    case 'note':
      return wrap('-# ', block.line, room);
    case 'list':
      return block.lines.flatMap((line) => wrap('- ', line, room));
    case 'copy': {
      const whole = codeBlock(block.text);
      return whole.length <= room ? [whole] : runs(block.text, RAW_RUN).map(codeBlock);
    }
    case 'buttons':
      return [];
  }
}

function wrap(prefix: string, line: Line, room: number): string[] {
  const lines: string[] = [];
  let current = prefix;

  for (const piece of joinStrings(line).flatMap(pieces)) {
    if (current.length + piece.length > room) {
      lines.push(current);
      // The gap keeps what follows from being read as a heading or a list.
      current = prefix + GAP;
    }
    current += piece;
  }

  return [...lines, current].filter((each) => each.trim() !== prefix.trim());
}

/** Neighbouring strings are escaped together, or `https:` and `//…` would pass apart and meet as a link. */
function joinStrings(line: Line): Line {
  const joined: Line = [];
  for (const span of line) {
    const last = joined.at(-1);
    if (typeof span === 'string' && typeof last === 'string') joined[joined.length - 1] = last + span;
    else joined.push(span);
  }
  return joined;
}

/** A span as markup, in the pieces between which a message may end. */
function pieces(span: Span): string[] {
  if (typeof span === 'string') return runs(escapeText(span), ESCAPED_RUN);

  switch (span.kind) {
    case 'strong':
      return keepApart(runs(escapeText(span.text), ESCAPED_RUN).map((run) => `**${run}**`));
    case 'code':
      return keepApart(runs(span.text, RAW_RUN).map(inlineCode));
    case 'link':
      return [`<${span.url}>`];
    case 'channel':
      return [channelMention(span.externalId)];
    case 'time':
      return [time(span.at, span.precision === 'day' ? TimestampStyles.LongDate : 'f')];
  }
}

const runs = (text: string, run: RegExp): string[] => text.match(run) ?? [];

const keepApart = (marked: string[]): string[] => marked.map((each, index) => (index ? GAP + each : each));

const codeBlock = (text: string): string => `\`\`\`\n${escapeCode(text)}\n\`\`\``;

function inlineCode(text: string): string {
  const fence = text.includes('`') ? '``' : '`';
  return fence + escapeCode(text) + fence;
}
