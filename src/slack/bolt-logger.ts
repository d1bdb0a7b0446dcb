import { type Logger as BoltLogger, LogLevel } from '@slack/web-api';
import type { Logger } from 'pino';

/** Slack's tokens, and addresses: a response URL or a socket's URL is a credential too. */
const SECRETS = /\b(?:xox[a-z]|xapp)[-.]\S+|\b(?:https?|wss?):\/\/\S+/g;

/**
 * Sends the libraries' log to pino, at debug level, since the adapter reports each failure in its own words.
 * Their debug lines and extra arguments hold whole payloads, so those are dropped.
 */
export function boltLogger(log: Logger): BoltLogger {
  const write = (message: unknown) => {
    if (typeof message === 'string') log.debug({ library: 'bolt' }, withoutSecrets(message));
  };

  return {
    debug: () => {},
    info: write,
    warn: write,
    error: write,
    getLevel: () => LogLevel.INFO,
    setLevel: () => {},
    setName: () => {},
  };
}

export function withoutSecrets(text: string): string {
  return text.replace(SECRETS, '[hidden]');
}
