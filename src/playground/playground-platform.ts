import type { FastifyInstance } from 'fastify';
import type { ChatUser, ChatWorkspace, Platform } from '../chat/platform.js';
import { PlatformError } from '../chat/platform-error.js';
import { ChangeFeed } from './change-feed.js';
import { ChatClient } from './chat-client.js';
import { Directory, type NewPerson } from './directory.js';
import { MessageLog } from './message-log.js';
import { addPlaygroundRoutes } from './playground-routes.js';
import { SAMPLE_PEOPLE } from './sample-people.js';

export interface Playground extends Platform {
  readonly workspace: ChatWorkspace;
  readonly directory: Directory;
  routes(server: FastifyInstance): void;
  /** Everyone whom a visitor can continue as: no bots. */
  samplePeople(): ChatUser[];
}

/** A chat platform in a web page. It can be started again after a stop, and keeps its messages meanwhile. */
export function createPlayground(people: NewPerson[] = SAMPLE_PEOPLE): Playground {
  const workspace: ChatWorkspace = {
    platform: 'playground',
    externalId: 'acme',
    name: 'Acme',
    commandPrefix: null,
  };

  const directory = new Directory();
  for (const person of people) directory.addPerson(person);

  const feed = new ChangeFeed();
  const log = new MessageLog(() => feed.announce());
  const client = new ChatClient(workspace, directory, log);

  return {
    name: 'playground',
    workspace,
    directory,
    samplePeople: () => directory.humans().map(({ user }) => user),
    routes: (server) => addPlaygroundRoutes(server, { workspace, directory, log, feed, client }),
    health: () => ({ state: client.isConnected ? 'up' : 'down' }),

    async start(chat) {
      client.connect(chat);
    },

    async stop() {
      await client.disconnect();
      feed.endAll();
    },

    async findUser(workspaceId, userId) {
      if (workspaceId !== workspace.externalId) return null;
      return directory.person(userId)?.user ?? null;
    },

    async sendDirect(userId, { card, key }) {
      const person = directory.person(userId);
      if (!person) throw new PlatformError('user_gone', `The playground has no user ${userId}`);
      if (!person.takesDirectMessages) throw new PlatformError('dm_closed', `${userId} takes no DMs`);

      log.add(userId, { card, key });
    },

    async post(channelId, { card, key }) {
      const channel = directory.channel(channelId);
      if (!channel) throw new PlatformError('channel_gone', `The playground has no channel ${channelId}`);
      if (channel.isShut) throw new PlatformError('not_in_channel', `Usher may not post in ${channelId}`);

      log.add(channelId, { card, key });
    },
  };
}
