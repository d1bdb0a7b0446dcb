/**
 * What Usher says, in no platform's markup. Every string is literal text: an adapter shows it
 * so that it cannot ping, link or style anything. Only a `link` span is ever clickable.
 */
export interface Card {
  tone: 'info' | 'success' | 'warning' | 'error';
  title?: string;
  blocks: Block[];
}

export type Block =
  | { kind: 'text'; line: Line }
  /** Small print. */
  | { kind: 'note'; line: Line }
  | { kind: 'list'; lines: Line[] }
  /** One line for the reader to copy, in a fixed-width font. */
  | { kind: 'copy'; text: string }
  /** Each label makes sense by itself, since a platform may gather all of a card's buttons below it. */
  | { kind: 'buttons'; buttons: Button[] };

export type Line = Span[];

export type Span =
  | string
  | { kind: 'strong'; text: string }
  | { kind: 'code'; text: string }
  /** An address that Usher made. Shown whole, and never previewed. */
  | { kind: 'link'; url: string }
  /** Shown in the reader's own zone. */
  | { kind: 'time'; at: Date; precision: 'day' | 'minute' }
  | { kind: 'channel'; externalId: string };

export interface Button {
  label: string;
  /** Handed back to `Chat.press`. Unique within its card. */
  action: string;
  style?: 'primary' | 'danger';
}

/** The least that any platform allows; `Chat` keeps every card within these. */
export const MAX_ACTION_LENGTH = 100;
export const MAX_BUTTONS = 25;

type Piece = Span | Line | number | null | undefined | false;

/** Builds a line from a template, leaving out empty pieces: line`Ask ${strong(name)}`. */
export function line(texts: TemplateStringsArray, ...pieces: Piece[]): Line {
  return texts
    .flatMap((text, index): Piece[] => [text, pieces[index]])
    .flat()
    .map((piece) => (typeof piece === 'number' ? piece.toLocaleString('en') : piece))
    .filter((piece): piece is Span => Boolean(piece));
}

export const strong = (text: string): Span => ({ kind: 'strong', text });
export const code = (text: string): Span => ({ kind: 'code', text });
export const link = (url: string): Span => ({ kind: 'link', url });
export const day = (at: Date): Span => ({ kind: 'time', at, precision: 'day' });
export const moment = (at: Date): Span => ({ kind: 'time', at, precision: 'minute' });
export const channel = (externalId: string): Span => ({ kind: 'channel', externalId });

export const text = (...template: Parameters<typeof line>): Block => ({
  kind: 'text',
  line: line(...template),
});
export const note = (...template: Parameters<typeof line>): Block => ({
  kind: 'note',
  line: line(...template),
});
export const copy = (text: string): Block => ({ kind: 'copy', text });

export function list(lines: Line[]): Block | null {
  return lines.length > 0 ? { kind: 'list', lines } : null;
}

export function buttons(...offered: (Button | null | false)[]): Block | null {
  const present = offered.filter((button): button is Button => Boolean(button));
  return present.length > 0 ? { kind: 'buttons', buttons: present } : null;
}

export function card(tone: Card['tone'], ...blocks: (Block | null | undefined | false)[]): Card {
  return { tone, blocks: blocks.filter((block): block is Block => Boolean(block)) };
}

export function titled(title: string, body: Card): Card {
  return { ...body, title };
}
