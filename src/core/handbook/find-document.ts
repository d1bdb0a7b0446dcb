import type { HandbookDocument, Reader, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { embedderFor } from './embedder.js';

export const DOCUMENT_STATUSES = ['waiting', 'embedding', 'keywords_only', 'ready'] as const;

type Listed = Omit<HandbookDocument, 'text'>;

export interface ShownDocument
  extends Pick<Listed, 'id' | 'title' | 'passageCount' | 'problem' | 'createdAt' | 'updatedAt'> {
  status: (typeof DOCUMENT_STATUSES)[number];
  /** How many of its passages are through the last step of indexing. */
  indexedCount: number;
}

export async function listDocuments(core: Core, actor: Actor, teamId: string): Promise<ShownDocument[]> {
  return showDocuments(core, await viewHandbook(core, actor, teamId));
}

export async function showDocuments(core: Core, team: Team): Promise<ShownDocument[]> {
  const documents = await core.store.read.handbookDocument.findMany({
    where: { teamId: team.id },
    omit: { text: true },
    orderBy: { id: 'asc' },
  });

  return documents.map((document) => shownDocument(core, team, document));
}

export async function viewDocument(
  core: Core,
  actor: Actor,
  teamId: string,
  id: string,
): Promise<ShownDocument & { text: string }> {
  const team = await viewHandbook(core, actor, teamId);
  const document = await findDocument(core.store.read, team, id);

  return { ...shownDocument(core, team, document), text: document.text };
}

export async function viewHandbook(core: Core, actor: Actor, teamId: string): Promise<Team> {
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, 'admin', 'manage its handbook');
  return authority.team;
}

export async function findDocument(db: Reader, team: Team, id: string): Promise<HandbookDocument> {
  const document = await db.handbookDocument.findFirst({ where: { id, teamId: team.id } });
  if (document) return document;

  throw new Refusal('not_found', `The handbook of ${team.name} has no such document. Check its list.`);
}

export function shownDocument(core: Core, team: Team, document: Listed): ShownDocument {
  const { id, title, passageCount, problem, createdAt, updatedAt } = document;
  const facts = { id, title, passageCount, createdAt, updatedAt, problem: null };
  if (!document.isSplit) return { ...facts, status: 'waiting', indexedCount: 0 };

  const embedder = embedderFor(core, team);
  const indexedCount = document.embeddingModel === embedder?.model ? document.embeddedCount : 0;
  if (!embedder || indexedCount === passageCount)
    return { ...facts, status: 'ready', indexedCount: passageCount };

  return { ...facts, status: problem ? 'keywords_only' : 'embedding', indexedCount, problem };
}
