import type { AnyBlock, ModalView } from '@slack/web-api';
import { type Card, card, note } from '../../chat/cards.js';
import { plain, renderCard } from '../render-card.js';

export const MAX_TITLE_LENGTH = 24;
const MAX_BLOCKS = 100;

/** `earlier` stays below the card, since it may hold a link that can never be shown again. */
export function cardModal(shown: Card, earlier: AnyBlock[] = []): ModalView {
  const below = earlier.length > 0 ? [{ type: 'divider' }, ...earlier] : [];

  return {
    type: 'modal',
    title: plain('Usher', MAX_TITLE_LENGTH),
    close: plain('Close', MAX_TITLE_LENGTH),
    blocks: [...renderCard(shown).blocks, ...below].slice(0, MAX_BLOCKS),
  };
}

export const WAITING = cardModal(card('info', note`One moment…`));
