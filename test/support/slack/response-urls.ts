import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { z } from 'zod';
import { messageBody } from './message-rules.js';
import type { Answer } from './web-api.js';
import type { SlackChannel, SlackMessage, SlackUser, Workspace } from './workspace.js';

const MAX_USES = 5;
const LIFETIME_MS = 30 * 60_000;
const PATIENCE_MS = 45_000;

const response = messageBody.extend({
  response_type: z.enum(['ephemeral', 'in_channel']).optional(),
  replace_original: z.boolean().optional(),
});

/** Who acted, and where. `message` is the one whose button they pressed. */
export interface Scene {
  workspace: Workspace;
  user: SlackUser;
  channel: SlackChannel;
  message?: SlackMessage;
}

/** The address that comes with one command or press. */
export class ResponseUrl {
  readonly path = `/response/${randomUUID()}`;
  readonly replies: SlackMessage[] = [];

  private readonly expiresAt = Date.now() + LIFETIME_MS;
  private readonly events = new EventEmitter();

  constructor(
    private readonly scene: Scene,
    private readonly violations: string[],
  ) {}

  /** The first message that was posted or replaced through this address. */
  async reply(): Promise<SlackMessage> {
    if (this.replies[0]) return this.replies[0];

    const signal = AbortSignal.timeout(PATIENCE_MS);
    const [reply] = await once(this.events, 'reply', { signal }).catch((cause) => {
      throw new Error('Usher sent no reply that Slack would show', { cause });
    });
    return reply;
  }

  answer(json: string): Answer {
    if (this.replies.length >= MAX_USES) return this.refuse(404, 'used_url');
    if (Date.now() > this.expiresAt) return this.refuse(404, 'expired_url');

    const { data: body, error } = response.safeParse(JSON.parse(json));
    if (!body) return this.refuse(400, `invalid_blocks: ${z.prettifyError(error)}`);

    const { workspace, user, channel, message: pressed } = this.scene;
    const onlyFor = body.response_type === 'in_channel' ? undefined : user;

    // After a press, Slack replaces the message unless it is told not to.
    const reply =
      pressed && body.replace_original !== false
        ? Object.assign(pressed, { body })
        : workspace.addMessage(channel, body, onlyFor);

    this.replies.push(reply);
    this.events.emit('reply', reply);
    return { status: 200, body: 'ok' };
  }

  private refuse(status: number, reason: string): Answer {
    this.violations.push(`response_url: ${reason}`);
    if (this.events.listenerCount('error') > 0) this.events.emit('error', new Error(reason));

    return { status, body: reason };
  }
}
