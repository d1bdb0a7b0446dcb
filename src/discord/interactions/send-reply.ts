import { setTimeout as sleep } from 'node:timers/promises';
import { MessageFlags, type RepliableInteraction } from 'discord.js';
import type { RenderedMessage } from '../messages/render-card.js';
import { toPlatformError } from '../rest/to-platform-error.js';

const EDIT_RETRY_WAITS_MS = [200, 1000];

/** Puts the first part in place of the placeholder or the pressed message. The rest follow in private. */
export async function editThenFollowUp(
  interaction: RepliableInteraction,
  parts: RenderedMessage[],
): Promise<void> {
  const [first, ...rest] = parts;
  if (first) await edit(interaction, first, EDIT_RETRY_WAITS_MS);
  await followUp(interaction, rest);
}

export async function followUp(interaction: RepliableInteraction, parts: RenderedMessage[]): Promise<void> {
  for (const part of parts) {
    await interaction.followUp({ ...part, flags: part.flags | MessageFlags.Ephemeral });
  }
}

/** An edit is safe to repeat, and worth it: a reply may hold a link that cannot be shown again. */
async function edit(
  interaction: RepliableInteraction,
  part: RenderedMessage,
  waitsMs: number[],
): Promise<void> {
  try {
    await interaction.editReply(part);
  } catch (error) {
    const [waitMs, ...later] = waitsMs;
    if (waitMs === undefined || toPlatformError(error).reason !== 'unavailable') throw error;

    await sleep(waitMs);
    await edit(interaction, part, later);
  }
}
