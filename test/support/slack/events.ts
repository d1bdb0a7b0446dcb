import { BOT_EVENTS } from '../../../src/slack/manifest.js';
import type { Envelope } from './payloads.js';
import type { SlackStandIn } from './stand-in.js';
import { type SlackEvent, slackId, type Workspace } from './workspace.js';

const ATTEMPTS = 4;

export function eventEnvelope(workspace: Workspace, event: SlackEvent, at = Date.now()): Envelope {
  return {
    type: 'events_api',
    payload: {
      type: 'event_callback',
      team_id: workspace.id,
      authorizations: [{ team_id: workspace.id, user_id: workspace.botUser.id, is_bot: true }],
      event_id: slackId('Ev'),
      event_time: Math.floor(at / 1000),
      event,
    },
  };
}

/** The Events API. Events go out in order, and one that is not acked is tried again at once, three times. */
export class Events {
  /** Sends each event twice. */
  repeats = false;
  /** Sends none, as when Slack loses them. */
  isMuted = false;

  private queue = Promise.resolve();

  constructor(private readonly slack: SlackStandIn) {}

  send(workspace: Workspace, event: SlackEvent): void {
    if (this.isMuted || !BOT_EVENTS.some((type) => type === event.type)) return;

    const envelope = eventEnvelope(workspace, event);
    for (let copy = 0; copy < (this.repeats ? 2 : 1); copy++) {
      this.queue = this.queue.then(() => this.deliver(envelope));
    }
  }

  /** Resolves when each event so far has been acked, or given up. */
  settled(): Promise<void> {
    return this.queue;
  }

  private async deliver(envelope: Envelope): Promise<void> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (await this.slack.offer(envelope)) return;
    }
  }
}
