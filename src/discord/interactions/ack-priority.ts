/** One ack that hangs holds up the others' work for no longer than this. */
const LONGEST_HOLD_MS = 2000;

/**
 * Lets all the acks of a burst out before the work on any of its commands starts.
 * That work shares the thread, and would push the last acks past Discord's 3 s.
 */
export class AckPriority {
  private pending = 0;
  private held: (() => void)[] = [];
  private timer?: NodeJS.Timeout;

  /** Resolves when this ack is through and no other is on its way. */
  async after(ack: Promise<unknown>): Promise<void> {
    this.pending += 1;
    try {
      await ack;
    } finally {
      this.pending -= 1;
      if (this.pending === 0) this.release();
    }
    if (this.pending === 0) return;

    this.timer ??= setTimeout(() => this.release(), LONGEST_HOLD_MS);
    await new Promise<void>((resolve) => this.held.push(resolve));
  }

  private release(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const resolve of this.held.splice(0)) resolve();
  }
}
