import { WebClient } from '@slack/web-api';
import type { Logger } from 'pino';
import { PlatformError } from '../chat/platform-error.js';
import { clientOptions } from './client-options.js';
import { BOT_SCOPES } from './manifest.js';
import { isBadToken, SetupError, slackErrorCode } from './slack-errors.js';

/** The app as installed in one workspace. */
export interface Installation {
  workspaceId: string;
  workspaceName?: string;
  botId: string;
  botUserId?: string;
  client: WebClient;
}

const BOT_TOKEN_CURE = 'copy the Bot User OAuth Token (xoxb-…) from the app’s OAuth & Permissions page';

/** The workspaces that Usher holds a token for. */
export class Installations {
  private readonly byWorkspace = new Map<string, Installation>();

  constructor(
    private readonly apiUrl: string,
    private readonly log: Logger,
  ) {}

  get isEmpty(): boolean {
    return this.byWorkspace.size === 0;
  }

  /** Asks Slack whose token this is, and serves that workspace from then on. */
  async add(botToken: string, stopped: AbortSignal): Promise<void> {
    const probe = new WebClient(botToken, clientOptions(this.apiUrl, this.log, stopped));
    const identity = await probe.auth.test().catch((error: unknown) => {
      if (!isBadToken(error)) throw error;
      throw new SetupError(`Slack refused SLACK_BOT_TOKEN (${slackErrorCode(error)}): ${BOT_TOKEN_CURE}.`);
    });

    if (!identity.bot_id || !identity.team_id) {
      throw new SetupError(`SLACK_BOT_TOKEN is not a bot’s token: ${BOT_TOKEN_CURE}.`);
    }

    this.warnOfMissingScopes(identity.response_metadata?.scopes);
    this.byWorkspace.set(identity.team_id, {
      workspaceId: identity.team_id,
      workspaceName: identity.team,
      botId: identity.bot_id,
      botUserId: identity.user_id,
      client: new WebClient(botToken, clientOptions(this.apiUrl, this.log)),
    });
  }

  get(workspaceId: string): Installation {
    const installation = this.byWorkspace.get(workspaceId);
    if (installation) return installation;

    throw this.isEmpty
      ? new PlatformError('unavailable', 'Usher is not connected to Slack')
      : new PlatformError('rejected', `Usher has no token for the Slack workspace ${workspaceId}`);
  }

  clientFor(workspaceId: string): WebClient {
    return this.get(workspaceId).client;
  }

  private warnOfMissingScopes(granted: string[] | undefined): void {
    const missing = BOT_SCOPES.filter((scope) => granted && !granted.includes(scope));
    if (missing.length === 0) return;

    this.log.warn(
      `The Slack app lacks ${missing.join(', ')}: paste the output of "usher manifest" into its App Manifest page, and reinstall it.`,
    );
  }
}
