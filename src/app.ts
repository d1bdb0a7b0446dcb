import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { DestinationStream, Logger } from 'pino';
import { ensurePlaygroundAdmin } from './accounts/playground-admin.js';
import { createChat } from './chat/create-chat.js';
import type { Platform } from './chat/platform.js';
import { directoryOf } from './chat/platform-directory.js';
import { PlatformError } from './chat/platform-error.js';
import { type Config, isReachable, listeningAddress } from './config.js';
import type { Clock, Core } from './core/core.js';
import type { Site } from './core/site.js';
import { createServer } from './http/create-server.js';
import { JobRunner } from './jobs/job-runner.js';
import { queueNextRuns } from './jobs/schedule.js';
import { createLogger } from './logger.js';
import { MailError, type Mailer } from './mail/mailer.js';
import { openCore } from './open-core.js';
import type { Playground } from './playground/playground-platform.js';
import { SetupError } from './setup-error.js';
import type { Workspace } from './store/store.js';
import {
  assistantCheck,
  databaseCheck,
  jobsCheck,
  mailCheck,
  platformCheck,
  redisCheck,
} from './watch/component-checks.js';

/** How long a stopping Usher goes on starting jobs that are due. */
const DRAIN_MS = 5_000;

export interface App {
  core: Core;
  site: Site;
  jobs: JobRunner;
  log: Logger;
  /** Listens, connects to the platforms and starts the jobs. Gives the listening address. */
  start(): Promise<string>;
  stop(): Promise<void>;
}

/** What tests put in place of the real thing. */
export interface Overrides {
  clock?: Clock;
  logTo?: DestinationStream;
  playground?: Playground;
}

/** Puts the parts together. Nothing listens or connects until `start`. */
export async function createApp(config: Config, overrides: Overrides = {}): Promise<App> {
  const log = await createLogger(config.logLevel, config.secrets, overrides.logTo);
  const playground = overrides.playground ?? (await loadPlayground(config));
  const platforms = playground ? [playground] : await loadPlatforms(config, log);
  const mailer = playground?.mailer ?? (await loadMailer(config));
  const site: Site = {
    baseUrl: config.publicUrl ?? '',
    isReachable: isReachable(config),
  };

  const opened = await openCore(config, overrides.clock, log);
  const core: Core = {
    ...opened,
    directory: directoryOf(platforms),
    canMail: () => mailer !== undefined && site.isReachable,
    onJobQueued: (job) => jobs.wake(job),
  };
  Object.assign(core, await loadAssistant(core, config, log));

  const jobs = new JobRunner(
    {
      core,
      site,
      platform: (workspace) => platformOf(platforms, workspace),
      mailer: () => requireMailer(mailer),
    },
    log,
    { relay: opened.shared?.relay },
  );
  const checks = [
    databaseCheck(core),
    ...platforms.map(platformCheck),
    mailCheck(core, mailer),
    jobsCheck(core),
    redisCheck(opened.shared),
    assistantCheck(core),
  ];
  const metrics = config.metricsToken
    ? (await import('./watch/metrics.js')).createMetrics(core, checks)
    : undefined;
  const server = await createServer({ core, site, platforms, playground, config, log, checks, metrics });

  return {
    core,
    site,
    jobs,
    log,

    async start() {
      const address = await listen(server, config);
      site.baseUrl ||= address;

      await Promise.all(
        platforms.map((platform) => platform.start(createChat({ core, site, platform }, log))),
      );
      if (playground?.directory.admin)
        await ensurePlaygroundAdmin(core, playground.workspace, playground.directory.admin.user);

      if (config.parts.jobs) {
        await queueNextRuns(core);
        jobs.start();
      }
      return address;
    },

    async stop() {
      // First, or the platforms and the server would wait for a slow model.
      await core.assistant?.stop();
      await Promise.all([...platforms.map((platform) => platform.stop()), server.close()]);
      await Promise.race([jobs.drain(), setTimeout(DRAIN_MS, undefined, { ref: false })]);
      await jobs.stop();
      await opened.close();
    },
  };
}

async function loadPlayground(config: Config): Promise<Playground | undefined> {
  if (config.playground === 'off') return undefined;

  return (await import('./playground/playground-platform.js')).createPlayground();
}

// Each library costs time and memory, so it loads only when its platform is configured.
async function loadPlatforms({ slack, discord, parts }: Config, log: Logger): Promise<Platform[]> {
  const platforms: Platform[] = [];
  if (slack)
    platforms.push((await import('./slack/slack-platform.js')).createSlackPlatform(slack, log, parts.chat));
  if (discord)
    platforms.push(
      (await import('./discord/discord-platform.js')).createDiscordPlatform(discord, log, parts.chat),
    );

  return platforms;
}

async function loadMailer({ smtp }: Config): Promise<Mailer | undefined> {
  return smtp && (await import('./mail/smtp-mailer.js')).createSmtpMailer(smtp);
}

async function loadAssistant(core: Core, { assistant }: Config, log: Logger): Promise<Partial<Core>> {
  return assistant
    ? (await import('./assistant/create-assistant.js')).createAssistant(core, assistant, log)
    : {};
}

function requireMailer(mailer: Mailer | undefined): Mailer {
  if (!mailer) throw new MailError('SMTP_URL is not set', false);

  return mailer;
}

function platformOf(platforms: Platform[], { platform: name, uninstalledAt }: Workspace): Platform {
  if (uninstalledAt) throw new PlatformError('rejected', 'Usher has been removed from that workspace');

  const platform = platforms.find((candidate) => candidate.name === name);
  if (!platform) throw new PlatformError('unavailable', `${name} is not configured`);

  return platform;
}

async function listen(server: FastifyInstance, { host, port }: Config): Promise<string> {
  try {
    await server.listen({ host, port });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;

    throw new SetupError(
      code === 'EADDRINUSE'
        ? `Port ${port} is in use: stop what is using it, or set PORT to another.`
        : `Cannot listen on ${host}:${port} (${code}): check HOST and PORT.`,
    );
  }

  return listeningAddress(host, (server.server.address() as AddressInfo).port);
}
