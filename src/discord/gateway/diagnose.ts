import { DiscordjsError, DiscordjsErrorCodes, GatewayCloseCodes } from 'discord.js';
import type { PlatformHealth } from '../../chat/platform.js';
import { PlatformError } from '../../chat/platform-error.js';
import { describeError } from '../rest/to-platform-error.js';

/** The gateway closed with a code that forbids reconnecting. */
export class GatewayClosed extends Error {
  constructor(readonly code: number) {
    super(`the gateway closed with code ${code}`);
  }
}

export const WRONG_TOKEN =
  'Discord refused the bot token: reset it on the Bot page of the Developer Portal, put it in DISCORD_TOKEN and restart Usher.';
const DISALLOWED_INTENT =
  'Discord refused an intent that Usher needs: turn it on under Privileged Gateway Intents on the Bot page of the Developer Portal and restart Usher.';
export const MEMBERS_INTENT_OFF =
  'The Server Members Intent is off, so people who leave a server are noticed only by the scheduled pass: turn it on under Privileged Gateway Intents on the Bot page of the Developer Portal and restart Usher.';

export function isIntentRefusal(cause: unknown): boolean {
  return cause instanceof GatewayClosed && cause.code === GatewayCloseCodes.DisallowedIntents;
}

/** Why a session ended, as one sentence for the operator. */
export function diagnose(cause: unknown): Required<PlatformHealth> {
  const detail = misconfiguration(cause);
  if (detail) return { state: 'misconfigured', detail };

  return {
    state: 'down',
    detail: `Discord cannot be reached (${describeError(cause)}): Usher keeps trying, so check the network and discordstatus.com if this lasts.`,
  };
}

function misconfiguration(cause: unknown): string | null {
  if (cause instanceof DiscordjsError && cause.code === DiscordjsErrorCodes.TokenInvalid) return WRONG_TOKEN;

  if (cause instanceof PlatformError && cause.reason !== 'unavailable') {
    return `Discord refused Usher's commands (${cause.message}): check the application in the Developer Portal and restart Usher.`;
  }

  if (!(cause instanceof GatewayClosed)) return null;

  switch (cause.code) {
    case GatewayCloseCodes.AuthenticationFailed:
      return WRONG_TOKEN;
    case GatewayCloseCodes.DisallowedIntents:
      return DISALLOWED_INTENT;
    case GatewayCloseCodes.ShardingRequired:
      // The next login asks how many shards are needed.
      return null;
    default:
      return `Discord refused the connection (${cause.message}): update Usher and restart it.`;
  }
}
