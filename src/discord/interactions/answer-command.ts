import { MessageFlags } from 'discord.js';
import type { Chat, Reply } from '../../chat/platform.js';
import { renderCard } from '../messages/render-card.js';
import type { Directory } from '../rest/directory.js';
import type { AckPriority } from './ack-priority.js';
import { lookupFailed, UNKNOWN_INTERACTION } from './fallback-replies.js';
import { type CommandInteraction, readCommand } from './read-command.js';
import { readOrigin } from './read-origin.js';
import { editThenFollowUp } from './send-reply.js';

export async function answerCommand(
  interaction: CommandInteraction,
  chat: Chat,
  directory: Directory,
  acks: AckPriority,
): Promise<void> {
  // If this fails the command does not run: its caller has been told that it failed, and could get no reply.
  await acks.after(interaction.deferReply({ flags: MessageFlags.Ephemeral }));

  const reply = await run(interaction, chat, directory);
  if (reply) await editThenFollowUp(interaction, renderCard(reply.card));
  else await interaction.deleteReply();
}

async function run(interaction: CommandInteraction, chat: Chat, directory: Directory): Promise<Reply | null> {
  const command = readCommand(interaction);
  if (!command || !interaction.guildId) return UNKNOWN_INTERACTION;

  return readOrigin(interaction, interaction.guildId, directory).then(
    (origin) => chat.run(origin, command.name, command.options),
    lookupFailed,
  );
}
