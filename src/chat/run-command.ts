import type { Card } from './cards.js';
import type { CommandName } from './command-table.js';
import { invite } from './commands/invite.js';
import { members } from './commands/members.js';
import { revoke } from './commands/revoke.js';
import { teamAsk } from './commands/team-ask.js';
import { teamAudit } from './commands/team-audit.js';
import { teamCreate } from './commands/team-create.js';
import { teamDelete } from './commands/team-delete.js';
import { teamExport } from './commands/team-export.js';
import { teamExtend } from './commands/team-extend.js';
import { teamGrant, teamUngrant } from './commands/team-grant.js';
import { teamHelp } from './commands/team-help.js';
import { teamImport } from './commands/team-import.js';
import { teamJoin } from './commands/team-join.js';
import { teamLeave } from './commands/team-leave.js';
import { teamLink, teamUnlink } from './commands/team-link.js';
import { teamList } from './commands/team-list.js';
import { teamLogin } from './commands/team-login.js';
import { teamResend } from './commands/team-resend.js';
import { teamRole, teamTransfer } from './commands/team-role.js';
import { teamSettings } from './commands/team-settings.js';
import { teamWebhook } from './commands/team-webhook.js';
import type { CommandHandler, Conversation, Invocation } from './conversation.js';
import { readArguments } from './parsing/read-arguments.js';

const HANDLERS: { [Name in CommandName]: CommandHandler<Name> } = {
  invite,
  members,
  revoke,
  'team help': teamHelp,
  'team join': teamJoin,
  'team list': teamList,
  'team create': teamCreate,
  'team settings': teamSettings,
  'team role': teamRole,
  'team transfer': teamTransfer,
  'team leave': teamLeave,
  'team resend': teamResend,
  'team extend': teamExtend,
  'team import': teamImport,
  'team grant': teamGrant,
  'team ungrant': teamUngrant,
  'team link': teamLink,
  'team unlink': teamUnlink,
  'team login': teamLogin,
  'team ask': teamAsk,
  'team audit': teamAudit,
  'team export': teamExport,
  'team webhook': teamWebhook,
  'team delete': teamDelete,
};

export function runCommand<Name extends CommandName>(
  conversation: Conversation,
  invocation: Invocation & { command: Name },
): Promise<Card> {
  const command: Name = invocation.command;
  return HANDLERS[command]({ ...conversation, invocation }, readArguments(command, invocation.options));
}
