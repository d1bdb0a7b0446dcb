import { Command } from 'commander';
import { declareOperations, readLimit, roleOption, TEAM, YES } from './declare-operations.js';
import type { Shell } from './shell.js';

const INVITE = ['<invite>', 'its id or link'] as const;

export function inviteCommand(shell: Shell): Command {
  const group = new Command('invite').description('create, list, revoke and resend invites');
  const declare = declareOperations(group, shell, () => import('./operations/invites.js'));

  declare('create', 'create', 'invite an address, or make a link')
    .argument(...TEAM)
    .argument('[email]', 'whom to invite; leave it out for a link')
    .addOption(roleOption('the role that it gives; member unless set'))
    .option('--uses <count>', 'how many may use a link, or "unlimited"; 10 unless set', readLimit)
    .option('--expires <when>', 'like 3d, 2030-01-31 or never; 7 days unless set')
    .option('--note <text>', 'shown to the invitee');

  declare('list', 'list', 'list a team’s live invites, newest first')
    .argument(...TEAM)
    .option('--all', 'list dead ones too');

  declare('revoke', 'revoke', 'kill an invite; those who joined through it stay')
    .argument(...INVITE)
    .option(...YES);

  declare('resend', 'resend', 'give an invite a new link and restart its expiry').argument(...INVITE);

  return group;
}
