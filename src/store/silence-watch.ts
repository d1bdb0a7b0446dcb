const CHECK_EVERY_MS = 500;

interface Options {
  /** With nothing heard for this long while calls wait, the server is asked whether it is there. */
  quietMs: number;
  /** No call waits longer, even on a server that is there. */
  longestWaitMs: number;
  isThere(): Promise<boolean>;
  silenceError(): Error;
}

/**
 * Ends the wait for a server that has gone without closing its connections. A time limit alone would have to be either
 * long, or hard on a statement that is only waiting for a lock.
 */
export class SilenceWatch {
  private readonly waiting = new Set<{ since: number; reject(error: Error): void }>();
  private readonly timer = setInterval(() => void this.check(), CHECK_EVERY_MS).unref();
  private heardAt = 0;
  private isAsking = false;
  private isSilent = false;

  constructor(private readonly options: Options) {}

  /** While the server is silent, fails at once and makes no call. */
  await<Result>(call: () => Promise<Result>): Promise<Result> {
    if (this.isSilent) return Promise.reject(this.options.silenceError());

    return new Promise((resolve, reject) => {
      const wait = { since: performance.now(), reject };
      if (this.waiting.size === 0) this.heardAt = wait.since;
      this.waiting.add(wait);

      call()
        .finally(() => this.waiting.delete(wait))
        .then((result) => {
          this.heardAt = performance.now();
          resolve(result);
        }, reject);
    });
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private async check(): Promise<void> {
    const { quietMs, longestWaitMs, isThere } = this.options;
    const now = performance.now();
    this.failWaitsFrom(now - longestWaitMs);

    const isQuiet = this.waiting.size > 0 && now - this.heardAt > quietMs;
    if (this.isAsking || !(isQuiet || this.isSilent)) return;

    this.isAsking = true;
    this.isSilent = !(await isThere()) && this.heardAt < now;
    this.isAsking = false;

    if (this.isSilent) this.failWaitsFrom(Number.POSITIVE_INFINITY);
    else this.heardAt = performance.now();
  }

  private failWaitsFrom(latest: number): void {
    for (const wait of this.waiting) {
      if (wait.since > latest) return;

      this.waiting.delete(wait);
      wait.reject(this.options.silenceError());
    }
  }
}
