import type { FastifyInstance } from 'fastify';
import type { ChatUser, ChatWorkspace, Platform } from '../chat/platform.js';
import { PlatformError } from '../chat/platform-error.js';
import { ChangeFeed } from './change-feed.js';
import { channelAccess } from './channel-access.js';
import { ChatClient } from './chat-client.js';
import type { Channel, Directory, Person } from './directory.js';
import { Inbox } from './inbox.js';
import { KeptChannels } from './kept-channels.js';
import { MessageLog } from './message-log.js';
import { addPlaygroundRoutes } from './playground-routes.js';
import { sampleDirectory } from './sample-workspace.js';

export interface Playground extends Platform {
  readonly workspace: ChatWorkspace;
  readonly directory: Directory;
  /** Keeps every mail, and sends none. */
  readonly mailer: Inbox;
  routes(server: FastifyInstance): void;
  /** Everyone whom a visitor can continue as: no bots. */
  samplePeople(): ChatUser[];
  /** Someone joins or leaves a channel without Usher. */
  setInChannel(person: Person, channel: Channel, isIn: boolean): Promise<void>;
  /** Deactivates someone, which takes them out of every channel, or brings them back. */
  setActive(person: Person, isActive: boolean): Promise<void>;
}

/** A chat platform in a web page. It can be started again after a stop, and keeps its messages meanwhile. */
export function createPlayground(directory: Directory = sampleDirectory()): Playground {
  const workspace: ChatWorkspace = {
    platform: 'playground',
    externalId: 'acme',
    name: 'Acme',
    commandPrefix: null,
  };

  const feed = new ChangeFeed();
  const log = new MessageLog(() => feed.announce());
  const inbox = new Inbox(() => feed.announce());
  const client = new ChatClient(workspace, directory, log);
  const kept = new KeptChannels(workspace, directory);
  let trouble: string | undefined;

  async function onChannelChange(): Promise<void> {
    feed.announce();
    await kept.save();
  }

  return {
    name: 'playground',
    workspace,
    directory,
    mailer: inbox,
    samplePeople: () => directory.humans().map(({ user }) => user),
    routes: (server) => addPlaygroundRoutes(server, { workspace, directory, log, inbox, feed, client }),
    access: channelAccess(directory, onChannelChange),

    health() {
      if (trouble) return { state: 'misconfigured', detail: trouble };
      return { state: client.isConnected ? 'up' : 'down' };
    },

    async start(chat) {
      trouble = undefined;

      try {
        await kept.open(chat.credentials).finally(() => client.connect(chat));
        await client.tell({ kind: 'connected', workspace });
      } catch (error) {
        trouble = `The playground cannot use its data (${(error as Error).message}): stop Usher and delete playground.db.`;
      }
    },

    async stop() {
      await client.disconnect();
      feed.endAll();
    },

    async findUser(workspaceId, userId) {
      if (workspaceId !== workspace.externalId) return null;
      return directory.person(userId)?.user ?? null;
    },

    findMissing: async (_workspaceId, userIds) => new Set(userIds.filter((id) => !directory.isPresent(id))),

    async sendDirect(userId, { card, key }) {
      const person = directory.person(userId);
      if (!person || !directory.isPresent(userId)) {
        throw new PlatformError('user_gone', `The playground has no user ${userId}`);
      }
      if (!person.takesDirectMessages) throw new PlatformError('dm_closed', `${userId} takes no DMs`);

      return log.add(userId, { card, key }).id;
    },

    // A restart forgets every message, and leaves nothing to correct.
    async editDirect(messageId, { card }) {
      const message = log.find(messageId);
      if (message) log.replace(message, card);
    },

    async post(channelId, { card, key }) {
      const channel = directory.channel(channelId);
      if (!channel) throw new PlatformError('channel_gone', `The playground has no channel ${channelId}`);
      if (channel.isShut) throw new PlatformError('not_in_channel', `Usher may not post in ${channelId}`);

      log.add(channelId, { card, key });
    },

    async setInChannel({ user: { externalId: userId } }, channel, isIn) {
      if (isIn) channel.memberIds.add(userId);
      else channel.memberIds.delete(userId);
      if (!client.isConnected) return;

      await onChannelChange();
      if (!isIn) await client.tell({ kind: 'left-channel', workspace, userId, channelId: channel.id });
    },

    async setActive(person, isActive) {
      const userId = person.user.externalId;
      person.user = { ...person.user, standing: isActive ? 'active' : 'deactivated' };
      if (!isActive) for (const { memberIds } of directory.channels) memberIds.delete(userId);
      if (!client.isConnected) return;

      await onChannelChange();
      await client.tell(
        isActive
          ? { kind: 'user-present', workspace, user: person.user }
          : { kind: 'user-gone', workspace, userId, reason: 'deactivated' },
      );
    },
  };
}
