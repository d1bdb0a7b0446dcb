import { StoreBusyError } from './errors.js';

/** Lets a few through at once. The others wait in line, but not in any number or for any time. */
export class Gate {
  private inside = 0;
  private readonly line = new Set<() => void>();

  constructor(private readonly limits: { places: number; longestLine: number; patienceMs: number }) {}

  get isEmpty(): boolean {
    return this.inside === 0;
  }

  tryEnter(): boolean {
    if (this.inside >= this.limits.places) return false;

    this.inside += 1;
    return true;
  }

  async enter(): Promise<void> {
    if (this.tryEnter()) return;
    if (this.line.size >= this.limits.longestLine) throw new StoreBusyError('Too many writes are waiting');

    await new Promise<void>((resolve, reject) => {
      const giveUp = setTimeout(() => {
        this.line.delete(admit);
        reject(new StoreBusyError('A write waited too long'));
      }, this.limits.patienceMs);

      function admit(): void {
        clearTimeout(giveUp);
        resolve();
      }
      this.line.add(admit);
    });
  }

  leave(): void {
    const [admit] = this.line;

    if (admit) {
      this.line.delete(admit);
      admit();
    } else {
      this.inside -= 1;
    }
  }
}
