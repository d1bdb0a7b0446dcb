import type { Core } from '../core/core.js';
import {
  findCredentials,
  holdCredentials,
  letGoOfCredentials,
  saveCredentials,
} from '../core/people/credentials.js';
import type { Credentials, PlatformName } from './platform.js';

export function credentialsOf(core: Core, platform: PlatformName): Credentials {
  return {
    find: (workspaceId) => findCredentials(core, platform, workspaceId),
    save: (workspace, secret) => saveCredentials(core, workspace, secret),
    hold: (workspaceId) => holdCredentials(core, platform, workspaceId),
    letGo: (workspaceId) => letGoOfCredentials(core, platform, workspaceId),
  };
}
