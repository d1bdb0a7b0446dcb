import { Directory, type Person } from '../../../src/playground/directory.js';
import { createPlayground, type Playground } from '../../../src/playground/playground-platform.js';
import { SAMPLE_OWNER } from '../../../src/playground/sample-workspace.js';
import { DIRECT } from '../../../src/playground/seat.js';
import type { Channel, Driver, Options, Seen, Target, User } from '../driver.js';
import { readMessages, type Served } from './read-messages.js';

interface Handle extends Served {
  place: string;
}

/** Plays people through the endpoints that the playground's page calls. */
export async function startPlaygroundDriver(): Promise<Driver & { playground: Playground }> {
  const directory = new Directory();
  const playground = createPlayground(directory);
  const owner = asUser(directory.addPerson(SAMPLE_OWNER));
  const general: Channel = { kind: 'channel', id: directory.general.id, name: directory.general.name };
  let usherUrl = '';

  function personOf(user: User): Person {
    const person = directory.person(user.id);
    if (!person) throw new Error(`${user.name} is not in the playground`);
    return person;
  }

  function channelOf(target: Target) {
    const channel = directory.channel(target.id);
    if (!channel) throw new Error(`#${target.name} is not in the playground`);
    return channel;
  }

  async function post(endpoint: string, user: User, place: string, fields = {}) {
    const response = await fetch(`${usherUrl}/playground/${endpoint}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ as: personOf(user).handle, in: place, ...fields }),
    });
    if (!response.ok) throw new Error(`${endpoint} answered ${response.status}: ${await response.text()}`);
    return (await response.json()) as { message: string; messages: string };
  }

  async function read(user: User, place: string): Promise<(Seen & { handle: Handle })[]> {
    const { messages } = await post('read', user, place);
    if (!messages) throw new Error(`${user.name} cannot see #${place}`);

    return readMessages(messages).map((served) => {
      const { text, buttons, links, pings } = served;
      return { text, buttons, links, pings, handle: { ...served, place } };
    });
  }

  async function act(endpoint: string, user: User, place: string, fields: object) {
    const { message } = await post(endpoint, user, place, fields);
    const reply = (await read(user, place)).find(({ handle }) => handle.id === message);
    if (!reply) throw new Error(`${user.name} sees no reply`);
    return reply;
  }

  function typeValue(value: Options[string]): string {
    if (Array.isArray(value)) return value.map(typeValue).join(' ');
    if (typeof value === 'object')
      return value.kind === 'user' ? `@${personOf(value).handle}` : `#${value.name}`;

    const text = String(value);
    if (/^[^\s"']+$/.test(text)) return text;
    return text.includes('"') ? `“${text}”` : `"${text}"`;
  }

  return {
    platform: 'playground',
    env: {},
    playground,
    owner,
    general,

    async attach(url) {
      usherUrl = url.replace(/\/$/, '');
    },
    close: () => playground.stop(),

    addUser: async (name, traits) => asUser(directory.addPerson({ name, ...traits })),
    addChannel: async (name, traits) => ({
      kind: 'channel',
      id: directory.addChannel(name, traits).id,
      name,
    }),
    async closeDirectMessages(user) {
      personOf(user).takesDirectMessages = false;
    },

    async run(user, command, options = {}, where = general) {
      const typed = Object.entries(options).map(([name, value]) =>
        name === 'people' ? typeValue(value) : `${name}:${typeValue(value)}`,
      );

      const reply = await act('send', user, where.name, { text: [`/${command}`, ...typed].join(' ') });
      if (!reply.handle.isPrivate) throw new Error(`Everyone can see the reply to /${command}`);
      return reply;
    },

    async press(user, message, label) {
      const { id, place, buttons, actions } = message.handle as Handle;
      const action = actions[buttons.findIndex((button) => button.startsWith(label))];
      if (!action) throw new Error(`No button "${label}" among: ${buttons.join(', ')}`);

      return act('press', user, place, { message: id, action });
    },

    directMessages: async (user) => (await read(user, DIRECT)).filter(({ handle }) => !handle.isPrivate),
    channelMessages: async ({ name }) => (await read(owner, name)).filter(({ handle }) => !handle.isPrivate),

    async addTarget(name) {
      const channel = directory.addChannel(name, { isPrivate: true });
      channel.memberIds.add(owner.id);
      return { kind: 'channel', id: channel.id, name };
    },
    holders: async (target) => [...channelOf(target).memberIds].filter((id) => id !== owner.id),
    setHolding: (user, target, holds) => playground.setInChannel(personOf(user), channelOf(target), holds),
    async setOutOfReach(target, isOutOfReach) {
      channelOf(target).isShut = isOutOfReach;
    },
    depart: (user) => playground.setActive(personOf(user), false),
    comeBack: (user) => playground.setActive(personOf(user), true),
  };
}

function asUser({ user }: Person): User {
  return { kind: 'user', id: user.externalId, name: user.name };
}
