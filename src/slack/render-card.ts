import type { ActionsBlock, KnownBlock, PlainTextElement, RichTextBlock } from '@slack/web-api';
import type { Block, Button, Card } from '../chat/cards.js';
import { plainText } from '../chat/plain-text.js';
import { shorten } from '../chat/shorten.js';
import { type Prose, richText } from './rich-text.js';

const MAX_BLOCKS = 50;
const MAX_HEADER_LENGTH = 150;
const MAX_BUTTON_LABEL_LENGTH = 75;
const MAX_ACTION_ID_LENGTH = 255;
const MAX_FALLBACK_LENGTH = 4000;

/** Starts the `action_id` of each button on a card. Its `value` is the card's action. */
export const PRESS_PREFIX = 'press:';

const TONE_EMOJI = { info: null, success: 'white_check_mark', warning: 'warning', error: 'no_entry' };

/** Turns off every way in which Slack would link, style or preview text by itself. */
const LITERAL = { mrkdwn: false, parse: 'none', unfurl_links: false, unfurl_media: false } as const;

export type SlackMessage = { text: string; blocks: KnownBlock[] } & typeof LITERAL;

export function renderCard(card: Card): SlackMessage {
  const header: KnownBlock[] = card.title
    ? [{ type: 'header', text: plain(card.title, MAX_HEADER_LENGTH) }]
    : [];

  const spread = card.blocks.flatMap((block) => gather([block]));
  const body = header.length + spread.length <= MAX_BLOCKS ? spread : gather(card.blocks);
  showTone(card.tone, body);

  return { text: fallback(card), blocks: [...header, ...body], ...LITERAL };
}

/** All the text in one Slack block, and all the buttons in another below it. */
function gather(blocks: Block[]): (RichTextBlock | ActionsBlock)[] {
  const prose = blocks.filter((block): block is Prose => block.kind !== 'buttons');
  const gathered: (RichTextBlock | ActionsBlock)[] = [
    { type: 'rich_text', elements: prose.flatMap((block) => richText(block) ?? []) },
    actions(blocks.flatMap((block) => (block.kind === 'buttons' ? block.buttons : []))),
  ];

  return gathered.filter((block) => block.elements.length > 0);
}

function actions(buttons: Button[]): ActionsBlock {
  return {
    type: 'actions',
    elements: buttons.map(({ label, action, style }) => ({
      type: 'button',
      text: plain(label, MAX_BUTTON_LABEL_LENGTH),
      action_id: shorten(PRESS_PREFIX + action, MAX_ACTION_ID_LENGTH),
      value: action,
      style,
    })),
  };
}

function showTone(tone: Card['tone'], [first]: (RichTextBlock | ActionsBlock)[]): void {
  const name = TONE_EMOJI[tone];
  const opening = first?.elements[0];
  if (!name || opening?.type !== 'rich_text_section') return;

  opening.elements.unshift({ type: 'emoji', name }, { type: 'text', text: ' ' });
}

export function plain(text: string, maxLength: number): PlainTextElement {
  return { type: 'plain_text', text: shorten(text, maxLength), emoji: false };
}

/** What notifications and screen readers get. */
function fallback(card: Card): string {
  const escaped = plainText(card).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return shorten(escaped, MAX_FALLBACK_LENGTH).replace(/&[a-z]*…$/, '…');
}
