import type { PlatformName } from '../../chat/platform.js';

export const PLATFORM_TITLES: Record<PlatformName, string> = {
  slack: 'Slack',
  discord: 'Discord',
  playground: 'the playground',
};
