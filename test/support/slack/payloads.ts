import { randomUUID } from 'node:crypto';
import type { SlackButton } from './message-rules.js';
import type { Scene } from './response-urls.js';
import { handleOf } from './workspace.js';

/** What Slack sends to an app, by either transport. */
export interface Envelope {
  type: 'slash_commands' | 'interactive' | 'events_api';
  payload: Record<string, unknown>;
}

export function commandEnvelope(scene: Scene, command: string, text: string, responseUrl: string): Envelope {
  const { workspace, user, channel } = scene;

  return {
    type: 'slash_commands',
    payload: {
      team_id: workspace.id,
      team_domain: workspace.name.toLowerCase(),
      channel_id: channel.id,
      channel_name: channel.name,
      user_id: user.id,
      user_name: handleOf(user),
      command,
      text,
      is_enterprise_install: 'false',
      response_url: responseUrl,
      trigger_id: randomUUID(),
    },
  };
}

export function pressEnvelope(scene: Scene, button: SlackButton, responseUrl: string): Envelope {
  const { workspace, user, channel, message } = scene;

  return {
    type: 'interactive',
    payload: {
      type: 'block_actions',
      team: { id: workspace.id, domain: workspace.name.toLowerCase() },
      enterprise: null,
      is_enterprise_install: false,
      user: { id: user.id, username: handleOf(user), name: handleOf(user), team_id: user.teamId },
      channel: { id: channel.id, name: channel.name },
      container: {
        type: 'message',
        message_ts: message?.ts,
        channel_id: channel.id,
        is_ephemeral: Boolean(message?.onlyFor),
      },
      actions: [{ ...button, block_id: 'auto', action_ts: String(Date.now() / 1000) }],
      response_url: responseUrl,
      trigger_id: randomUUID(),
    },
  };
}
