import { z } from 'zod';
import { readDuration } from './chat/parsing/read-expiry.js';
import { normaliseAddress } from './core/address.js';
import { MAX_CALL_SECONDS } from './core/limits.js';
import { RATE_LIMITS, type RateLimitName } from './core/rate-limits.js';

const address = (protocol: RegExp, cure: string) => z.url({ protocol, error: cure });
const webAddress = (example: string) => address(/^https?$/, `must be a whole web address, like ${example}`);
const modelAddress = webAddress('http://127.0.0.1:11434/v1').refine(
  (url) => !/[?#]|\/\/[^/]*@|\/(chat\/completions|messages)\/*$/.test(url),
  'must be only the base, like http://127.0.0.1:11434/v1, with no password, query or /chat/completions',
);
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

export const SETTINGS = z.object({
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
  REDIS_URL: address(/^rediss?$/, 'must be like redis://host:6379, or rediss:// for TLS').optional(),
  USHER_SECRET: z.string().min(32, 'must have 32 characters or more: try `openssl rand -hex 32`').optional(),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  METRICS_TOKEN: z.string().min(16, 'must have 16 characters or more: try `openssl rand -hex 16`').optional(),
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
  REGISTRATION: oneOf('invite', 'open', 'closed').default('invite'),
  WEBHOOK_ALLOW_PRIVATE: onOrOff.default(false),
  SMTP_URL: address(/^smtps?$/, 'must be like smtps://user:password@mail.example.com').optional(),
  MAIL_FROM: z
    .string()
    .refine(normaliseAddress, 'must be an address, like Usher <usher@example.com>')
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
  AI_MODEL: z.string().optional(),
  AI_BASE_URL: modelAddress.optional(),
  AI_EMBEDDING_MODEL: z.string().optional(),
  AI_EMBEDDING_BASE_URL: modelAddress.optional(),
  AI_MAX_CALLS: wholeNumber(1, 1_000).default(5),
  AI_TIMEOUT: seconds
    .refine(
      (length) => length <= MAX_CALL_SECONDS,
      `must be ${MAX_CALL_SECONDS} seconds or less, or chat would not take the reply`,
    )
    .default(120),
  AI_API_KEY: z.string().optional(),
  OLLAMA_API_KEY: z.string().optional(),
  OPENAI_API_KEY: z.string().optional(),
  ANTHROPIC_API_KEY: z.string().optional(),
  GOOGLE_GENERATIVE_AI_API_KEY: z.string().optional(),
  GEMINI_API_KEY: z.string().optional(),
  GROQ_API_KEY: z.string().optional(),
  MISTRAL_API_KEY: z.string().optional(),
});

export const RATE_LIMIT_NAMES = Object.keys(RATE_LIMITS) as RateLimitName[];

export const RATE_SETTINGS = z.object(
  Object.fromEntries(
    RATE_LIMIT_NAMES.flatMap((name): [string, z.ZodType<number>][] => [
      [`RATE_LIMIT_${name}_MAX`, wholeNumber(1, 1_000_000_000).default(RATE_LIMITS[name].max)],
      [`RATE_LIMIT_${name}_WINDOW`, seconds.default(RATE_LIMITS[name].windowSeconds)],
    ]),
  ),
);

/** The settings that are of no use without another. */
export function missingPartners(given: Record<string, string | undefined>): string[] {
  const hasSlackTransport = given.SLACK_APP_TOKEN || given.SLACK_SIGNING_SECRET;

  return [
    given.DATABASE_URL &&
      !given.USHER_SECRET &&
      'USHER_SECRET is required with DATABASE_URL: set it to the output of `openssl rand -hex 32`.',
    given.REDIS_URL &&
      !given.DATABASE_URL &&
      'REDIS_URL needs DATABASE_URL beside it, since machines share their data through PostgreSQL. On one machine, leave both unset.',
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
    given.SMTP_URL &&
      !given.MAIL_FROM &&
      'SMTP_URL needs MAIL_FROM beside it: the sender, like Usher <usher@example.com>.',
    given.DISCORD_CLIENT_SECRET &&
      !(given.DISCORD_CLIENT_ID && given.DISCORD_TOKEN) &&
      'DISCORD_CLIENT_SECRET needs DISCORD_CLIENT_ID and DISCORD_TOKEN beside it: copy them from Discord’s developer portal.',
  ].filter((mistake): mistake is string => Boolean(mistake));
}
