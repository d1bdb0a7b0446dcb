import { areUnique, demand, isSized } from './refusal.js';

export interface MessageBody {
  content?: string;
  components?: { components: { label: string; custom_id: string; style: number }[] }[];
  embeds?: unknown[];
  allowed_mentions?: { parse?: string[]; users?: string[]; roles?: string[] };
  flags?: number;
  nonce?: string;
  enforce_nonce?: boolean;
}

export const buttonsOf = (body: MessageBody) => (body.components ?? []).flatMap((row) => row.components);

/** Discord's limits on a message, those that its published spec misses included. */
export function checkMessage(body: MessageBody): void {
  const { content = '', components: rows = [], allowed_mentions: allowed } = body;
  const buttons = buttonsOf(body);

  demand(content.trim() || buttons.length > 0, 'a message cannot be empty');
  demand(content.length <= 2000, 'content is at most 2000 characters');
  demand(!/\p{Surrogate}/u.test(content + buttons.map((each) => each.label)), 'text is whole characters');
  demand(!body.embeds?.length, 'the stand-in does not read embeds');
  demand((body.nonce ?? '').length <= 25, 'a nonce is at most 25 characters');
  demand(!(allowed?.parse?.includes('users') && allowed.users?.length), 'users are parsed or listed');

  demand(rows.length <= 5, 'a message has at most 5 rows');
  for (const row of rows)
    demand(row.components.length > 0 && row.components.length <= 5, 'a row has 1 to 5 buttons');

  demand(areUnique(buttons.map((button) => button.custom_id)), 'each custom_id is unique');
  for (const button of buttons) {
    demand(isSized(button.label, 80), 'a label is 1 to 80 characters');
    demand(isSized(button.custom_id, 100), 'a custom_id is 1 to 100 characters');
  }
}
