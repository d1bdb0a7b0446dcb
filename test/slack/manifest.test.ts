import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { readCommandName } from '../../src/chat/command-names.js';
import {
  BOT_SCOPES,
  createAppUrl,
  type ManifestOptions,
  slackManifest,
  slackManifestYaml,
} from '../../src/slack/manifest.js';

const RESERVED = `active apps archive away browse close collapse create darkmode description dm dnd downloads
  drafts expand feed feedback gif help huddle invite invite_people join keys kick leave me mentions msg mute
  notifications open part people pro remind remove rename s saved search send shortcuts shrug snippet status
  topic who workflow`.split(/\s+/);

const command = z.object({
  command: z.string().regex(/^\/[a-z0-9_-]{1,31}$/),
  description: z.string().min(1).max(2000),
  usage_hint: z.string().min(1).max(1000),
  should_escape: z.literal(true),
  url: z.url().optional(),
});

const withinLimits = z.object({
  display_information: z.object({ name: z.string().max(35), description: z.string().max(140) }),
  features: z.object({ slash_commands: z.array(command).max(50) }),
});

const commandsOf = (options: ManifestOptions) =>
  withinLimits.parse(slackManifest(options)).features.slash_commands;

const readProjectFile = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

describe('the manifest', () => {
  it('is in step with manifest.yml, which "usher manifest" prints', () => {
    expect(readProjectFile('manifest.yml')).toBe(slackManifestYaml({}));
  });

  it.each([{}, { prefix: 'x'.repeat(23) }, { publicUrl: 'https://usher.test', rotateTokens: true }])(
    'is valid and free of reserved names with %j',
    (options) => {
      expect(commandsOf(options).filter(({ command }) => RESERVED.includes(command.slice(1)))).toEqual([]);

      const specs = process.env.PLATFORM_SPECS_DIR;
      if (!specs) return;

      const schema = JSON.parse(readFileSync(join(specs, 'slack-manifest.schema.json'), 'utf8'));
      const validate = new Ajv({ strict: false, validateFormats: false }).compile(schema);
      validate(slackManifest(options));
      expect(validate.errors).toBeNull();
    },
  );

  it.each([undefined, 'usher', 'my-team'])('declares names that read back with the prefix %s', (prefix) => {
    expect(commandsOf({ prefix }).map(({ command }) => readCommandName(command))).toEqual(
      ['invite', 'members', 'revoke', 'team'].map((command) => ({ command, commandPrefix: prefix ?? null })),
    );
  });

  it('uses Socket Mode without a public address, and HTTP under its path with one', () => {
    const publicUrl = 'https://example.test/usher/';
    const url = 'https://example.test/usher/slack/events';

    expect(slackManifest({})).toMatchObject({ settings: { socket_mode_enabled: true } });
    expect(slackManifest({ publicUrl })).toMatchObject({
      settings: { socket_mode_enabled: false, interactivity: { request_url: url } },
    });
    expect(commandsOf({ publicUrl }).map((declared) => declared.url)).toEqual(Array(4).fill(url));
  });

  it('declares where installs and sign-ins return, in either mode, and rotates tokens only with those', () => {
    const options = { publicUrl: 'https://example.test/usher', socketMode: true, rotateTokens: true };
    const prefilled = new URL(createAppUrl(options)).searchParams.get('manifest_json');

    expect(JSON.parse(prefilled ?? '')).toMatchObject({
      oauth_config: {
        redirect_urls: [
          `${options.publicUrl}/slack/oauth_redirect`,
          `${options.publicUrl}/auth/slack/callback`,
        ],
      },
      settings: { socket_mode_enabled: true, token_rotation_enabled: true },
    });
    expect(() => slackManifest({ rotateTokens: true })).toThrow('add --public-url');
  });

  it.each(['team', '', 'Two Words', '/usher', 'x'.repeat(24)])('refuses the prefix %j', (prefix) => {
    expect(() => slackManifest({ prefix })).toThrow(/prefix .* try "usher"\.$/);
  });

  it('refuses a public address that is not a URL', () => {
    expect(() => slackManifest({ publicUrl: 'usher.test' })).toThrow('must be a whole URL');
  });

  it('asks for no scope that the docs do not explain', () => {
    for (const scope of BOT_SCOPES) expect(readProjectFile('docs/slack.md')).toContain(`| \`${scope}\` |`);
  });
});
