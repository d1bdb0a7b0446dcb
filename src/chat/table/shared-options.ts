import { ROLES } from '../../core/members/roles.js';

export const team = {
  type: 'text',
  description: 'The team, by name or slug',
  example: 'design',
  suggests: 'teams',
} as const;

export const role = {
  type: 'text',
  description: 'The role to give',
  example: 'admin',
  choices: ROLES,
} as const;

export const user = (description: string) =>
  ({ type: 'user', description, example: '@ada', bare: true }) as const;

export const invite = (description: string) =>
  ({ type: 'text', description, example: 'k7m2qx9p', suggests: 'invites', bare: true }) as const;

export const target = {
  channel: {
    type: 'channel',
    description: 'A channel',
    example: '#design',
    bare: true,
    platforms: ['slack', 'playground'],
  },
  group: {
    type: 'group',
    description: 'A user group',
    example: '@designers',
    bare: true,
    platforms: ['slack'],
  },
  role: { type: 'role', description: 'A role of this server', example: '@Designers', platforms: ['discord'] },
} as const;
