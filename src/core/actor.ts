import type { Workspace } from '../store/store.js';
import type { Role } from './members/roles.js';
import type { PlatformName } from './people/chat-user.js';

/** Whoever is asking. An edge makes one only from proof: a platform's word, a sign-in, a shell on the host. */
export interface Actor {
  /** `null` for Usher itself, and for the holder of a token who is not signed in. */
  personId: string | null;
  via: PlatformName | 'web' | 'api' | 'cli' | 'system';
  /** Set when a platform has just vouched for them. They then reach only that workspace's teams. */
  chat?: ChatPresence;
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
