import { ApplicationFlags, PermissionFlagsBits } from 'discord.js';
import { type Command, checkCommands } from './command-rules.js';
import { checkMessage, type MessageBody } from './message-rules.js';
import { channelPayload, messagePayload } from './payloads.js';
import { demand, Refusal, unknown } from './refusal.js';
import type { Route } from './rest-server.js';
import type { Room, World } from './world.js';

/** The routes about the bot's application and its messages. */
export function botRoutes(world: World): Route[] {
  const account = (id = '') => world.accounts.get(id) ?? unknown(10013, 'User');

  return [
    {
      name: 'PUT /applications/{application_id}/commands',
      handle({ params: [applicationId], body }) {
        demand(applicationId === world.applicationId, 'the application is the bot’s own');
        const commands: Command[] = body;
        checkCommands(commands);

        world.commands = commands;
        world.changed('connection');
        return commands.map((command) => ({ ...command, id: world.newId(), application_id: applicationId }));
      },
    },
    {
      name: 'GET /applications/@me',
      handle: () => ({
        id: world.applicationId,
        name: world.bot.name,
        flags: world.hasMembersIntent ? ApplicationFlags.GatewayGuildMembersLimited : 0,
        interactions_endpoint_url: world.interactionsEndpointUrl,
      }),
    },
    {
      name: 'POST /users/@me/channels',
      handle: ({ body }) =>
        channelPayload(world.directRoom(account((body as { recipient_id: string }).recipient_id))),
    },
    {
      name: 'POST /channels/{channel_id}/messages',
      handle({ params: [id = ''], body: sent }) {
        const body: MessageBody = sent;
        const room = world.rooms.get(id) ?? unknown(10003, 'Channel');
        checkMessage(body);
        checkMayWrite(world, room);

        const earlier =
          body.enforce_nonce && body.nonce && world.messages.find((each) => each.body.nonce === body.nonce);
        return messagePayload(world, earlier || world.addMessage(room, body));
      },
    },
    {
      name: 'PATCH /channels/{channel_id}/messages/{message_id}',
      handle({ params: [roomId, id], body }) {
        const message =
          world.messages.find((each) => each.id === id && each.room.id === roomId) ??
          unknown(10008, 'Message');
        const edited = { ...message.body, allowed_mentions: undefined, ...(body as MessageBody) };
        checkMessage(edited);

        message.body = edited;
        return messagePayload(world, message);
      },
    },
  ];
}

function checkMayWrite(world: World, room: Room): void {
  const { server, recipient } = room;

  if (server) {
    const held = world.permissions(server, world.bot, room);
    if (!server.members.has(world.bot.id) || !(held & PermissionFlagsBits.ViewChannel))
      throw new Refusal(403, 50001, 'Missing Access');
    if (!(held & PermissionFlagsBits.SendMessages)) throw new Refusal(403, 50013, 'Missing Permissions');
  } else if (!world.serversOfBot.some((each) => each.members.has(recipient?.id ?? ''))) {
    throw new Refusal(403, 50278, 'Cannot send messages to this user due to having no mutual guilds');
  } else if (!recipient?.takesDirectMessages) {
    throw new Refusal(403, 50007, 'Cannot send messages to this user');
  }
}
