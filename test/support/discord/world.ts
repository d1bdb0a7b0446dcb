import { EventEmitter } from 'node:events';
import { PermissionFlagsBits } from 'discord.js';
import type { Command } from './command-rules.js';
import type { MessageBody } from './message-rules.js';

const { Administrator, SendMessages, ViewChannel } = PermissionFlagsBits;

export interface Account {
  id: string;
  name: string;
  isBot: boolean;
  takesDirectMessages: boolean;
}

export interface Server {
  id: string;
  name: string;
  ownerId: string;
  adminRoleId: string;
  /** Each role's permissions. The id of @everyone is the server's. */
  roles: Map<string, bigint>;
  members: Map<string, { roles: string[]; nick?: string }>;
}

/** A server's channel, or the DM with one recipient. */
export interface Room {
  id: string;
  name: string;
  server?: Server;
  recipient?: Account;
  deniedToBot: bigint;
}

export interface Message {
  id: string;
  room: Room;
  body: MessageBody;
  /** Set on an ephemeral message. */
  onlyFor?: Account;
}

/** All that the stand-in knows. */
export class World {
  private lastId = 1457469483726668049n;
  private readonly changes = new EventEmitter().setMaxListeners(0);

  readonly token = 'stand-in.bot.token';
  readonly applicationId = this.newId();
  readonly accounts = new Map<string, Account>();
  readonly servers = new Map<string, Server>();
  readonly rooms = new Map<string, Room>();
  readonly messages: Message[] = [];
  readonly violations: string[] = [];
  readonly bot = this.addAccount('Usher', true);
  commands: Command[] = [];

  newId(): string {
    this.lastId += 1n;
    return String(this.lastId);
  }

  addAccount(name: string, isBot = false): Account {
    const account = { id: this.newId(), name, isBot, takesDirectMessages: !isBot };
    this.accounts.set(account.id, account);
    return account;
  }

  addServer(name: string, owner: Account): Server {
    const [id, adminRoleId] = [this.newId(), this.newId()];
    const roles = new Map([
      [id, ViewChannel | SendMessages],
      [adminRoleId, Administrator],
    ]);
    const members = new Map([owner, this.bot].map((account) => [account.id, { roles: [] }]));
    const server = { id, name, ownerId: owner.id, adminRoleId, roles, members };
    this.servers.set(id, server);
    return server;
  }

  addRoom(traits: Omit<Room, 'id'>): Room {
    const room = { id: this.newId(), ...traits };
    this.rooms.set(room.id, room);
    return room;
  }

  directRoom(recipient: Account): Room {
    const existing = [...this.rooms.values()].find((room) => room.recipient === recipient);
    return existing ?? this.addRoom({ name: recipient.name, recipient, deniedToBot: 0n });
  }

  addMessage(room: Room, body: MessageBody, onlyFor?: Account): Message {
    const message = { id: this.newId(), room, body, onlyFor };
    this.messages.push(message);
    return message;
  }

  permissions(server: Server, account: Account, room?: Room): bigint {
    const roleIds = [server.id, ...(server.members.get(account.id)?.roles ?? [])];
    const held = roleIds.reduce((all, id) => all | (server.roles.get(id) ?? 0n), 0n);
    if (account.id === server.ownerId || held & Administrator) return (1n << 47n) - 1n;

    return room && account === this.bot ? held & ~room.deniedToBot : held;
  }

  /** Wakes those who wait on that topic. */
  changed(topic: string): void {
    this.changes.emit(topic);
  }

  /** Resolves once `isMet` holds, checking at each change of the topic. */
  until(topic: string, isMet: () => boolean, what: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const giveUp = setTimeout(() => {
        this.changes.off(topic, check);
        reject(new Error([`Waited in vain for ${what}.`, ...this.violations].join('\n')));
      }, 30_000).unref();

      const check = () => {
        if (!isMet()) return;
        clearTimeout(giveUp);
        this.changes.off(topic, check);
        resolve();
      };
      this.changes.on(topic, check);
      check();
    });
  }
}
