import { asRefusal } from '../core/as-refusal.js';
import type { Core } from '../core/core.js';
import type { Page } from '../core/paging.js';
import { findSavedAction, saveAction } from '../core/saved-actions.js';
import { type Block, type Button, buttons, type Card, MAX_ACTION_LENGTH, note } from './cards.js';
import { isCommandName } from './command-table.js';
import type { Invocation } from './conversation.js';
import { formFor } from './forms.js';

/** Buttons outlive releases in people's DMs, so a name here keeps its meaning. */
export type ActionName =
  | 'accept'
  | 'decline'
  | 'revoke'
  | 'resend'
  | 'remove'
  | 'cancel'
  | 'run'
  | 'run-beside'
  | 'ask-remove'
  | 'ungrant'
  | 'retry'
  | 'dismiss'
  | 'unlink'
  | 'delete'
  | 'same-address'
  | 'approve'
  | 'deny'
  | 'extend'
  | 'raise'
  | 'prolong'
  | 'import'
  | 'import-rows'
  | 'import-page'
  | 'webhook'
  | 'cascade';

const SAVED = 'saved:';

/** An action is its name and arguments, with colons between. It confers nothing: whoever presses is checked then. */
export function action(name: ActionName, ...args: string[]): string {
  return [name, ...args].join(':');
}

export function runAction(
  { command, options, cursor = '' }: Invocation,
  name: 'run' | 'run-beside' = 'run',
): string {
  return action(name, command, cursor, new URLSearchParams(options).toString());
}

export function readRunAction([command = '', cursor, query]: string[]): Invocation | null {
  if (!isCommandName(command)) return null;

  return { command, options: Object.fromEntries(new URLSearchParams(query)), cursor: cursor || undefined };
}

export function pageButtons(invocation: Invocation, page: Omit<Page<unknown>, 'items'>): Block | null {
  const to = (label: string, cursor: string | null): Button | null =>
    cursor ? { label, action: runAction({ ...invocation, cursor }) } : null;

  return buttons(to('Previous', page.previousCursor), to('Next', page.nextCursor));
}

/** Swaps each action that no platform could carry for a reference to it. */
export async function shortenActions(core: Core, card: Card): Promise<Card> {
  const shorten = async (button: Button): Promise<Button> =>
    button.action.length > MAX_ACTION_LENGTH && !formFor(button.action)
      ? { ...button, action: SAVED + (await saveAction(core, button.action)) }
      : button;

  const blocks = card.blocks.map(async (block) => {
    if (block.kind !== 'buttons') return [block];

    try {
      return [{ ...block, buttons: await Promise.all(block.buttons.map(shorten)) }];
    } catch (error) {
      // The command has acted, and its reply may hold a link that is shown only once.
      if (asRefusal(error))
        return [note`Some buttons are missing, since Usher could not save them just now.`];
      throw error;
    }
  });
  return { ...card, blocks: (await Promise.all(blocks)).flat() };
}

export async function expandAction(core: Core, pressed: string): Promise<string> {
  return pressed.startsWith(SAVED)
    ? ((await findSavedAction(core, pressed.slice(SAVED.length))) ?? '')
    : pressed;
}
