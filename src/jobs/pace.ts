import { SECOND } from '../core/time.js';
import type { Job } from '../store/store.js';

/** Slack takes about a message a second, and Discord frowns on a bot that opens many DMs quickly. */
const DIRECT_MESSAGES = { burst: 10, rest: 10 * SECOND };
const MAIL = { burst: 20, rest: 2 * SECOND };

/** Makes each lane of the bulk queue rest between bursts. */
export class Pace {
  private readonly sentInBurst = new Map<string, number>();

  restAfter({ queue, lane, kind }: Job): number | undefined {
    if (queue !== 'bulk') return undefined;

    const { burst, rest } = kind === 'mail-invite' ? MAIL : DIRECT_MESSAGES;
    const sent = ((this.sentInBurst.get(lane) ?? 0) + 1) % burst;
    this.sentInBurst.set(lane, sent);
    return sent === 0 ? rest : undefined;
  }

  forget(lane: string): void {
    this.sentInBurst.delete(lane);
  }
}
