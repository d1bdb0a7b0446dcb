import { team } from './shared-options.js';
import type { CommandSpec } from './specs.js';

export const SETTINGS_COMMAND = {
  summary: 'See or change a team’s settings',
  usage: '[team:] [setting:value]',
  example: 'who_can_invite:members seat_limit:25',
  options: {
    team,
    name: { type: 'text', description: 'The team’s name', example: '"Design Guild"' },
    description: {
      type: 'text',
      description: 'What the team is for, or none',
      example: '"We draw things"',
      isProse: true,
    },
    who_can_invite: {
      type: 'text',
      description: 'Who may invite',
      example: 'members',
      choices: ['members', 'admins', 'owners'],
    },
    join_policy: {
      type: 'text',
      description: 'How people get in without an invite, if at all',
      example: 'request',
      choices: ['invite', 'request', 'open', 'closed'],
    },
    max_invites_per_member: {
      type: 'integer',
      description: 'How many live invites a member may hold',
      example: '10',
    },
    seat_limit: { type: 'text', description: 'The most members there may be, or none', example: '25' },
    channel: {
      type: 'channel',
      description: 'Commands typed in this channel mean this team',
      example: '#design',
    },
    announce: { type: 'channel', description: 'Where joins are announced', example: '#welcome' },
    reset: {
      type: 'text',
      description: 'Forget one of the two channels',
      example: 'announce',
      choices: ['channel', 'announce'],
    },
    enrol_admins: {
      type: 'boolean',
      description: 'Whether workspace admins are enrolled in the default team',
      example: 'false',
    },
    welcome_mentions_ask: {
      type: 'boolean',
      description: 'Whether a DM tells newcomers of the assistant, while that is on',
      example: 'true',
    },
    allow_outsiders: {
      type: 'boolean',
      description: 'Whether a link may bring strangers into this workspace',
      example: 'true',
    },
    join_url: {
      type: 'text',
      description: 'This workspace’s own join address, shown to strangers who accept, or none',
      example: 'https://join.slack.com/t/acme/…',
      platforms: ['slack'],
    },
    assistant_enabled: {
      type: 'boolean',
      description: 'Whether members may ask the assistant, which sends team data to its provider',
      example: 'true',
    },
    assistant_budget: {
      type: 'text',
      description: 'The tokens that the assistant may use in a month, or none for no limit',
      example: '2000000',
    },
    who_can_create_teams: {
      type: 'text',
      description: 'Who may create teams in this workspace',
      example: 'everyone',
      choices: ['admins', 'everyone'],
    },
  },
} as const satisfies CommandSpec;
