import type { ChatUser, ChatWorkspace } from '../core/people/chat-user.js';

export interface SignInAttempt {
  redirectUri: string;
  state: string;
  nonce: string;
  /** A hint at the workspace to sign in to. What comes back must still be checked. */
  workspaceId?: string;
  /** Also asks for consent to be added to a workspace, where the platform can do that. */
  asksToJoin?: boolean;
}

/** Who a platform says has just signed in. It says nothing of their rank, nor whether they are still active. */
export interface Proof {
  user: Pick<ChatUser, 'externalId' | 'name' | 'email'>;
  /** Where a user id means something only within one workspace, as on Slack. */
  workspace?: ChatWorkspace;
  /** Their consent for `addToWorkspace`, if they gave it. A secret. */
  joinToken?: string;
}

/** "Continue with …". */
export interface SignInPlatform {
  authorizeUrl(attempt: SignInAttempt): string;
  /** Fails as `rejected` for a code or a token that proves nothing. */
  prove(code: string, attempt: Pick<SignInAttempt, 'redirectUri' | 'nonce'>): Promise<Proof>;
}

/** Bringing a stranger into a workspace, where a bot can. */
export interface OutsiderPlatform {
  /** `false` also when the bot may not read the bans. `addToWorkspace` then fails as `banned`. */
  isBanned(workspaceId: string, userId: string): Promise<boolean>;
  addToWorkspace(workspaceId: string, userId: string, joinToken: string): Promise<void>;
}
