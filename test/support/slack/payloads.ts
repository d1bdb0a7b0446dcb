import type { SlackButton } from './message-rules.js';
import type { Scene } from './response-urls.js';
import type { SlackView } from './views.js';
import { handleOf, type SlackUser, type Workspace } from './workspace.js';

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
      trigger_id: workspace.views.issueTrigger(user),
    },
  };
}

export function pressEnvelope(scene: Scene, button: SlackButton, responseUrl: string): Envelope {
  const { workspace, user, channel, message } = scene;

  return {
    type: 'interactive',
    payload: {
      type: 'block_actions',
      ...interaction(workspace, user),
      channel: { id: channel.id, name: channel.name },
      container: {
        type: 'message',
        message_ts: message?.ts,
        channel_id: channel.id,
        is_ephemeral: Boolean(message?.onlyFor),
      },
      actions: [{ ...button, block_id: 'auto', action_ts: String(Date.now() / 1000) }],
      response_url: responseUrl,
    },
  };
}

export function viewPressEnvelope(workspace: Workspace, view: SlackView, button: SlackButton): Envelope {
  return {
    type: 'interactive',
    payload: {
      type: 'block_actions',
      ...interaction(workspace, view.user),
      container: { type: 'view', view_id: view.id },
      view: describeView(workspace, view),
      actions: [{ ...button, block_id: 'auto' }],
    },
  };
}

export function submissionEnvelope(workspace: Workspace, view: SlackView, values: object): Envelope {
  return {
    type: 'interactive',
    payload: {
      type: 'view_submission',
      ...interaction(workspace, view.user),
      view: { ...describeView(workspace, view), state: { values } },
    },
  };
}

function interaction(workspace: Workspace, user: SlackUser): object {
  return {
    team: { id: workspace.id, domain: workspace.name.toLowerCase() },
    enterprise: null,
    is_enterprise_install: false,
    user: { id: user.id, username: handleOf(user), name: handleOf(user), team_id: user.teamId },
    trigger_id: workspace.views.issueTrigger(user),
  };
}

function describeView(workspace: Workspace, { id, body }: SlackView): object {
  return { id, callback_id: '', private_metadata: '', app_installed_team_id: workspace.id, ...body };
}
