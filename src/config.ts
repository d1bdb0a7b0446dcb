import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import { readDuration } from './chat/parsing/read-expiry.js';
import { RATE_LIMITS, type RateLimitName } from './core/rate-limits.js';
import type { DiscordSettings } from './discord/discord-platform.js';
import type { RateLimitFigures } from './rate-limiter.js';
import { SetupError } from './setup-error.js';
import type { SlackSettings } from './slack/slack-platform.js';

export type Environment = Record<string, string | undefined>;

export interface Config {
  host: string;
  port: number;
  /** Without a closing slash. */
  publicUrl?: string;
  dataDir: string;
  databaseUrl?: string;
  secret?: string;
  logLevel: string;
  /** How many proxies stand before Usher, or their addresses. */
  trustProxy: number | string;
  /** `null` when they are off. */
  rateLimits: RateLimitFigures | null;
  /** `local` answers only on loopback; `shared` was asked for by name. */
  playground: 'off' | 'local' | 'shared';
  /** The platforms' ids of the workspaces that may use this instance. Any may when it is absent. */
  allowedWorkspaces?: string[];
  isCookieSecure: boolean;
  slack?: SlackSettings;
  discord?: DiscordSettings;
}

const address = (protocol: RegExp, cure: string) => z.url({ protocol, error: cure });
const webAddress = (example: string) => address(/^https?$/, `must be a whole web address, like ${example}`);
const wholeNumber = (least: number, most: number) => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};
const oneOf = <const Choices extends [string, ...string[]]>(...choices: Choices) =>
  z
    .string()
    .toLowerCase()
    .pipe(z.enum(choices, { error: `must be one of ${choices.join(', ')}` }));
const onOrOff = z.stringbool({ error: 'must be on or off' });
const seconds = z
  .string()
  .transform((text) => (/^\d+$/.test(text) ? Number(text) : (readDuration(text) ?? 0) / 1000))
  .refine(
    (length) => length >= 1 && length <= 14 * 86_400,
    'must be seconds or a length of time, like 60 or 15m, up to 14 days',
  );

const SETTINGS = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(3000),
  PUBLIC_URL: webAddress('https://usher.example.com')
    .refine((url) => !/[?#]/.test(url), 'must have no ? or # part')
    .optional(),
  DATA_DIR: z.string().default('./data'),
  DATABASE_URL: address(
    /^postgres(ql)?$/,
    'must be like postgresql://user:password@host/usher, or unset for SQLite',
  ).optional(),
  USHER_SECRET: z.string().min(32, 'must have 32 characters or more: try `openssl rand -hex 32`').optional(),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  TRUST_PROXY: z
    .union(
      [
        z.string().regex(/^\d+$/).transform(Number),
        onOrOff.transform(Number),
        z
          .string()
          .refine((list) =>
            list
              .split(',')
              .every(
                (entry) =>
                  z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]).safeParse(entry.trim()).success,
              ),
          ),
      ],
      { error: 'must be on, off, a number of proxies, or their addresses with commas between' },
    )
    .default(0),
  SESSION_COOKIE_SECURE: onOrOff.optional(),
  RATE_LIMITS: onOrOff.default(true),
  ALLOWED_WORKSPACES: z
    .string()
    .regex(
      /^\w+([\s,]+\w+)*,?$/,
      'must be the ids of Slack workspaces and Discord servers, with commas between',
    )
    .transform((list) => list.toUpperCase().match(/\w+/g) ?? [])
    .optional(),
  SLACK_BOT_TOKEN: z.string().optional(),
  SLACK_APP_TOKEN: z.string().optional(),
  SLACK_SIGNING_SECRET: z.string().optional(),
  SLACK_CLIENT_ID: z.string().optional(),
  SLACK_CLIENT_SECRET: z.string().optional(),
  SLACK_API_URL: webAddress('https://slack.com/api/').default('https://slack.com/api/'),
  DISCORD_TOKEN: z.string().optional(),
  DISCORD_CLIENT_ID: z.string().optional(),
  DISCORD_CLIENT_SECRET: z.string().optional(),
  DISCORD_API_URL: webAddress('https://discord.com/api').default('https://discord.com/api'),
});

const RATE_LIMIT_NAMES = Object.keys(RATE_LIMITS) as RateLimitName[];

const RATE_SETTINGS = z.object(
  Object.fromEntries(
    RATE_LIMIT_NAMES.flatMap((name): [string, z.ZodType<number>][] => [
      [`RATE_LIMIT_${name}_MAX`, wholeNumber(1, 1_000_000_000).default(RATE_LIMITS[name].max)],
      [`RATE_LIMIT_${name}_WINDOW`, seconds.default(RATE_LIMITS[name].windowSeconds)],
    ]),
  ),
);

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
export function readConfig(environment: Environment, flags: { playground?: boolean } = {}): Config {
  const given = Object.fromEntries(
    Object.entries(environment).map(([name, value]) => [name, value?.trim() || undefined]),
  );
  const [parsed, parsedRates] = [SETTINGS.safeParse(given), RATE_SETTINGS.safeParse(given)];

  const mistakes = [
    ...[parsed, parsedRates]
      .flatMap(({ error }) => error?.issues ?? [])
      .map(({ path, message }) => `${String(path[0])} ${message}.`),
    ...(flags.playground ? [] : missingPartners(given)),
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
    host: settings.HOST,
    port: settings.PORT,
    publicUrl: settings.PUBLIC_URL?.replace(/\/+$/, ''),
    dataDir: resolve(settings.DATA_DIR),
    secret: settings.USHER_SECRET,
    logLevel: settings.LOG_LEVEL,
    trustProxy: settings.TRUST_PROXY,
    isCookieSecure: settings.SESSION_COOKIE_SECURE ?? /^https:/i.test(settings.PUBLIC_URL ?? ''),
    rateLimits: settings.RATE_LIMITS ? (Object.fromEntries(rates) as RateLimitFigures) : null,
  };
  if (flags.playground) return { ...shared, playground: 'shared' };

  const real = {
    databaseUrl: settings.DATABASE_URL,
    slack: slackSettings(settings),
    discord: discordSettings(settings),
  };
  if (shared.publicUrl || Object.values(real).some(Boolean))
    return { ...shared, ...real, allowedWorkspaces: settings.ALLOWED_WORKSPACES, playground: 'off' };

  return {
    ...shared,
    host: /^(127\.[\d.]+|::1|localhost)$/.test(shared.host) ? shared.host : '127.0.0.1',
    playground: 'local',
  };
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

function missingPartners(given: Environment): string[] {
  const hasSlackTransport = given.SLACK_APP_TOKEN || given.SLACK_SIGNING_SECRET;

  return [
    given.DATABASE_URL &&
      !given.USHER_SECRET &&
      'USHER_SECRET is required with DATABASE_URL: set it to the output of `openssl rand -hex 32`.',
    given.SLACK_BOT_TOKEN &&
      !hasSlackTransport &&
      'SLACK_BOT_TOKEN needs SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) beside it.',
    !given.SLACK_BOT_TOKEN &&
      !given.SLACK_CLIENT_ID &&
      hasSlackTransport &&
      'SLACK_BOT_TOKEN is missing: copy it from the Slack app’s OAuth & Permissions page.',
    given.SLACK_CLIENT_ID &&
      !given.SLACK_BOT_TOKEN &&
      !hasSlackTransport &&
      'SLACK_CLIENT_ID needs SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) beside it.',
    Boolean(given.SLACK_CLIENT_ID) !== Boolean(given.SLACK_CLIENT_SECRET) &&
      'SLACK_CLIENT_ID and SLACK_CLIENT_SECRET go together: copy both from the Slack app’s Basic Information page.',
    given.DISCORD_CLIENT_SECRET &&
      !(given.DISCORD_CLIENT_ID && given.DISCORD_TOKEN) &&
      'DISCORD_CLIENT_SECRET needs DISCORD_CLIENT_ID and DISCORD_TOKEN beside it: copy them from Discord’s developer portal.',
  ].filter((mistake): mistake is string => Boolean(mistake));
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
