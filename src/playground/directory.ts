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
  /** People can type commands there, but Usher cannot post. */
  isShut: boolean;
}

/** The playground's people and channels. Ids follow from names, so they match the database after a restart. */
export class Directory {
  readonly people: Person[] = [];
  readonly channels: Channel[] = [];
  readonly general = this.addChannel('general');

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

  addChannel(name: string, { isShut = false } = {}): Channel {
    const id = firstFree(`C${name.toUpperCase().replace(/[^A-Z0-9]/g, '')}`, (taken) => this.channel(taken));

    const channel = { id, name, isShut };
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

  personByHandle(handle: string): Person | undefined {
    return this.people.find((person) => person.handle === handle.toLowerCase());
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
