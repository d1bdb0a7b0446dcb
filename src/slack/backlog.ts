import { setTimeout as pause } from 'node:timers/promises';

const LULL_MS = 3;
const MAX_HOLD_MS = 1500;

/** Deliveries that have arrived and are not yet answered. */
export class Backlog {
  private readonly underWay = new Set<Promise<unknown>>();
  private arrivals = 0;
  private lull?: Promise<void>;

  /** Acks at once. In a burst the work waits, so that it cannot keep later acks past Slack's 3 s. */
  take(ack: () => Promise<void>, work: () => Promise<void>): Promise<void> {
    this.arrivals += 1;

    return this.track(
      ack()
        .then(() => (this.lull ??= this.waitForLull()))
        .then(work),
    );
  }

  /** For work that acks in its own time. */
  track<T>(work: Promise<T>): Promise<T> {
    const task = work.finally(() => this.underWay.delete(task));

    this.underWay.add(task);
    return task;
  }

  async drained(): Promise<void> {
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay);
  }

  private async waitForLull(): Promise<void> {
    const deadline = performance.now() + MAX_HOLD_MS;

    let seen: number;
    do {
      seen = this.arrivals;
      await pause(LULL_MS);
    } while (seen !== this.arrivals && performance.now() < deadline);

    this.lull = undefined;
  }
}
