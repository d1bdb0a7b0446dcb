import type { Role } from '../members/roles.js';

export type PlatformName = 'slack' | 'discord' | 'playground';

/** A workspace as its platform describes it. */
export interface ChatWorkspace {
  platform: PlatformName;
  externalId: string;
  /** Absent when the platform did not say; the stored name then stays. */
  name?: string;
  /** What the commands' names start with there (`null`: nothing). Absent when this delivery does not show it. */
  commandPrefix?: string | null;
}

/** A user as their platform describes them right now. */
export interface ChatUser {
  externalId: string;
  name: string;
  /** Their place in the workspace, not in any team. */
  rank: Role;
  /** `outsider`: visible to the bot but not of this workspace, as over Slack Connect. */
  standing: 'active' | 'bot' | 'deactivated' | 'outsider';
  /** Only an address that the platform has confirmed. */
  email?: string;
  /** The profile could not be fetched: `rank` is the lowest, and nothing stored is overwritten. */
  isPartial?: boolean;
}
