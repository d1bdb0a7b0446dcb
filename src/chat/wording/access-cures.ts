import type { TargetKind } from '../../core/grants/target.js';
import type { PlatformName } from '../platform.js';

/** Why a platform refused to give or take something, and what an admin can do about it. */
export function accessCure(
  reason: string,
  kind: TargetKind,
  platform: PlatformName,
  refused: 'give' | 'take' = 'give',
): string {
  switch (reason) {
    case 'not_in_channel':
      return `Usher is not in that channel. Add it there, as you would a person. If the channel was deleted, ${refused === 'give' ? 'ungrant it' : 'tell Usher to stop trying'}.`;
    case 'target_gone':
      return kind === 'role'
        ? 'That role has been deleted. Ungrant it, and grant another.'
        : 'It has been archived, disabled or deleted. Restore it, or ungrant it.';
    case 'role_too_low':
      return 'Usher’s own role is too low. In Server Settings, Roles, drag Usher’s role above that one.';
    case 'missing_permission':
      return permissionCure(kind, platform);
    case 'removal_restricted':
      return 'The workspace does not let Usher remove people from that channel. Remove them by hand, allow it under the workspace’s permissions, or use a private channel.';
    case 'paid_plan_needed':
      return 'User groups need a paid Slack plan. Upgrade, or grant a channel instead.';
    case 'guest_refused':
      return 'Slack does not let a guest be added to that. Make them a full member, or add them by hand.';
    case 'user_gone':
      return 'They are not in that workspace. They get it once they are.';
    case 'privileged':
      return 'That role has gained administrative or moderating permissions, so Usher has stopped giving it. Remove those permissions, or ungrant it.';
    case 'managed':
    case 'everyone':
      return 'That is not something that Usher can give. Ungrant it.';
    default:
      return 'The platform refused. Whoever hosts Usher can run “usher doctor” to see why.';
  }
}

function permissionCure(kind: TargetKind, platform: PlatformName): string {
  if (platform === 'discord') return 'Usher lacks the Manage Roles permission. Give it to Usher’s role.';

  return kind === 'user_group'
    ? 'The workspace lets only some people manage user groups, and a bot is not among them. Allow everyone to under the workspace’s permissions, or grant a channel instead.'
    : 'Usher lacks a permission for that. Check who may add people to the channel, and that the app has every scope of its manifest.';
}
