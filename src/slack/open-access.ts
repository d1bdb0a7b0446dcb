import type { Logger } from 'pino';
import type { AccessPlatform } from '../chat/access-platform.js';
import type { Credentials } from '../chat/platform.js';
import { Channels } from './access/channels.js';
import { createAccess } from './access/slack-access.js';
import { UserGroups } from './access/user-groups.js';
import { Installations } from './install/installations.js';
import type { SlackSettings } from './slack-settings.js';
import { Users } from './users.js';

/** Channels and user groups with no receiver, so that no delivery is drawn away from a running Usher. */
export async function openSlackAccess(
  settings: SlackSettings,
  credentials: Credentials,
  log: Logger,
): Promise<AccessPlatform> {
  const installations = new Installations(settings, log);
  installations.keepIn(credentials);

  // Without its token, each call for that workspace fails as `unavailable`.
  await installations.identifyConfigured(new AbortController().signal).catch(() => {});

  const users = new Users(installations);
  return createAccess({
    channel: new Channels(installations, users),
    user_group: new UserGroups(installations, users),
  });
}
