export type TargetKind = 'channel' | 'user_group' | 'role';

/** What a grant gives, as its platform names it. */
export interface ChatTarget {
  kind: TargetKind;
  externalId: string;
}

/** Why a platform will not let Usher give or take access. */
export type AccessRefusal =
  /** The bot is not in the channel, or cannot see it. */
  | 'not_in_channel'
  /** The channel is archived or deleted, or the role or user group is. */
  | 'target_gone'
  /** The bot's highest role is not above the role. */
  | 'role_too_low'
  /** The bot lacks a scope or a permission, or the workspace lets only its admins manage user groups. */
  | 'missing_permission'
  /** The workspace does not let the bot remove people from that channel. */
  | 'removal_restricted'
  /** User groups need a paid Slack plan. */
  | 'paid_plan_needed'
  /** A guest, who may not be added to that. */
  | 'guest_refused';

/** A target as its platform describes it right now. The core judges these facts; an adapter only reports them. */
export interface TargetFacts {
  name: string;
  /** Everyone has it: Discord's @everyone, or Slack's #general. */
  isEveryone?: boolean;
  /** It belongs to an integration, or to an identity provider. */
  isManaged?: boolean;
  /** A role with administrative or moderating permissions. */
  isPrivileged?: boolean;
  /** A channel that anyone in the workspace may join. */
  isPublic?: boolean;
  /** What would stop the bot from giving it, where that shows beforehand. */
  obstacle?: AccessRefusal;
  /** Of the user asked about, if one was. */
  user?: { isInChannel?: boolean; managesRoles?: boolean; outranksRole?: boolean };
}
