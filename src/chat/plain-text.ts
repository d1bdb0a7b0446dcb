import type { Block, Card, Line, Span } from './cards.js';

/** A card as unformatted text, for notifications and screen readers. The result is not escaped. */
export function plainText(card: Card): string {
  return [card.title, ...card.blocks.flatMap(blockLines)].filter(Boolean).join('\n');
}

export function plainSpan(span: Span): string {
  if (typeof span === 'string') return span;

  switch (span.kind) {
    case 'strong':
    case 'code':
      return span.text;
    case 'link':
      return span.url;
    case 'channel':
      return `#${span.externalId}`;
    case 'time': {
      const iso = span.at.toISOString();
      return span.precision === 'day' ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
    }
  }
}

export function plainLine(line: Line): string {
  return line.map(plainSpan).join('');
}

function blockLines(block: Block): string[] {
  switch (block.kind) {
    case 'text':
    case 'note':
      return [plainLine(block.line)];
    case 'list':
      return block.lines.map((line) => `• ${plainLine(line)}`);
    case 'copy':
      return [block.text];
    case 'buttons':
      return [];
  }
}
