import { stringify } from 'yaml';
import { commandName } from '../chat/command-names.js';
import { ROOT_COMMANDS, type RootCommand } from '../chat/command-table.js';

export interface ManifestOptions {
  /** Renames every command to `/<prefix>-<command>`. */
  prefix?: string;
  /** Where Slack reaches Usher over HTTP. Without it, the app uses Socket Mode. */
  publicUrl?: string;
  /** Keeps Socket Mode beside a public address, which then serves only installs and sign-ins. */
  socketMode?: boolean;
  /** Tokens last 12 hours, so the app must be installed by OAuth. Slack cannot turn this off again. */
  rotateTokens?: boolean;
}

export const EVENTS_PATH = '/slack/events';
export const INSTALL_PATH = '/slack/install';
export const REDIRECT_PATH = '/slack/oauth_redirect';
const SIGN_IN_PATH = '/auth/slack/callback';

/** docs/slack.md says what each is for. */
export const BOT_SCOPES = [
  'channels:join',
  'channels:manage',
  'channels:read',
  'chat:write',
  'chat:write.public',
  'commands',
  'files:read',
  'groups:read',
  'groups:write',
  'im:write',
  'usergroups:read',
  'usergroups:write',
  'users:read',
  'users:read.email',
] as const;

export const BOT_EVENTS = [
  'app_home_opened',
  'app_uninstalled',
  'channel_archive',
  'channel_deleted',
  'channel_unarchive',
  'group_archive',
  'group_deleted',
  'group_unarchive',
  'member_joined_channel',
  'member_left_channel',
  'subteam_updated',
  'team_join',
  'tokens_revoked',
  'user_change',
] as const;

const MAX_COMMAND_LENGTH = 32;
const COMMANDS = Object.keys(ROOT_COMMANDS) as RootCommand[];
const MAX_PREFIX_LENGTH = MAX_COMMAND_LENGTH - Math.max(...COMMANDS.map((name) => `/-${name}`.length));

export function slackManifest({
  prefix,
  publicUrl,
  socketMode,
  rotateTokens = false,
}: ManifestOptions): object {
  if (prefix !== undefined) checkPrefix(prefix);

  const base = publicUrl === undefined ? undefined : baseUrl(publicUrl);
  const url = base && !socketMode ? base + EVENTS_PATH : undefined;

  if (rotateTokens && !base) {
    throw new Error(
      'Rotating tokens come only from an install by OAuth, which needs an address: add --public-url.',
    );
  }

  return {
    _metadata: { major_version: 1 },
    display_information: { name: 'Usher', description: 'Lets people into teams, and takes them out again' },
    features: {
      app_home: { home_tab_enabled: true, messages_tab_enabled: true, messages_tab_read_only_enabled: false },
      bot_user: { display_name: 'usher', always_online: true },
      slash_commands: COMMANDS.map((name) => ({
        command: commandName({ platform: 'slack', commandPrefix: prefix }, name),
        description: ROOT_COMMANDS[name].summary,
        usage_hint: ROOT_COMMANDS[name].usage,
        // Without it, mentions arrive as bare names with no id.
        should_escape: true,
        ...(url && { url }),
      })),
    },
    oauth_config: {
      ...(base && { redirect_urls: [base + REDIRECT_PATH, base + SIGN_IN_PATH] }),
      scopes: { bot: [...BOT_SCOPES] },
    },
    settings: {
      event_subscriptions: { ...(url && { request_url: url }), bot_events: [...BOT_EVENTS] },
      interactivity: { is_enabled: true, ...(url && { request_url: url }) },
      socket_mode_enabled: !url,
      org_deploy_enabled: false,
      token_rotation_enabled: rotateTokens,
    },
  };
}

export function slackManifestYaml(options: ManifestOptions): string {
  const heading = '# The Slack app, as printed by `usher manifest`. See docs/slack.md.';
  return `${heading}\n${stringify(slackManifest(options), { lineWidth: 0 })}`;
}

/** Opens Slack's page for creating an app, with the manifest filled in. */
export function createAppUrl(options: ManifestOptions): string {
  const manifest = encodeURIComponent(JSON.stringify(slackManifest(options)));
  return `https://api.slack.com/apps?new_app=1&manifest_json=${manifest}`;
}

function checkPrefix(prefix: string): void {
  if (prefix === 'team') {
    throw new Error('The prefix cannot be "team", since /team-invite is a default name: try "usher".');
  }

  if (!/^[a-z0-9][a-z0-9_-]*$/.test(prefix) || prefix.length > MAX_PREFIX_LENGTH) {
    throw new Error(
      `A prefix is 1 to ${MAX_PREFIX_LENGTH} lower-case letters, digits, "-" or "_", starting with a letter or digit: try "usher".`,
    );
  }
}

function baseUrl(publicUrl: string): string {
  const url = URL.canParse(publicUrl) ? new URL(publicUrl) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new Error('The public address must be a whole URL, like https://usher.example.com.');
  }

  return `${url.origin}${url.pathname.replace(/\/+$/, '')}`;
}
