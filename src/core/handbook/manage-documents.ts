import type { HandbookDocument, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { newId } from '../ids.js';
import { MAX_DOCUMENT_LENGTH, MAX_DOCUMENTS, MAX_NAME_LENGTH, MAX_PASSAGES } from '../limits.js';
import { invalid, Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam } from '../teams/open-team.js';
import { fittedName, foldForSearch, optionalText } from '../user-text.js';
import { counted, quoted } from '../wording.js';
import { findDocument, type ShownDocument, shownDocument, viewHandbook } from './find-document.js';
import { queueIndexing } from './index-handbook.js';
import { cleanText } from './read-markdown.js';
import { splitDocument } from './split-document.js';

export interface Draft {
  text: string;
  title?: string;
  /** Names a document that does not name itself. It is never used as a path. */
  fileName?: string;
}

interface NewDocument {
  /** Called only for someone who may add one. */
  read(): Promise<Draft>;
  /** It takes the place of a document with its title. */
  mayReplace?: boolean;
}

type Content = Pick<HandbookDocument, 'title' | 'text' | 'passageCount'>;

export function documentTooLarge(field = 'file'): Refusal {
  const limit = counted(MAX_DOCUMENT_LENGTH, 'character');
  return new Refusal('too_large', `A document is text of up to ${limit}. Split that one into several.`, {
    field,
  });
}

export async function addDocument(
  core: Core,
  actor: Actor,
  teamId: string,
  { read, mayReplace = false }: NewDocument,
): Promise<ShownDocument> {
  await viewHandbook(core, actor, teamId);
  const content = contentOf(await read());

  return makeChange(core, actor, async (change) => {
    const { tx, now } = change;
    const team = await enterHandbook(change, teamId);
    const replacedId = await findPlace(change, team, content, mayReplace);

    // A replaced document's old passages answer until the job has put the new ones in their place.
    const data = {
      ...content,
      isSplit: false,
      revision: newId(),
      problem: null,
      retryAt: null,
      updatedAt: now,
    };
    const document = replacedId
      ? await tx.handbookDocument.update({ where: { id: replacedId }, data })
      : await tx.handbookDocument.create({ data: { ...data, id: newId(), teamId, createdAt: now } });

    await recordAudit(change, teamId, replacedId ? 'handbook.replaced' : 'handbook.added', {
      details: { documentId: document.id, title: document.title },
    });
    await queueIndexing(change, teamId);
    return shownDocument(core, team, document);
  });
}

export function deleteDocument(core: Core, actor: Actor, teamId: string, id: string): Promise<void> {
  return makeChange(core, actor, async (change) => {
    const { title } = await findDocument(change.tx, await enterHandbook(change, teamId), id);

    await change.tx.handbookDocument.delete({ where: { id } });
    await recordAudit(change, teamId, 'handbook.deleted', { details: { documentId: id, title } });
  });
}

async function enterHandbook(change: Change, teamId: string): Promise<Team> {
  const authority = await enterTeam(change, teamId);
  await requireRole(change.tx, authority, 'admin', 'manage its handbook');
  return authority.team;
}

function contentOf(draft: Draft): Content {
  // Line ends and combining marks may make a text longer than it is once clean, but not this much longer.
  if (draft.text.length > 4 * MAX_DOCUMENT_LENGTH) throw documentTooLarge('text');

  const text = cleanText(draft.text);
  if ([...text].length > MAX_DOCUMENT_LENGTH) throw documentTooLarge('text');

  const { title, pieces } = splitDocument(text);
  const [first] = pieces;
  if (!first)
    throw invalid('text', 'That document has no text besides a title. Write some, and add it again.');

  const fileTitle = draft.fileName?.replace(/^.*[\\/]|\.[a-z]{1,8}$/gi, '');
  const ownTitle = title || fileTitle || first.heading || first.text.split('\n', 1).join();
  return {
    title: optionalText('title', draft.title, MAX_NAME_LENGTH) ?? fittedName(ownTitle, 'Untitled'),
    text,
    passageCount: pieces.length,
  };
}

/** Refuses where there is no room. Gives the id of the document to replace, if any. */
async function findPlace(
  { tx }: Change,
  team: Team,
  content: Content,
  mayReplace: boolean,
): Promise<string | undefined> {
  const documents = await tx.handbookDocument.findMany({
    where: { teamId: team.id },
    select: { id: true, title: true, passageCount: true },
  });

  const namesake = documents.find(({ title }) => foldForSearch(title) === foldForSearch(content.title));
  if (namesake && !mayReplace) {
    throw invalid(
      'title',
      `The handbook already has ${quoted(namesake.title)}. Give this one another title, or choose to replace that one.`,
    );
  }

  const others = documents.filter((document) => document !== namesake);
  if (others.length >= MAX_DOCUMENTS)
    throw new Refusal('too_large', `A handbook holds up to ${MAX_DOCUMENTS} documents. Delete one first.`);

  const total = others.reduce((sum, { passageCount }) => sum + passageCount, content.passageCount);
  if (total > MAX_PASSAGES) {
    throw new Refusal(
      'too_large',
      `That would make ${counted(total, 'passage')}, and a handbook holds up to ${MAX_PASSAGES.toLocaleString('en')}. Shorten it, or delete another document.`,
    );
  }
  return namesake?.id;
}
