import { ROLES } from '../core/members/roles.js';

/** How an option's text is read. Discord shows `user`, `channel`, `integer` and `boolean` as its own types. */
export type OptionType = 'text' | 'user' | 'people' | 'channel' | 'integer' | 'boolean';

export interface OptionSpec {
  type: OptionType;
  /** At most 100 characters. */
  description: string;
  /** A good value, for messages about a bad one. */
  example: string;
  choices?: readonly string[];
  suggests?: 'teams' | 'invites';
  required?: boolean;
  /** In typed text, the value may stand without the option's name. */
  bare?: boolean;
  /** In typed text, the value runs on to the next option, even without quotes. */
  isProse?: boolean;
}

export interface CommandSpec {
  /** At most 100 characters. */
  summary: string;
  /** What may follow the name, in short. */
  usage: string;
  /** A correct use, without the command's name. */
  example: string;
  options: Readonly<Record<string, OptionSpec>>;
}

const team = {
  type: 'text',
  description: 'The team, by name or slug',
  example: 'design',
  suggests: 'teams',
} as const;

const role = { type: 'text', description: 'The role to give', example: 'admin', choices: ROLES } as const;

const user = (description: string) => ({ type: 'user', description, example: '@ada', bare: true }) as const;

const invite = (description: string) =>
  ({ type: 'text', description, example: 'k7m2qx9p', suggests: 'invites', bare: true }) as const;

/** Every command, declared once. Help, text parsing, Discord's registration and Slack's manifest follow from it. */
export const COMMANDS = {
  invite: {
    summary: 'Invite people to a team, or make a link to share',
    usage: '[@people] [team:] [role:] [uses:] [expires:] [note:]',
    example: '@ada @bo role:admin expires:3d',
    options: {
      user: { ...user('One person to invite. With nobody, you get a link to share'), bare: false },
      people: { type: 'people', description: 'More people to invite', example: '@ada @bo', bare: true },
      team,
      role,
      uses: { type: 'integer', description: 'How many people a link lets in (default 10)', example: '5' },
      unlimited: { type: 'boolean', description: 'Make a link with no cap', example: 'true' },
      expires: {
        type: 'text',
        description: 'When it stops working: 3d, 1w2d, 2030-01-31 or never (default 7 days)',
        example: '3d',
      },
      note: {
        type: 'text',
        description: 'A few words for the invitee',
        example: '"Welcome aboard"',
        isProse: true,
      },
    },
  },
  members: {
    summary: 'See who is on a team, and who let them in',
    usage: '[search] [team:] [role:] [show:invites]',
    example: 'search:ada',
    options: {
      search: { type: 'text', description: 'Part of a name', example: 'ada', bare: true },
      team,
      role: { ...role, description: 'Only those with this role' },
      show: {
        type: 'text',
        description: 'What to list',
        example: 'invites',
        choices: ['members', 'invites'],
      },
    },
  },
  revoke: {
    summary: 'Revoke an invite, or remove someone from a team',
    usage: '[invite id, link or @person] [team:]',
    example: '@ada',
    options: {
      invite: invite('The id or link of the invite to revoke'),
      user: user('Withdraw this person’s invite, or remove them from the team'),
      team,
    },
  },
  'team help': {
    summary: 'See what Usher can do',
    usage: '[command]',
    example: 'invite',
    options: {
      command: { type: 'text', description: 'A command to explain', example: 'invite', bare: true },
    },
  },
  'team join': {
    summary: 'Join with an invite link, or see the invites waiting for you',
    usage: '[link or token]',
    example: 'https://usher.example.com/invite/…',
    options: {
      invite: { type: 'text', description: 'The invite’s link or token', example: '…', bare: true },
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
  'team settings': {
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
      who_can_create_teams: {
        type: 'text',
        description: 'Who may create teams in this workspace',
        example: 'everyone',
        choices: ['admins', 'everyone'],
      },
    },
  },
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
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

/** What a platform registers. Every other command is a subcommand of `team`. */
export const ROOT_COMMANDS = {
  invite: COMMANDS.invite,
  members: COMMANDS.members,
  revoke: COMMANDS.revoke,
  team: { summary: 'Join, create and manage teams', usage: 'help | join | list | create | settings | …' },
} as const;

export type RootCommand = keyof typeof ROOT_COMMANDS;

export function commandSpec(name: CommandName): CommandSpec {
  return COMMANDS[name];
}

export function isCommandName(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}
