import { EventEmitter } from 'node:events';
import { PermissionFlagsBits } from 'discord.js';
import type { Command } from './command-rules.js';
import type { MessageBody } from './message-rules.js';

const { Administrator, BanMembers, CreateInstantInvite, ManageRoles, SendMessages, ViewChannel } =
  PermissionFlagsBits;

export interface Account {
  id: string;
  name: string;
  isBot: boolean;
  takesDirectMessages: boolean;
  email?: string;
  isEmailUnverified?: boolean;
}

export interface Role {
  id: string;
  name: string;
  permissions: bigint;
  position: number;
  managed: boolean;
}

export interface Server {
  id: string;
  name: string;
  ownerId: string;
  adminRoleId: string;
  /** The managed role that came with the bot. */
  botRole: Role;
  /** The id of @everyone is the server's. */
  roles: Map<string, Role>;
  bans: Set<string>;
  isUnavailable: boolean;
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
  readonly clientSecret = 'stand-in-client-secret';
  readonly applicationId = this.newId();
  readonly accounts = new Map<string, Account>();
  readonly servers = new Map<string, Server>();
  readonly rooms = new Map<string, Room>();
  readonly messages: Message[] = [];
  readonly violations: string[] = [];
  readonly bot = this.addAccount('Usher', true);
  /** The reason given with each change of a member's roles. */
  readonly auditLog: string[] = [];
  commands: Command[] = [];
  /** The switch in the Developer Portal. */
  hasMembersIntent = true;
  interactionsEndpointUrl: string | null = null;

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
    const everyone = this.newRole('@everyone', { permissions: ViewChannel | SendMessages, position: 0 });
    const admin = this.newRole('Admin', { permissions: Administrator, position: 20 });
    const botRole = this.newRole('Usher', {
      permissions: ManageRoles | CreateInstantInvite | BanMembers,
      position: 10,
      managed: true,
    });

    const server: Server = {
      id: everyone.id,
      name,
      ownerId: owner.id,
      adminRoleId: admin.id,
      botRole,
      roles: new Map([everyone, admin, botRole].map((role) => [role.id, role])),
      bans: new Set(),
      isUnavailable: false,
      members: new Map([
        [owner.id, { roles: [] }],
        [this.bot.id, { roles: [botRole.id] }],
      ]),
    };
    this.servers.set(server.id, server);
    return server;
  }

  newRole(name: string, traits: Partial<Role> = {}): Role {
    return { id: this.newId(), name, permissions: 0n, position: 1, managed: false, ...traits };
  }

  get serversOfBot(): Server[] {
    return [...this.servers.values()].filter((server) => server.members.has(this.bot.id));
  }

  botMay(server: Server, permission: bigint): boolean {
    return (this.permissions(server, this.bot) & permission) !== 0n;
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
    const held = roleIds.reduce((all, id) => all | (server.roles.get(id)?.permissions ?? 0n), 0n);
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
