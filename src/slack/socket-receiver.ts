import { type App, type Receiver, SocketModeReceiver } from '@slack/bolt';
import type { WebClientOptions } from '@slack/web-api';
import { CALL_TIMEOUT_MS } from './client-options.js';
import { isBadToken, SetupError, slackErrorCode } from './slack-errors.js';

/** A refusal of the app's token as a `SetupError`, and any other failure as it is. */
export function explainAppToken(error: unknown): unknown {
  if (!isBadToken(error)) return error;

  return new SetupError(
    `Slack refused SLACK_APP_TOKEN (${slackErrorCode(error)}): make an App-Level Token (xapp-…) with the scope connections:write on the app’s Basic Information page.`,
  );
}

/** Socket Mode, one connection for each `start`. */
export class SocketReceiver implements Receiver {
  private readonly bolt: SocketModeReceiver;

  constructor(appToken: string, clientOptions: WebClientOptions, onLost: () => void) {
    this.bolt = new SocketModeReceiver({
      appToken,
      logger: clientOptions.logger,
      installerOptions: { clientOptions },
      // Bolt's own reconnection ends in an unhandled rejection when Slack cannot be reached.
      autoReconnectEnabled: false,
    });
    this.bolt.client.on('disconnected', onLost);
  }

  init(app: App): void {
    this.bolt.init(app);
  }

  async start(): Promise<void> {
    // Bolt would wait for ever on a socket that opens and never says hello.
    const giveUp = setTimeout(() => this.stop(), 2 * CALL_TIMEOUT_MS);

    try {
      await this.bolt.start();
    } catch (error) {
      throw explainAppToken(error);
    } finally {
      clearTimeout(giveUp);
    }
  }

  stop(): Promise<void> {
    return this.bolt.client.disconnect();
  }
}
