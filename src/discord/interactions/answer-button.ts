import type { ButtonInteraction } from 'discord.js';
import type { Chat } from '../../chat/platform.js';
import { readCustomId } from '../messages/custom-id.js';
import { renderCard } from '../messages/render-card.js';
import type { Directory } from '../rest/directory.js';
import type { AckPriority } from './ack-priority.js';
import { lookupFailed, UNKNOWN_INTERACTION } from './fallback-replies.js';
import { readOrigin } from './read-origin.js';
import { editThenFollowUp, followUp } from './send-reply.js';

export async function answerButton(
  interaction: ButtonInteraction,
  chat: Chat,
  directory: Directory,
  acks: AckPriority,
): Promise<void> {
  // Shows nothing, and leaves open whether the reply edits the pressed message or is a new one.
  await acks.after(interaction.deferUpdate());

  const pressed = readCustomId(interaction.customId, interaction.guildId);
  if (!pressed) return followUp(interaction, renderCard(UNKNOWN_INTERACTION.card));

  const reply = await readOrigin(interaction, pressed.guildId, directory).then(
    (origin) => chat.press(origin, pressed.action),
    lookupFailed,
  );
  if (!reply) return;

  const parts = renderCard(reply.card, interaction.guildId ? undefined : pressed.guildId);
  await (reply.replaces ? editThenFollowUp : followUp)(interaction, parts);
}
