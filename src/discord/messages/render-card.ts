import {
  type APIActionRowComponent,
  type APIButtonComponent,
  ButtonStyle,
  ComponentType,
  MessageFlags,
} from 'discord.js';
import { type Block, type Button, type Card, strong, text } from '../../chat/cards.js';
import { shorten } from '../../chat/shorten.js';
import { writeCustomId } from './custom-id.js';
import { GAP } from './escape-text.js';
import { MAX_BUTTON_LABEL_LENGTH, MAX_BUTTONS_PER_ROW, MAX_CONTENT_LENGTH } from './limits.js';
import { renderLines } from './render-lines.js';

export interface RenderedMessage {
  content: string;
  components: APIActionRowComponent<APIButtonComponent>[];
  allowedMentions: { parse: [] };
  flags: MessageFlags.SuppressEmbeds;
}

const BUTTON_STYLES = { primary: ButtonStyle.Primary, danger: ButtonStyle.Danger } as const;

const partNumber = (part: number, parts: number): string => `\n-# (${part}/${parts})`;
const ROOM = MAX_CONTENT_LENGTH - partNumber(999, 999).length;

/**
 * A card as one message, or as numbered parts when it is too long, with the buttons on the last.
 * `directFromGuildId` is for a card that goes to a DM: the server that it speaks for.
 */
export function renderCard(card: Card, directFromGuildId?: string): RenderedMessage[] {
  const blocks: Block[] = card.title ? [text`${strong(card.title)}`, ...card.blocks] : card.blocks;
  const contents = pack(blocks.flatMap((block) => renderLines(block, ROOM)));
  const buttons = blocks.flatMap((block) => (block.kind === 'buttons' ? block.buttons : []));

  return contents.map((content, index) => ({
    content: contents.length > 1 ? content + partNumber(index + 1, contents.length) : content,
    components: index === contents.length - 1 ? rows(buttons, directFromGuildId) : [],
    allowedMentions: { parse: [] },
    flags: MessageFlags.SuppressEmbeds,
  }));
}

function pack(lines: string[]): string[] {
  const contents: string[] = [];
  for (const line of lines) {
    const last = contents.at(-1);
    if (last && last.length + 1 + line.length <= ROOM) contents[contents.length - 1] = `${last}\n${line}`;
    else contents.push(line);
  }

  // Discord refuses an empty message.
  return contents.length > 0 ? contents : [GAP];
}

function rows(buttons: Button[], directFromGuildId?: string): RenderedMessage['components'] {
  const rendered = buttons.map(
    (button): APIButtonComponent => ({
      type: ComponentType.Button,
      style: button.style ? BUTTON_STYLES[button.style] : ButtonStyle.Secondary,
      label: shorten(button.label, MAX_BUTTON_LABEL_LENGTH),
      custom_id: writeCustomId(button.action, directFromGuildId),
    }),
  );

  return Array.from({ length: Math.ceil(rendered.length / MAX_BUTTONS_PER_ROW) }, (_, row) => ({
    type: ComponentType.ActionRow,
    components: rendered.slice(row * MAX_BUTTONS_PER_ROW, (row + 1) * MAX_BUTTONS_PER_ROW),
  }));
}
