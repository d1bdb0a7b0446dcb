import {
  type APIApplication,
  type APIGuild,
  type APIGuildMember,
  type APIUser,
  PermissionsBitField,
  type PermissionsString,
  type RESTAPIPartialCurrentUserGuild,
  Routes,
} from 'discord.js';
import type { Finding } from '../chat/finding.js';
import { PlatformError } from '../chat/platform-error.js';
import { outranks, permissionsOf } from './access/role-rank.js';
import { type DiscordSettings, tidySettings } from './discord-settings.js';
import { MEMBERS_INTENT_OFF, WRONG_TOKEN } from './gateway/diagnose.js';
import { hasMembersIntent, readApplication } from './rest/application.js';
import { BotApi } from './rest/bot-api.js';
import { describeError, TokenRefused } from './rest/to-platform-error.js';
import { authorizeUrl } from './sign-in/authorize-url.js';

const SERVERS_PER_PAGE = 200;
const PATIENCE_MS = 20_000;

/** A permission, with its name in Discord's settings and what Usher needs it for. */
type Need = [permission: PermissionsString, purpose: string];

const NEEDS: Need[] = [
  ['ViewChannel', 'View Channels (to announce joins)'],
  ['SendMessages', 'Send Messages (to announce joins)'],
  ['ManageRoles', 'Manage Roles (to give roles)'],
];
const SIGN_IN_NEED: Need = ['CreateInstantInvite', 'Create Invite (to add outsiders)'];

/** Checks the set-up without logging in to the gateway, so it is safe beside a running Usher. Never throws. */
export async function checkDiscord(given: DiscordSettings): Promise<Finding[]> {
  const settings = tidySettings(given);
  const api = new BotApi(settings);

  try {
    const application = await readApplication(api);
    return [
      {
        verdict: 'ok',
        subject: 'Discord bot token',
        detail: `It belongs to the application ${application.name}.`,
      },
      ...checkApplication(application, settings),
      ...(await checkServers(api, application, settings).catch((error) => [
        failed('Discord servers', error),
      ])),
    ];
  } catch (error) {
    return [failed('Discord bot token', error)];
  }
}

/** The link that adds the bot to a server, with the least permissions. Fails with a `PlatformError`. */
export async function findInstallUrl(given: DiscordSettings): Promise<string> {
  const settings = tidySettings(given);
  return installUrl(await readApplication(new BotApi(settings)), settings);
}

function checkApplication(application: APIApplication, { client }: DiscordSettings): Finding[] {
  const findings: Finding[] = [
    hasMembersIntent(application)
      ? { verdict: 'ok', subject: 'Discord members intent', detail: 'The Server Members Intent is on.' }
      : { verdict: 'warning', subject: 'Discord members intent', detail: MEMBERS_INTENT_OFF },
  ];

  if (application.interactions_endpoint_url) {
    const detail =
      'Discord sends commands to a web address, not to Usher: empty Interactions Endpoint URL on the General Information page of the Developer Portal.';
    findings.push({ verdict: 'failure', subject: 'Discord commands', detail });
  }

  if (client?.id === application.id) {
    findings.push({ verdict: 'ok', subject: 'Discord client id', detail: 'It is of the bot’s application.' });
  } else if (client) {
    const detail = `It is not of the bot’s application: set DISCORD_CLIENT_ID to ${application.id}, and DISCORD_CLIENT_SECRET to the secret on that application’s OAuth2 page.`;
    findings.push({ verdict: 'failure', subject: 'Discord client id', detail });
  }

  return findings;
}

async function checkServers(
  api: BotApi,
  application: APIApplication,
  settings: DiscordSettings,
): Promise<Finding[]> {
  const servers = await listServers(api);
  const link = installUrl(application, settings);
  if (servers.length === 0) {
    return [
      {
        verdict: 'failure',
        subject: 'Discord servers',
        detail: `The bot is in no server: add it to one at ${link}`,
      },
    ];
  }

  const { id: botId } = await read<APIUser>(api, Routes.user());
  const findings: Finding[] = [];

  for (const { id, name } of servers) {
    const subject = `Discord server ${name}`;
    try {
      const guild = await read<APIGuild>(api, Routes.guild(id));
      const bot = await read<APIGuildMember>(api, Routes.guildMember(id, botId));
      findings.push({ subject, ...judgeServer(guild, bot, needsOf(settings), link) });
    } catch (error) {
      findings.push(failed(subject, error));
    }
  }

  return findings;
}

function judgeServer(
  guild: APIGuild,
  bot: APIGuildMember,
  needs: Need[],
  link: string,
): Omit<Finding, 'subject'> {
  const held = permissionsOf(bot, guild);
  const lacking = needs.filter(([permission]) => !held.has(permission)).map(([, purpose]) => purpose);
  if (lacking.length > 0) {
    return {
      verdict: 'warning',
      detail: `The bot lacks ${lacking.join(', ')}: edit its role under Server Settings > Roles, or add it again at ${link}`,
    };
  }

  const roles = guild.roles.filter((role) => role.id !== guild.id && !role.managed);
  const inReach = roles.filter((role) => outranks(bot, role, guild));
  if (roles.length > 0 && inReach.length === 0) {
    return {
      verdict: 'warning',
      detail:
        'The bot’s role is below all others, so it can give none: drag it above the roles to grant under Server Settings > Roles.',
    };
  }

  return {
    verdict: 'ok',
    detail: `The bot has its permissions, and ranks above ${inReach.length} of ${roles.length} roles.`,
  };
}

async function listServers(api: BotApi, after = '0'): Promise<RESTAPIPartialCurrentUserGuild[]> {
  const query = new URLSearchParams({ limit: String(SERVERS_PER_PAGE), after });
  const page = await read<RESTAPIPartialCurrentUserGuild[]>(api, Routes.userGuilds(), query);

  const lastOfFullPage = page[SERVERS_PER_PAGE - 1];
  return lastOfFullPage ? [...page, ...(await listServers(api, lastOfFullPage.id))] : page;
}

function read<Result>(api: BotApi, route: `/${string}`, query?: URLSearchParams): Promise<Result> {
  return api.readPatiently(route, AbortSignal.timeout(PATIENCE_MS), query);
}

function needsOf({ client }: DiscordSettings): Need[] {
  return client ? [...NEEDS, SIGN_IN_NEED] : NEEDS;
}

function installUrl(application: APIApplication, settings: DiscordSettings): string {
  return authorizeUrl(settings.apiUrl, {
    client_id: application.id,
    scope: 'bot applications.commands',
    permissions: String(PermissionsBitField.resolve(needsOf(settings).map(([permission]) => permission))),
  });
}

function failed(subject: string, error: unknown): Finding {
  if (error instanceof TokenRefused) return { verdict: 'failure', subject, detail: WRONG_TOKEN };

  const detail =
    error instanceof PlatformError && error.reason !== 'unavailable'
      ? `Discord refused the check (${error.message}): see that DISCORD_TOKEN is a bot’s token, and that the bot is still in its servers.`
      : `Discord cannot be reached (${describeError(error)}): check the network and discordstatus.com, then try again.`;
  return { verdict: 'failure', subject, detail };
}
