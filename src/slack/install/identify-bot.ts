import { WebClient, type WebClientOptions } from '@slack/web-api';
import { BOT_SCOPES } from '../manifest.js';
import { isBadToken, SetupError, slackErrorCode } from '../slack-errors.js';
import type { Installation } from './installation.js';

const CURE = 'copy the Bot User OAuth Token (xoxb-…) from the app’s OAuth & Permissions page';

export interface BotIdentity {
  installation: Installation;
  /** Names the scopes that the token lacks, with the cure. */
  scopeWarning?: string;
}

/** Asks Slack whose token SLACK_BOT_TOKEN is. */
export async function identifyBot(botToken: string, options: WebClientOptions): Promise<BotIdentity> {
  const identity = await new WebClient(botToken, options).auth.test().catch((error: unknown) => {
    if (!isBadToken(error)) throw error;
    throw new SetupError(`Slack refused SLACK_BOT_TOKEN (${slackErrorCode(error)}): ${CURE}.`);
  });

  const { team_id: workspaceId, team: workspaceName, user_id: botUserId } = identity;
  if (!identity.bot_id || !workspaceId || !botUserId) {
    throw new SetupError(`SLACK_BOT_TOKEN is not a bot’s token: ${CURE}.`);
  }

  const granted = identity.response_metadata?.scopes;
  const missing = BOT_SCOPES.filter((scope) => granted && !granted.includes(scope));

  return {
    installation: { workspaceId, workspaceName, botUserId, botToken, installedAt: Date.now() },
    ...(missing.length > 0 && {
      scopeWarning: `The Slack app lacks ${missing.join(', ')}: paste the output of "usher manifest" into its App Manifest page, and reinstall it.`,
    }),
  };
}
