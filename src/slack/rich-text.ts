import type { RichTextBlockElement, RichTextElement, RichTextSection } from '@slack/web-api';
import type { Block, Line, Span } from '../chat/cards.js';
import { plainSpan } from '../chat/plain-text.js';

export type Prose = Exclude<Block, { kind: 'buttons' }>;

const DATE_FORMATS = { day: '{date_short}', minute: '{date_short} at {time}' };

/**
 * Rich text is the one format in which Slack reads no markup: mrkdwn has no escape for `*`, `_` or `~`.
 * Gives `null` for a block with nothing in it, which Slack would refuse.
 */
export function richText(block: Prose): RichTextBlockElement | null {
  switch (block.kind) {
    case 'text':
      return section(block.line);
    case 'note':
      return section(block.line, { italic: true });
    case 'list': {
      const elements = block.lines.flatMap((line) => section(line) ?? []);
      return elements.length > 0 ? { type: 'rich_text_list', style: 'bullet', elements } : null;
    }
    case 'copy':
      return block.text
        ? { type: 'rich_text_preformatted', elements: [{ type: 'text', text: block.text }] }
        : null;
  }
}

function section(line: Line, style?: { italic: true }): RichTextSection | null {
  const elements = line.filter((span) => plainSpan(span) !== '').map((span) => element(span, style));
  return elements.length > 0 ? { type: 'rich_text_section', elements } : null;
}

function element(span: Span, style?: { italic: true }): RichTextElement {
  if (typeof span === 'string') return { type: 'text', text: span, style };

  switch (span.kind) {
    case 'strong':
      return { type: 'text', text: span.text, style: { ...style, bold: true } };
    case 'code':
      return { type: 'text', text: span.text, style: { code: true } };
    case 'link':
      return { type: 'link', url: span.url };
    case 'channel':
      return { type: 'channel', channel_id: span.externalId };
    case 'time':
      return {
        type: 'date',
        timestamp: Math.floor(span.at.getTime() / 1000),
        format: DATE_FORMATS[span.precision],
        fallback: plainSpan(span),
        style,
      };
  }
}
