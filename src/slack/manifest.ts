import { stringify } from 'yaml';
import { commandName } from '../chat/command-names.js';
import { ROOT_COMMANDS, type RootCommand } from '../chat/command-table.js';

export interface ManifestOptions {
  /** Renames every command to `/<prefix>-<command>`. */
  prefix?: string;
  /** Where Slack reaches Usher over HTTP. Without it, the app uses Socket Mode. */
  publicUrl?: string;
}

export const EVENTS_PATH = '/slack/events';

/** docs/slack.md says what each is for. */
export const BOT_SCOPES = [
  'chat:write',
  'chat:write.public',
  'commands',
  'im:write',
  'users:read',
  'users:read.email',
] as const;

const MAX_COMMAND_LENGTH = 32;
const COMMANDS = Object.keys(ROOT_COMMANDS) as RootCommand[];
const MAX_PREFIX_LENGTH = MAX_COMMAND_LENGTH - Math.max(...COMMANDS.map((name) => `/-${name}`.length));

export function slackManifest({ prefix, publicUrl }: ManifestOptions): object {
  if (prefix !== undefined) checkPrefix(prefix);

  const url = publicUrl === undefined ? undefined : requestUrl(publicUrl);

  return {
    _metadata: { major_version: 1 },
    display_information: { name: 'Usher', description: 'Lets people into teams, and takes them out again' },
    features: {
      app_home: { messages_tab_enabled: true, messages_tab_read_only_enabled: false },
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
    oauth_config: { scopes: { bot: [...BOT_SCOPES] } },
    settings: {
      interactivity: { is_enabled: true, ...(url && { request_url: url }) },
      socket_mode_enabled: !url,
      org_deploy_enabled: false,
      token_rotation_enabled: false,
    },
  };
}

export function slackManifestYaml(options: ManifestOptions): string {
  const heading = '# The Slack app, as printed by `usher manifest`. See docs/slack.md.';
  return `${heading}\n${stringify(slackManifest(options), { lineWidth: 0 })}`;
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

function requestUrl(publicUrl: string): string {
  const url = URL.canParse(publicUrl) ? new URL(publicUrl) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new Error('The public address must be a whole URL, like https://usher.example.com.');
  }

  return `${url.origin}${url.pathname.replace(/\/+$/, '')}${EVENTS_PATH}`;
}
