import { invite, role, team, user } from './shared-options.js';
import type { CommandSpec } from './specs.js';

export const MAIN_COMMANDS = {
  invite: {
    summary: 'Invite people to a team, or make a link to share',
    usage: '[@people or addresses] [team:] [role:] [uses:] [expires:] [note:]',
    example: '@ada @bo role:admin expires:3d',
    options: {
      user: { ...user('One person to invite. With nobody, you get a link to share'), bare: false },
      people: {
        type: 'people',
        description: 'More people to invite: mentions or e-mail addresses',
        example: '@ada @bo',
        bare: true,
      },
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
      for: {
        type: 'text',
        description: 'How long the membership lasts: 30d, 12w (default: no end)',
        example: '30d',
      },
      approve: { type: 'boolean', description: 'An admin approves each person who accepts', example: 'true' },
      domain: {
        type: 'text',
        description: 'Only for people with a verified address there',
        example: 'example.com',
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
        choices: ['members', 'invites', 'requests', 'tree'],
      },
      invite: { ...invite('Only those who came through this invite'), bare: false },
    },
  },
  revoke: {
    summary: 'Revoke an invite, or remove someone from a team',
    usage: '[invite id, link or @person] [team:]',
    example: '@ada',
    options: {
      invite: invite('The id or link of the invite to revoke, or the address that it went to'),
      user: user('Withdraw this person’s invite, or remove them from the team'),
      cascade: {
        type: 'boolean',
        description: 'Also remove those who came through it, and whom they invited',
        example: 'true',
      },
      team,
    },
  },
} as const satisfies Record<string, CommandSpec>;
