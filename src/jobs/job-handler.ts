import type { Platform } from '../chat/platform.js';
import type { Core, ReportProgress } from '../core/core.js';
import type { JobKind, JobPayloads } from '../core/outbox/queue-job.js';
import type { Site } from '../core/site.js';
import type { Mailer } from '../mail/mailer.js';
import type { Workspace } from '../store/store.js';

export interface JobParts {
  core: Core;
  site: Site;
  /** Fails as unavailable for a platform that is not configured, so that its jobs wait for it; and for good after an uninstall. */
  platform(workspace: Workspace): Platform;
  /** Fails while there is no mail server, so that mail waits for one. */
  mailer(): Mailer;
}

export interface JobContext<Kind extends JobKind> extends JobParts {
  id: string;
  payload: JobPayloads[Kind];
  secret: string | null;
  report: ReportProgress;
  /** Aborts when Usher is stopping. A job that gives up on it runs again at the next start. */
  signal: AbortSignal;
}

export interface JobHandler<Kind extends JobKind> {
  /** May run more than once: a crash can come between the work and its record. */
  run(context: JobContext<Kind>): Promise<unknown>;
  /** What `run` gives is stored, for instance admins to read. */
  keepsResult?: boolean;
  /** Tells someone that the job has failed for good. `reason` is a `PlatformRefusal` where a platform refused. */
  giveUp?(context: JobContext<Kind>, reason: string): Promise<void>;
}

export type JobHandlers = { [Kind in JobKind]: JobHandler<Kind> };

/** A failure that another attempt cannot mend. */
export class PermanentFailure extends Error {}

export function requireSecret({ secret }: { secret: string | null }): string {
  if (!secret)
    throw new PermanentFailure('The job’s token is gone, or was sealed under another secret. Send it anew.');

  return secret;
}
