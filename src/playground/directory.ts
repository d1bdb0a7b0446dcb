import type { ChatUser } from '../chat/platform.js';

export interface NewPerson {
  name: string;
  rank?: ChatUser['rank'];
  isBot?: boolean;
  email?: string;
}

export interface Person {
  /** What follows the @ in a mention. */
  handle: string;
  user: ChatUser;
  /** Their place in the directory, which picks their avatar's colour. */
  position: number;
  takesDirectMessages: boolean;
}

export interface Channel {
  id: string;
  name: string;
  /** People can type commands there, but Usher is not in it: it cannot post, or add and remove anyone. */
  isShut: boolean;
  /** Only its members see it. */
  isPrivate: boolean;
  /** Everyone is in it, whatever `memberIds` says. */
  isEveryone: boolean;
  memberIds: Set<string>;
}

export function isInChannel(channel: Channel, userId: string): boolean {
  return channel.isEveryone || channel.memberIds.has(userId);
}

/** The playground's people and channels. Ids follow from names, so they match the database after a restart. */
export class Directory {
  readonly people: Person[] = [];
  readonly channels: Channel[] = [];
  readonly general = this.addChannel('general', { isEveryone: true });
  /** Whoever is also the admin of the instance. */
  admin?: Person;

  addPerson({ name, rank = 'member', isBot = false, email }: NewPerson): Person {
    const firstName = /[a-z0-9]+/.exec(name.toLowerCase())?.[0] ?? 'person';
    const handle = firstFree(firstName, (taken) => this.personByHandle(taken));
    const user: ChatUser = {
      externalId: `U${handle.toUpperCase()}`,
      name,
      rank,
      standing: isBot ? 'bot' : 'active',
      ...(email && { email }),
    };

    const person = { handle, user, position: this.people.length, takesDirectMessages: true };
    this.people.push(person);
    return person;
  }

  addChannel(name: string, { isShut = false, isPrivate = false, isEveryone = false } = {}): Channel {
    const id = firstFree(`C${name.toUpperCase().replace(/[^A-Z0-9]/g, '')}`, (taken) => this.channel(taken));

    const channel = { id, name, isShut, isPrivate, isEveryone, memberIds: new Set<string>() };
    this.channels.push(channel);
    return channel;
  }

  /** Those whom a visitor can play. */
  humans(): Person[] {
    return this.people.filter(({ user }) => user.standing === 'active');
  }

  person(id: string): Person | undefined {
    return this.people.find(({ user }) => user.externalId === id);
  }

  isPresent(userId: string): boolean {
    const person = this.person(userId);
    return person !== undefined && person.user.standing !== 'deactivated';
  }

  personByHandle(handle: string): Person | undefined {
    return this.people.find((person) => person.handle === handle.toLowerCase());
  }

  channelsSeenBy({ user }: Person): Channel[] {
    return this.channels.filter((channel) => !channel.isPrivate || isInChannel(channel, user.externalId));
  }

  channel(id: string): Channel | undefined {
    return this.channels.find((channel) => channel.id === id);
  }

  channelByName(name: string): Channel | undefined {
    return this.channels.find((channel) => channel.name.toLowerCase() === name.toLowerCase());
  }
}

function firstFree(wanted: string, findHolder: (name: string) => unknown): string {
  let name = wanted;
  for (let suffix = 2; findHolder(name); suffix++) name = `${wanted}${suffix}`;
  return name;
}
