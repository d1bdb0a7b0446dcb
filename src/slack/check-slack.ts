import { WebClient, type WebClientOptions } from '@slack/web-api';
import type { Logger } from 'pino';
import type { Finding } from '../chat/finding.js';
import { clientOptions } from './client-options.js';
import { identifyBot } from './install/identify-bot.js';
import { INSTALL_PATH } from './manifest.js';
import { SetupError, toPlatformError } from './slack-errors.js';
import { checkCharacters, checkSettings, type SlackSettings } from './slack-settings.js';
import { explainAppToken } from './socket-receiver.js';

const BOT_TOKEN = 'Slack bot token';
const APP_TOKEN = 'Slack app token';
const SIGNING_SECRET = 'Slack signing secret';

/** Asks Slack about each setting. Never rejects, and opens no socket. */
export async function checkSlack(settings: SlackSettings, log: Logger): Promise<Finding[]> {
  const options = clientOptions(settings.apiUrl, log);

  const findings = await Promise.all([
    checkBotToken(settings, options).catch(failureOf(BOT_TOKEN)),
    checkTransport(settings, options).catch(failureOf(APP_TOKEN)),
  ]);

  return findings.flat();
}

async function checkBotToken(
  { botToken, client }: SlackSettings,
  options: WebClientOptions,
): Promise<Finding[]> {
  if (!botToken && client) {
    return [ok(BOT_TOKEN, `None is set, so each workspace installs Usher at ${INSTALL_PATH}.`)];
  }

  if (!botToken) {
    throw new SetupError('SLACK_BOT_TOKEN is missing: copy it from the app’s OAuth & Permissions page.');
  }

  checkCharacters('SLACK_BOT_TOKEN', botToken);
  const { installation, scopeWarning } = await identifyBot(botToken, options);

  return [
    ok(BOT_TOKEN, `It belongs to the workspace ${installation.workspaceName ?? installation.workspaceId}.`),
    {
      verdict: scopeWarning ? 'failure' : 'ok',
      subject: 'Slack scopes',
      detail: scopeWarning ?? 'The app has every scope that Usher needs.',
    },
  ];
}

async function checkTransport(settings: SlackSettings, options: WebClientOptions): Promise<Finding[]> {
  checkSettings({ ...settings, botToken: undefined });

  if (settings.appToken) {
    // This only asks for a socket's address, so no delivery is drawn away from a running Usher.
    await new WebClient(settings.appToken, options).apps.connections
      .open()
      .catch((error: unknown) => Promise.reject(explainAppToken(error)));

    return [ok(APP_TOKEN, 'Slack accepts it for Socket Mode.')];
  }

  if (settings.publicUrl)
    return [ok(SIGNING_SECRET, 'It is set. Only a delivery from Slack can prove it right.')];

  const detail =
    'Slack delivers over HTTP, but PUBLIC_URL is not set: set it, or use Socket Mode with SLACK_APP_TOKEN.';
  return [{ verdict: 'warning', subject: SIGNING_SECRET, detail }];
}

function ok(subject: string, detail: string): Finding {
  return { verdict: 'ok', subject, detail };
}

function failureOf(subject: string): (error: unknown) => Finding[] {
  return (error) => {
    const detail =
      error instanceof SetupError
        ? error.message
        : `Slack could not be asked (${toPlatformError(error).message}): check the network, and SLACK_API_URL if it is set.`;

    return [{ verdict: 'failure', subject, detail }];
  };
}
