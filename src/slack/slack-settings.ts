import { SetupError } from './slack-errors.js';

export interface SlackClient {
  id: string;
  secret: string;
}

export interface SlackSettings {
  /** One workspace's token. Others install the app through `client`. */
  botToken?: string;
  client?: SlackClient;
  publicUrl?: string;
  /** Chooses Socket Mode. */
  appToken?: string;
  /** For signed HTTP, when there is no `appToken`. */
  signingSecret?: string;
  /** Ends in `/api/`. */
  apiUrl: string;
}

export function checkSettings({ botToken, appToken, signingSecret }: SlackSettings): void {
  if (!appToken && !signingSecret) {
    throw new SetupError(
      'Slack has no way to reach Usher: set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.',
    );
  }

  checkCharacters('SLACK_BOT_TOKEN', botToken);
  checkCharacters('SLACK_APP_TOKEN', appToken);
}

/** Such a token fails before it is sent, which would pass for an outage. */
export function checkCharacters(name: string, token = ''): void {
  if (/[^!-~]/.test(token)) {
    throw new SetupError(`${name} has a space or another stray character in it: copy it from Slack again.`);
  }
}
