import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import type { z } from 'zod';
import type { Registration } from './accounts/register.js';
import { type AssistantSettings, assistantMistakes, assistantSettings } from './assistant-settings.js';
import type { DiscordSettings } from './discord/discord-platform.js';
import type { SmtpSettings } from './mail/smtp-mailer.js';
import { type Parts, readParts } from './parts.js';
import type { RateLimitFigures } from './rate-limiter.js';
import { type RedisSettings, redisSettings } from './redis-settings.js';
import { missingPartners, RATE_LIMIT_NAMES, RATE_SETTINGS, SETTINGS } from './setting-rules.js';
import { SetupError } from './setup-error.js';
import type { SlackSettings } from './slack/slack-platform.js';

export type Environment = Record<string, string | undefined>;

export interface Config {
  parts: Parts;
  host: string;
  port: number;
  /** Without a closing slash. */
  publicUrl?: string;
  dataDir: string;
  databaseUrl?: string;
  redis?: RedisSettings;
  secret?: string;
  logLevel: string;
  /** The values that no log may show. */
  secrets: string[];
  metricsToken?: string;
  /** How many proxies stand before Usher, or their addresses. */
  trustProxy: number | string;
  /** `null` when they are off. */
  rateLimits: RateLimitFigures | null;
  /** `local` answers only on loopback; `shared` was asked for by name. */
  playground: 'off' | 'local' | 'shared';
  /** The platforms' ids of the workspaces that may use this instance. Any may when it is absent. */
  allowedWorkspaces?: string[];
  isCookieSecure: boolean;
  registration: Registration;
  allowsPrivateWebhooks: boolean;
  smtp?: SmtpSettings;
  slack?: SlackSettings;
  discord?: DiscordSettings;
  assistant?: AssistantSettings;
}

/** Hiding anything shorter would garble ordinary words. */
const SHORTEST_HIDDEN = 12;

export const SETTING_NAMES = Object.keys(SETTINGS.shape);

/** The process's environment, over what `.env` says. */
export function readEnvironment(): Environment {
  const fromFile = existsSync('.env') ? parseDotEnv(readFileSync('.env', 'utf8')) : {};
  return { ...fromFile, ...process.env };
}

export function parseDotEnv(text: string): Environment {
  return parseEnv(text.replace(/^\ufeff/, ''));
}

/** Checks every setting, and lists all mistakes at once. */
export function readConfig(
  environment: Environment,
  flags: { playground?: boolean; only?: string } = {},
): Config {
  const given = Object.fromEntries(
    Object.entries(environment).map(([name, value]) => [name, value?.trim() || undefined]),
  );
  const [parsed, parsedRates] = [SETTINGS.safeParse(given), RATE_SETTINGS.safeParse(given)];

  const mistakes = [
    ...[parsed, parsedRates]
      .flatMap(({ error }) => error?.issues ?? [])
      .map(({ path, message }) => `${String(path[0])} ${message}.`),
    ...(flags.playground ? [] : missingPartners(given)),
    ...assistantMistakes(given),
  ];
  if (!parsed.success || !parsedRates.success || mistakes.length > 0)
    throw new SetupError([...new Set(mistakes)].join('\n'));

  const settings = parsed.data;
  const rates = RATE_LIMIT_NAMES.map((name) => [
    name,
    {
      max: parsedRates.data[`RATE_LIMIT_${name}_MAX`],
      windowSeconds: parsedRates.data[`RATE_LIMIT_${name}_WINDOW`],
    },
  ]);
  const shared = {
    parts: readParts(flags.only),
    host: settings.HOST,
    port: settings.PORT,
    publicUrl: settings.PUBLIC_URL?.replace(/\/+$/, ''),
    dataDir: resolve(settings.DATA_DIR),
    secret: settings.USHER_SECRET,
    logLevel: settings.LOG_LEVEL,
    secrets: secretsIn(settings),
    metricsToken: settings.METRICS_TOKEN,
    trustProxy: settings.TRUST_PROXY,
    isCookieSecure: settings.SESSION_COOKIE_SECURE ?? /^https:/i.test(settings.PUBLIC_URL ?? ''),
    registration: settings.REGISTRATION,
    allowsPrivateWebhooks: settings.WEBHOOK_ALLOW_PRIVATE,
    assistant: assistantSettings(given, settings),
    rateLimits: settings.RATE_LIMITS ? (Object.fromEntries(rates) as RateLimitFigures) : null,
  };
  if (flags.playground) return { ...shared, playground: 'shared' };

  const real = {
    databaseUrl: settings.DATABASE_URL,
    redis: redisSettings(settings),
    slack: slackSettings(settings),
    discord: discordSettings(settings),
  };
  if (shared.publicUrl || Object.values(real).some(Boolean))
    return {
      ...shared,
      ...real,
      smtp: smtpSettings(settings),
      allowedWorkspaces: settings.ALLOWED_WORKSPACES,
      playground: 'off',
    };

  return {
    ...shared,
    host: /^(127\.[\d.]+|::1|localhost)$/.test(shared.host) ? shared.host : '127.0.0.1',
    playground: 'local',
  };
}

function secretsIn(settings: object): string[] {
  return Object.entries(settings).flatMap(([name, value]) =>
    /_(SECRET|TOKEN|KEY)$/.test(name) && value?.length >= SHORTEST_HIDDEN ? [value] : [],
  );
}

/** Where each platform is reached, for checking a token before the other settings are whole. */
export function readApiUrls({
  SLACK_API_URL,
  DISCORD_API_URL,
}: Environment): Record<'slack' | 'discord', string> {
  const given = {
    SLACK_API_URL: SLACK_API_URL?.trim() || undefined,
    DISCORD_API_URL: DISCORD_API_URL?.trim() || undefined,
  };
  const { data, error } = SETTINGS.safeParse(given);
  if (error)
    throw new SetupError(
      error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join('\n'),
    );

  return {
    slack: data.SLACK_API_URL.replace(/\/*$/, '/'),
    discord: data.DISCORD_API_URL.replace(/\/+$/, ''),
  };
}

function slackSettings(settings: z.infer<typeof SETTINGS>): SlackSettings | undefined {
  const client = oauthClient(settings.SLACK_CLIENT_ID, settings.SLACK_CLIENT_SECRET);
  if (!settings.SLACK_BOT_TOKEN && !client) return undefined;

  return {
    botToken: settings.SLACK_BOT_TOKEN,
    appToken: settings.SLACK_APP_TOKEN,
    signingSecret: settings.SLACK_SIGNING_SECRET,
    client,
    publicUrl: settings.PUBLIC_URL?.replace(/\/+$/, ''),
    apiUrl: settings.SLACK_API_URL.replace(/\/*$/, '/'),
  };
}

function discordSettings(settings: z.infer<typeof SETTINGS>): DiscordSettings | undefined {
  if (!settings.DISCORD_TOKEN) return undefined;

  return {
    token: settings.DISCORD_TOKEN,
    client: oauthClient(settings.DISCORD_CLIENT_ID, settings.DISCORD_CLIENT_SECRET),
    apiUrl: settings.DISCORD_API_URL.replace(/\/+$/, ''),
  };
}

function oauthClient(id?: string, secret?: string): { id: string; secret: string } | undefined {
  return id && secret ? { id, secret } : undefined;
}

function smtpSettings({
  SMTP_URL: url,
  MAIL_FROM: from,
}: z.infer<typeof SETTINGS>): SmtpSettings | undefined {
  return url && from ? { url, from } : undefined;
}

/** False where people in chat could not open Usher's address, as on a laptop in Socket Mode. */
export function isReachable({ publicUrl, parts, slack, discord }: Config): boolean {
  return Boolean(publicUrl) || (parts.http && !(slack || discord));
}

/** The base of links where there is no `PUBLIC_URL`. */
export function listeningAddress(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;

  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
