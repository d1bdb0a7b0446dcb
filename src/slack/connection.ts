import type { Logger } from 'pino';
import type { PlatformHealth } from '../chat/platform.js';
import { SetupError, toPlatformError } from './slack-errors.js';

const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 30_000;
/** A connection that is lost sooner than this counts as a failure, so that a flapping one backs off too. */
const STEADY_MS = 10_000;

/** Keeps trying `connect` until it works, the settings prove wrong, or Usher stops. */
export class Connection {
  health: PlatformHealth = { state: 'connecting' };

  private failures = 0;
  private upSince = 0;
  private retry?: NodeJS.Timeout;

  constructor(
    private readonly connect: () => Promise<void>,
    private readonly stopped: AbortSignal,
    private readonly log: Logger,
  ) {
    stopped.addEventListener('abort', () => {
      clearTimeout(this.retry);
      this.health = { state: 'down', detail: 'Usher is stopping.' };
    });
  }

  /** Never rejects. */
  async attempt(): Promise<void> {
    try {
      await this.connect();
    } catch (error) {
      if (!this.stopped.aborted) this.fail(error);
      return;
    }

    if (this.stopped.aborted) return;

    this.health = { state: 'up' };
    this.upSince = Date.now();
    this.log.info('Connected to Slack');
  }

  /** Slack renews its sockets every few hours, so a loss is no news until reconnecting fails. */
  lost(): void {
    if (this.health.state !== 'up') return;
    if (Date.now() - this.upSince >= STEADY_MS) this.failures = 0;

    this.health = { state: 'connecting' };
    this.retryLater();
  }

  private fail(error: unknown): void {
    if (error instanceof SetupError) {
      this.health = { state: 'misconfigured', detail: error.message };
      this.log.error(error.message);
      return;
    }

    const { message, retryAfterMs } = toPlatformError(error);
    const detail = `Slack cannot be reached (${message}): Usher keeps trying, so check the network if this lasts.`;
    if (this.health.state !== 'down') this.log.warn(detail);

    this.health = { state: 'down', detail };
    this.retryLater(retryAfterMs);
  }

  private retryLater(atLeastMs = 0): void {
    const backOff = this.failures === 0 ? 0 : FIRST_DELAY_MS * 2 ** (this.failures - 1);
    this.failures += 1;
    this.retry = setTimeout(() => this.attempt(), Math.max(atLeastMs, Math.min(backOff, MAX_DELAY_MS)));
  }
}
