import type { Logger } from 'pino';
import type { ChatUser, ChatWorkspace, Platform } from '../chat/platform.js';
import type { Config } from '../config.js';
import type { Core } from '../core/core.js';
import type { Site } from '../core/site.js';
import type { HealthCheck } from '../watch/health.js';
import type { Metrics } from '../watch/metrics.js';

/** What the routes work with. */
export interface ServerParts {
  core: Core;
  site: Site;
  config: Config;
  log: Logger;
  platforms: Platform[];
  checks: HealthCheck[];
  metrics?: Metrics;
  playground?: { workspace: ChatWorkspace; samplePeople(): ChatUser[] };
}
