import { ASK_COMMAND } from './ask-command.js';
import { IMPORT_COMMAND } from './import-command.js';
import { RECORD_COMMANDS } from './record-commands.js';
import { SETTINGS_COMMAND } from './settings-command.js';
import { invite, role, target, team, user } from './shared-options.js';
import type { CommandSpec } from './specs.js';

export const TEAM_COMMANDS = {
  'team help': {
    summary: 'See what Usher can do',
    usage: '[command]',
    example: 'invite',
    options: {
      command: { type: 'text', description: 'A command to explain', example: 'invite', bare: true },
    },
  },
  'team join': {
    summary: 'Join by a link or a team’s slug, or see the invites waiting for you',
    usage: '[link, token or slug]',
    example: 'https://usher.example.com/invite/…',
    options: {
      invite: {
        type: 'text',
        description: 'An invite’s link or token, or the slug of a team that is open or takes requests',
        example: '…',
        bare: true,
      },
      note: {
        type: 'text',
        description: 'A few words for whoever decides your request',
        example: '"I draw"',
        isProse: true,
      },
    },
  },
  'team list': { summary: 'See your teams', usage: '', example: '', options: {} },
  'team create': {
    summary: 'Create a team, with you as its owner',
    usage: '<name> [slug:] [description:]',
    example: 'Design Guild',
    options: {
      name: {
        type: 'text',
        description: 'The team’s name',
        example: '"Design Guild"',
        required: true,
        bare: true,
      },
      slug: { type: 'text', description: 'A short name for commands and addresses', example: 'design' },
      description: {
        type: 'text',
        description: 'What the team is for',
        example: '"We draw things"',
        isProse: true,
      },
    },
  },
  'team settings': SETTINGS_COMMAND,
  'team role': {
    summary: 'Change a member’s role',
    usage: '<@person> <role> [team:]',
    example: '@ada admin',
    options: {
      user: { ...user('Whose role to change'), required: true },
      role: { ...role, required: true, bare: true },
      team,
    },
  },
  'team transfer': {
    summary: 'Hand a team to another member, and become an admin',
    usage: '<@person> [team:]',
    example: '@ada',
    options: { user: { ...user('The new owner'), required: true }, team },
  },
  'team leave': {
    summary: 'Leave a team',
    usage: '[team]',
    example: 'design',
    options: { team: { ...team, bare: true } },
  },
  'team resend': {
    summary: 'Send an invite again, with a new link and a fresh expiry',
    usage: '<invite id or @person> [team:]',
    example: '@ada',
    options: { invite: invite('The invite’s id'), user: user('Whose invite to send again'), team },
  },
  'team extend': {
    summary: 'Give a member more time, or a link more uses or time',
    usage: '<@person or invite id> [for:] [expires:] [uses:] [team:]',
    example: '@ada for:30d',
    options: {
      user: user('Whose membership to extend'),
      invite: invite('The id of the invite to extend, or a member’s address'),
      for: { type: 'text', description: 'How much longer a membership lasts', example: '30d' },
      expires: { type: 'text', description: 'The new end: 2w from now, 2030-01-31 or never', example: '2w' },
      uses: { type: 'integer', description: 'A link’s new cap', example: '50' },
      unlimited: { type: 'boolean', description: 'Lift a link’s cap', example: 'true' },
      team,
    },
  },
  'team import': IMPORT_COMMAND,
  'team grant': {
    summary: 'Give a team’s members a channel, a user group or a role, or see what they get',
    usage: '[#channel, @group or role] [team:]',
    example: '#design',
    options: { ...target, team },
  },
  'team ungrant': {
    summary: 'Stop giving a channel, a user group or a role, and take it back',
    usage: '[#channel, @group or role] [team:]',
    example: '#design',
    options: { ...target, team },
  },
  'team link': {
    summary: 'Tie a second workspace to a team: get a code here, and enter it there',
    usage: '[code] [team:]',
    example: 'team:design',
    options: {
      code: {
        type: 'text',
        description: 'The code that the team’s owner gave you',
        example: '…',
        bare: true,
      },
      team,
    },
  },
  'team unlink': {
    summary: 'Untie a linked workspace from a team',
    usage: '[team]',
    example: 'design',
    options: { team: { ...team, bare: true } },
  },
  'team login': {
    summary: 'Get a private link that signs you in to Usher’s pages',
    usage: '',
    example: '',
    options: {},
  },
  'team ask': ASK_COMMAND,
  ...RECORD_COMMANDS,
  'team delete': {
    summary: 'Delete a team, and take back the access that it gave',
    usage: '[team]',
    example: 'design',
    options: { team: { ...team, bare: true } },
  },
} as const satisfies Record<string, CommandSpec>;
