import type { Logger } from 'pino';
import type { AccessPlatform } from '../../chat/access-platform.js';
import { credentialsOf } from '../../chat/credentials-of.js';
import type { Finding } from '../../chat/finding.js';
import type { PlatformName } from '../../chat/platform.js';
import type { Config } from '../../config.js';
import type { Core } from '../../core/core.js';
import { openCore } from '../../open-core.js';
import { StoreSetupError } from '../../store/errors.js';
import type { Workspace } from '../../store/store.js';
import { checkTargets } from './check-targets.js';

/** Whether Usher can still do, in each workspace, what its teams rely on. The database must be up to date. */
export async function checkTeams(config: Config, log: Logger): Promise<Finding[]> {
  let core: Core;
  try {
    core = await openCore({ ...config, redis: undefined });
  } catch (error) {
    if (!(error instanceof StoreSetupError)) throw error;
    return [{ verdict: 'failure', subject: 'Database', detail: error.message }];
  }

  try {
    const platforms = await openAccess(core, config, log);
    const workspaces = await core.store.read.workspace.findMany({
      where: { teams: { some: {} } },
      orderBy: { id: 'asc' },
    });

    const findings: Finding[] = [];
    for (const workspace of workspaces) {
      findings.push(...(await checkWorkspace(core, workspace, platforms[workspace.platform])));
    }
    return findings;
  } finally {
    await core.store.close();
  }
}

async function checkWorkspace(core: Core, workspace: Workspace, access?: AccessPlatform): Promise<Finding[]> {
  const subject = `Workspace ${workspace.name}`;

  if (workspace.uninstalledAt) {
    return [
      {
        verdict: 'warning',
        subject,
        detail: 'Usher was removed from it. Its teams are kept: install Usher there again to use them.',
      },
    ];
  }
  if (!access) {
    return [
      {
        verdict: 'warning',
        subject,
        detail: `It has teams, but ${workspace.platform} is not configured: run \`usher setup\`.`,
      },
    ];
  }
  if (workspace.credentials && core.sealer.unseal(workspace.credentials) === null) {
    return [
      {
        verdict: 'failure',
        subject,
        detail:
          'Its token was sealed under another secret: put USHER_SECRET back, or install Usher there again.',
      },
    ];
  }

  return checkTargets(core.store.read, workspace, access);
}

/** Neither platform is started: a second connection would take commands meant for the running Usher. */
async function openAccess(
  core: Core,
  { slack, discord }: Config,
  log: Logger,
): Promise<Partial<Record<PlatformName, AccessPlatform>>> {
  const credentials = credentialsOf(core, 'slack');

  return {
    slack:
      slack && (await (await import('../../slack/open-access.js')).openSlackAccess(slack, credentials, log)),
    discord:
      discord &&
      (await import('../../discord/discord-platform.js')).createDiscordPlatform(discord, log).access,
  };
}
