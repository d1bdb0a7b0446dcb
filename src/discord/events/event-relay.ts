import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Chat, ChatEvent } from '../../chat/platform.js';
import { describeError } from '../rest/to-platform-error.js';

/** About two minutes in all, since Discord never sends an event again. */
const RETRY_WAITS_MS = [100, 500, 2000, 5000, 15_000, 30_000, 60_000];

/** Hands events to the chat layer, each server's in the order that they came. */
export class EventRelay {
  private readonly lastByServer = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();

  constructor(private readonly log: Logger) {
    // Every server may be waiting on it at once.
    setMaxListeners(0, this.stopping.signal);
  }

  take(event: ChatEvent, chat: Chat): void {
    const guildId = event.workspace.externalId;
    const earlier = this.lastByServer.get(guildId) ?? Promise.resolve();

    const delivery = earlier
      .then(() => this.deliver(event, chat, RETRY_WAITS_MS))
      .finally(() => {
        if (this.lastByServer.get(guildId) === delivery) this.lastByServer.delete(guildId);
      });
    this.lastByServer.set(guildId, delivery);
  }

  /** Gives each event that is left one last try. */
  async drain(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.lastByServer.values());
  }

  private async deliver(event: ChatEvent, chat: Chat, waitsMs: number[]): Promise<void> {
    const { signal } = this.stopping;

    try {
      await chat.hear(event);
    } catch (error) {
      const [waitMs, ...later] = waitsMs;
      if (waitMs === undefined || signal.aborted) {
        const about = { kind: event.kind, server: event.workspace.externalId, cause: describeError(error) };
        this.log.error(about, 'Could not record an event from Discord; it is left to the scheduled pass.');
        return;
      }

      await sleep(waitMs, null, { signal }).catch(() => {});
      await this.deliver(event, chat, later);
    }
  }
}
