import type { ImportTerms } from '../../core/imports/importer.js';
import { type ListRow, requireSmallEnough } from '../../core/imports/list-rows.js';
import { previewImport } from '../../core/imports/preview-import.js';
import { runImport, viewImport } from '../../core/imports/run-import.js';
import { MAX_PEOPLE_AT_ONCE } from '../../core/limits.js';
import { invalid } from '../../core/refusal.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { readList } from '../../lists/read-list.js';
import type { Card } from '../cards.js';
import { chooseTeamOrDefault } from '../choose-team.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { readExpiry, readLength } from '../parsing/read-expiry.js';
import { howToImportCard, importedCard, outcomesCard, previewCard } from '../wording/import-cards.js';

export const teamImport: CommandHandler<'team import'> = async (context, args) => {
  const { core, actor, platform } = context;
  const { file, list = '', column, role, note, expires } = args;
  if (!file && !list)
    return howToImportCard(actor.chat.workspace, {
      team: args.team,
      role,
      column,
      expires,
      for: args.for,
      note,
    });
  if (file && list) throw invalid('list', 'That is both a file and a pasted list. Give one at a time.');

  const terms: ImportTerms = {
    role,
    note,
    expiresAt: expires === undefined ? undefined : readExpiry('expires', expires, core.clock.now()),
    membershipSeconds: args.for === undefined ? undefined : readLength('for', args.for),
  };

  async function read(): Promise<ListRow[]> {
    if (!file || !platform.fetchFile) return readList(list, column);

    requireSmallEnough(file.size);
    return readList(await platform.fetchFile(actor.chat.workspace.externalId, file.url), column);
  }

  const teamId = await chooseTeamOrDefault(context, mayAdminister);
  return previewCard(await previewImport(core, actor, { teamId, terms, read }), core.canMail());
};

export async function confirmImport({ core, actor, site }: Conversation, id: string): Promise<Card> {
  return importedCard(id, await runImport(core, actor, id, MAX_PEOPLE_AT_ONCE), site, actor.chat.workspace);
}

export async function showOutcomes({ core, actor }: Conversation, id: string, start: number): Promise<Card> {
  return outcomesCard(id, await viewImport(core, actor, id), start);
}
