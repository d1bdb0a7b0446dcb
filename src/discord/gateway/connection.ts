import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, Events, type Guild } from 'discord.js';
import type { Logger } from 'pino';
import type { PlatformHealth } from '../../chat/platform.js';
import type { DiscordSettings } from '../discord-settings.js';
import { describeError, toPlatformError } from '../rest/to-platform-error.js';
import { diagnose, isIntentRefusal, MEMBERS_INTENT_OFF } from './diagnose.js';
import { Session } from './session.js';

const FIRST_RETRY_MS = 500;
/** Keeps a day of failures under the 1,000 logins at which Discord resets the token. */
const LONGEST_RETRY_MS = 90_000;
/** A session that lasted this long starts the back-off afresh. */
const STEADY_MS = LONGEST_RETRY_MS;

export interface ConnectionHooks {
  /** Asked before each login, since asking for an intent that is off costs one. Never rejects. */
  mayHearMembers(signal: AbortSignal): Promise<boolean>;
  /** Adds event listeners to each new client. */
  listen(client: Client): void;
  /** Runs after each login until it has succeeded once. */
  prepare(applicationId: string, signal: AbortSignal): Promise<void>;
}

/** Keeps Usher on the gateway: one session after another, with back-off, until it is closed or refused. */
export class Connection {
  private status: PlatformHealth = { state: 'connecting' };
  private session?: Session;
  private running?: Promise<void>;
  private isPrepared = false;
  private wasMembersIntentRefused = false;
  private hasWarnedOfMembersIntent = false;
  private readonly closing = new AbortController();

  constructor(
    private readonly settings: DiscordSettings,
    private readonly log: Logger,
  ) {}

  get health(): PlatformHealth {
    return this.status.state === 'up' && this.session?.isResuming ? { state: 'connecting' } : this.status;
  }

  /** A server from the cache, only while the gateway keeps that fresh. */
  guild(id: string): Guild | undefined {
    const guild = this.health.state === 'up' ? this.session?.client.guilds.cache.get(id) : undefined;
    return guild?.available ? guild : undefined;
  }

  /** Whether the gateway says that this one server is unavailable. */
  isInOutage(guildId: string): boolean {
    return this.health.state === 'up' && this.session?.client.guilds.cache.get(guildId)?.available === false;
  }

  /** Resolves after the first attempt, however that went. */
  open(hooks: ConnectionHooks): Promise<void> {
    return new Promise((attempted) => {
      this.running = this.stayConnected(hooks, attempted).finally(attempted);
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.session?.end(new Error('Usher is stopping'));
    await this.running;
    this.status = { state: 'down', detail: 'Usher has left Discord.' };
  }

  private async stayConnected(hooks: ConnectionHooks, attempted: () => void): Promise<void> {
    const { signal } = this.closing;
    let waitMs = FIRST_RETRY_MS;

    while (!signal.aborted) {
      const hearsMembers = !this.wasMembersIntentRefused && (await hooks.mayHearMembers(signal));
      if (signal.aborted) return;

      const startedAt = Date.now();
      const session = new Session(this.settings, hearsMembers);
      this.session = session;

      await this.hold(session, hooks, attempted).catch((error) => session.end(error));
      if (hearsMembers && isIntentRefusal(session.signal.reason)) {
        this.wasMembersIntentRefused = true;
        this.status = { state: 'connecting' };
        await session.client.destroy();
        continue;
      }

      if (!signal.aborted) this.report(diagnose(session.signal.reason));
      await session.client.destroy();

      attempted();
      if (this.status.state === 'misconfigured') return;

      if (Date.now() - startedAt > STEADY_MS) waitMs = FIRST_RETRY_MS;
      const { retryAfterMs = 0 } = toPlatformError(session.signal.reason);
      await sleep(Math.max(waitMs, retryAfterMs), null, { signal }).catch(() => {});
      waitMs = Math.min(waitMs * 2, LONGEST_RETRY_MS);
    }
  }

  private async hold(session: Session, hooks: ConnectionHooks, connected: () => void): Promise<void> {
    session.client.on(Events.Error, (error) => this.log.warn(`discord.js failed: ${describeError(error)}`));
    hooks.listen(session.client);

    const applicationId = await session.logIn();
    if (!this.isPrepared) await hooks.prepare(applicationId, session.signal);
    this.isPrepared = true;

    this.status = session.hearsMembers ? { state: 'up' } : { state: 'up', detail: MEMBERS_INTENT_OFF };
    this.log.info({ servers: session.client.guilds.cache.size }, 'Connected to Discord.');
    if (!session.hearsMembers && !this.hasWarnedOfMembersIntent) this.log.warn(MEMBERS_INTENT_OFF);
    this.hasWarnedOfMembersIntent = !session.hearsMembers;
    connected();

    await session.ended();
  }

  /** An outage is logged once, however many attempts it takes. */
  private report(trouble: Required<PlatformHealth>): void {
    if (trouble.state !== this.status.state) {
      this.log[trouble.state === 'misconfigured' ? 'error' : 'warn'](trouble.detail);
    }
    this.status = trouble;
  }
}
