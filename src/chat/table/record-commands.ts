import { invite, team, user } from './shared-options.js';
import type { CommandSpec } from './specs.js';

/** The ways that a team's records leave it. */
export const RECORD_COMMANDS = {
  'team audit': {
    summary: 'See who did what to whom',
    usage: '[@person] [by:] [action:] [invite:] [since:] [until:] [team:]',
    example: 'action:member.removed since:7d',
    options: {
      user: user('Only what was done to them'),
      by: { type: 'user', description: 'Only what they did', example: '@dana' },
      action: { type: 'text', description: 'Only these actions or groups', example: 'member.removed' },
      invite: { ...invite('Only what concerns this invite'), bare: false },
      since: { type: 'text', description: 'From a day, or a time ago', example: '7d' },
      until: { type: 'text', description: 'Up to a day, or a time ago', example: '2030-01-31' },
      team,
    },
  },
  'team export': {
    summary: 'Download the roster or the audit trail as CSV',
    usage: '[members or audit] [team:]',
    example: 'audit',
    options: {
      list: {
        type: 'text',
        description: 'What to export',
        example: 'audit',
        choices: ['members', 'audit'],
        bare: true,
      },
      team,
    },
  },
  'team webhook': {
    summary: 'Send a team’s events to a web address, or see where they go',
    usage: '[url] [events:] [id:] [team:]',
    example: 'https://example.com/usher events:member',
    options: {
      url: {
        type: 'text',
        description: 'Where to send events',
        example: 'https://example.com/usher',
        bare: true,
      },
      events: {
        type: 'text',
        description: 'Which actions or groups to send, or all',
        example: 'member.joined,member.left',
        isProse: true,
      },
      id: { type: 'text', description: 'A webhook to see or change', example: '…' },
      team,
    },
  },
} as const satisfies Record<string, CommandSpec>;
