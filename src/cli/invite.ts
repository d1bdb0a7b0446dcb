import { Command } from 'commander';
import { declareOperations, readLimit, roleOption, TEAM, YES } from './declare-operations.js';
import type { Shell } from './shell.js';

const INVITE = ['<invite>', 'its id or link'] as const;

export function inviteCommand(shell: Shell): Command {
  const group = new Command('invite').description('create, import, list, extend, revoke and resend invites');
  const declare = declareOperations(group, shell, () => import('./operations/invites.js'));

  declare('create', 'create', 'invite an address, or make a link')
    .argument(...TEAM)
    .argument('[email]', 'whom to invite; leave it out for a link')
    .addOption(roleOption('the role that it gives; member unless set'))
    .option('--uses <count>', 'how many may use a link, or "unlimited"; 10 unless set', readLimit)
    .option('--expires <when>', 'like 3d, 2030-01-31 or never; 7 days unless set')
    .option('--note <text>', 'shown to the invitee')
    .option('--domain <domain>', 'only for people with a verified address there')
    .option('--approve', 'have whoever accepts it wait for an admin')
    .option('--for <length>', 'how long the membership lasts, like 30d; no end unless set');

  const declareImport = declareOperations(group, shell, () => import('./operations/import.js'));
  declareImport('import', 'importFile', 'invite everyone on a list')
    .argument('<file>', 'a CSV, TSV, xlsx or text file, or - for standard input')
    .option('--team <team>', 'its id or slug; needed when there are several')
    .option('--dry-run', 'say what would happen, and invite nobody')
    .option('--column <column>', 'the heading or number of the addresses, if several columns hold some')
    .addOption(roleOption('for rows that give none; member unless set'))
    .option('--expires <when>', 'like 3d, 2030-01-31 or never; 7 days unless set')
    .option('--for <length>', 'how long each membership lasts, like 30d')
    .option('--note <text>', 'shown to each invitee');

  declare('list', 'list', 'list a team’s live invites, newest first')
    .argument(...TEAM)
    .option('--all', 'list dead ones too');

  declare('extend', 'extend', 'change an invite’s cap or expiry, and keep its link')
    .argument(...INVITE)
    .option('--uses <count>', 'how many may use it in all, or "unlimited"', readLimit)
    .option('--expires <when>', 'like 3d, 2030-01-31 or never');

  declare('revoke', 'revoke', 'kill an invite')
    .argument(...INVITE)
    .option('--cascade', 'also remove those who came through it, and those whom they let in')
    .option('--dry-run', 'with --cascade: show whom it would remove, and change nothing')
    .option(...YES);

  declare('resend', 'resend', 'give an invite a new link and restart its expiry').argument(...INVITE);

  return group;
}
