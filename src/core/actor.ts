import type { InstanceRole, Workspace } from '../store/store.js';
import type { Role } from './members/roles.js';
import type { PlatformName } from './people/chat-user.js';

/** Whoever is asking. An edge makes one only from proof: a platform's word, a sign-in, a shell on the host. */
export interface Actor {
  /** `null` for Usher itself, and for the holder of a token who is not signed in. */
  personId: string | null;
  via: PlatformName | 'web' | 'api' | 'cli' | 'system';
  /** Set when a platform has just vouched for them. They then reach only that workspace's teams. */
  chat?: ChatPresence;
  /** Of their account. It gives no role in any team. */
  instanceRole?: InstanceRole;
  /** They have a shell on the host, and so its data. They act as an owner of every team, and are on none. */
  isOperator?: boolean;
}

export interface ChatPresence {
  identityId: string;
  workspace: Workspace;
  rank: Role;
  channelId: string | null;
}

export interface ChatActor extends Actor {
  personId: string;
  chat: ChatPresence;
}

export const USHER: Actor = { personId: null, via: 'system' };

export const OPERATOR: Actor = { personId: null, via: 'cli', instanceRole: 'admin', isOperator: true };
