import type { Interaction } from 'discord.js';
import type { ChatUser, Origin } from '../../chat/platform.js';
import { type Directory, isAdministrator, rankIn, type Server } from '../rest/directory.js';

/** Who is acting in that server. Fails rather than guess when Discord cannot say. */
export async function readOrigin(
  interaction: Interaction,
  guildId: string,
  directory: Directory,
): Promise<Origin> {
  const server = await directory.server(guildId);
  const isInServer = interaction.guildId === guildId;
  const user = isInServer
    ? caller(interaction, server)
    : await directory.findUser(guildId, interaction.user.id);

  return {
    deliveryId: interaction.id,
    workspace: { platform: 'discord', externalId: guildId, name: server.name, commandPrefix: null },
    channelId: isInServer ? interaction.channelId : null,
    user: user ?? outsider(interaction),
  };
}

function caller({ user, memberPermissions }: Interaction, server: Server): ChatUser {
  return {
    externalId: user.id,
    name: user.displayName,
    rank: rankIn(server, user.id, isAdministrator(memberPermissions?.bitfield ?? 0n)),
    standing: user.bot ? 'bot' : 'active',
  };
}

function outsider({ user }: Interaction): ChatUser {
  return { externalId: user.id, name: user.displayName, rank: 'member', standing: 'outsider' };
}
