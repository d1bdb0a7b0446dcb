import type { AccessPlatform, ChatTarget } from '../../chat/access-platform.js';
import type { Finding } from '../../chat/finding.js';
import { PlatformError } from '../../chat/platform-error.js';
import { accessCure } from '../../chat/wording/access-cures.js';
import { targetLabel, whyUngivable } from '../../core/grants/grantable.js';
import type { Reader, Workspace } from '../../store/store.js';

type Outcome = Omit<Finding, 'subject'>;

/** Looks at each thing that a workspace's teams give, and each channel that they announce in. */
export async function checkTargets(
  read: Reader,
  workspace: Workspace,
  access: AccessPlatform,
): Promise<Finding[]> {
  const { id: workspaceId, platform } = workspace;
  const findings: Finding[] = [];

  const targets = await read.target.findMany({
    where: { workspaceId, grants: { some: {} } },
    orderBy: { id: 'asc' },
  });
  for (const target of targets) {
    const outcome = await access.inspect(workspace.externalId, target).then(
      (facts) => judgeGrant(facts.obstacle ?? whyUngivable(facts), target, workspace),
      (error: unknown) => explain(error, (reason) => judgeGrant(reason, target, workspace)),
    );
    findings.push(finding(`Grant ${targetLabel(target)} in ${workspace.name}`, outcome));
  }

  // Discord's adapter inspects only roles.
  if (platform !== 'slack') return findings;

  const ties = await read.teamWorkspace.findMany({
    where: { workspaceId, announceChannelId: { not: null } },
    include: { team: true },
    orderBy: { teamId: 'asc' },
  });
  for (const { team, announceChannelId } of ties) {
    if (!announceChannelId) continue;

    const outcome = await access
      .inspect(workspace.externalId, { kind: 'channel', externalId: announceChannelId })
      .then(
        (facts) => judgeAnnouncing(facts.obstacle),
        (error: unknown) => explain(error, judgeAnnouncing),
      );
    findings.push(finding(`Announcements of ${team.name}`, outcome));
  }

  return findings;
}

function judgeGrant(reason: string | null, { kind }: ChatTarget, { platform }: Workspace): Outcome {
  if (!reason) return { verdict: 'ok', detail: 'It is within Usher’s reach.' };

  return { verdict: 'failure', detail: accessCure(reason, kind, platform) };
}

function judgeAnnouncing(reason?: string): Outcome {
  if (!reason) return { verdict: 'ok', detail: 'Their channel is within Usher’s reach.' };

  const cure =
    reason === 'target_gone'
      ? 'is archived or deleted: restore it'
      : 'is out of Usher’s reach: add the bot to it';
  return { verdict: 'failure', detail: `Their channel ${cure}, or choose another with /team settings.` };
}

function explain(error: unknown, judge: (reason: string) => Outcome): Outcome {
  if (!(error instanceof PlatformError)) throw error;

  if (error.reason === 'unavailable') {
    return {
      verdict: 'warning',
      detail: `It could not be checked (${error.message}): cure any failure above, then try again.`,
    };
  }
  if (error.reason === 'rejected') {
    return {
      verdict: 'failure',
      detail: `The platform refused (${error.message}): check that Usher is still installed there.`,
    };
  }
  return judge(error.reason);
}

function finding(subject: string, { verdict, detail }: Outcome): Finding {
  return { verdict, subject, detail };
}
