import type { Conversation, Turn } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { isErased } from '../people/erase-person.js';
import { Refusal } from '../refusal.js';
import { later, MINUTE } from '../time.js';
import { fittedName } from '../user-text.js';
import type { Answer } from './assistant.js';

const MAX_TURNS = 100;
const REMEMBERED_TURNS = 10;
const REMEMBERED_LENGTH = 16_000;
const FOLLOW_UP_WITHIN = 15 * MINUTE;

export interface KeptTurn {
  id: string;
  question: string;
  answer: Answer;
  createdAt: Date;
}

interface NewTurn {
  conversationId: string;
  turnId: string;
  personId: string;
  teamId: string | null;
  question: string;
  answer: Answer;
  isFirst: boolean;
}

export function askerOf({ personId }: Actor): string {
  if (!personId) throw new Refusal('forbidden', 'Sign in first.');

  return personId;
}

/** Nobody but its owner reaches a conversation, not even an admin of the instance. */
export async function findConversation(core: Core, actor: Actor, id: string): Promise<Conversation> {
  const found = await core.store.read.conversation.findFirst({ where: { id, personId: askerOf(actor) } });
  if (!found) throw new Refusal('not_found', 'You have no such conversation. Start a new one.');

  return found;
}

/** In chat nobody names a conversation, so a question soon after another continues it. */
export async function findFreshConversation(
  { store, clock }: Core,
  actor: Actor,
  teamId: string,
): Promise<Conversation | null> {
  return store.read.conversation.findFirst({
    where: { personId: askerOf(actor), teamId, updatedAt: { gt: later(clock.now(), -FOLLOW_UP_WITHIN) } },
    orderBy: [{ updatedAt: 'desc' }, { id: 'desc' }],
  });
}

/** The actor's own, newest first. */
export function listConversations(
  core: Core,
  actor: Actor,
  query: PageRequest & { teamId?: string } = {},
): Promise<Page<Conversation>> {
  return fetchPage<Conversation>(query, {
    order: 'desc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      core.store.read.conversation.findMany({
        where: { personId: askerOf(actor), teamId: query.teamId, id: range },
        orderBy: { id: order },
        take,
      }),
  });
}

export async function readConversation(
  core: Core,
  actor: Actor,
  id: string,
): Promise<Conversation & { turns: KeptTurn[] }> {
  return { ...(await findConversation(core, actor, id)), turns: await lastTurns(core, id, MAX_TURNS) };
}

export async function deleteConversation(core: Core, actor: Actor, id: string): Promise<void> {
  await findConversation(core, actor, id);
  await core.store.write((tx) => tx.conversation.deleteMany({ where: { id } }));
}

/** What the model is reminded of. What its tools found is not among it, so it must look again, with today's rights. */
export async function recentTurns(core: Core, id: string): Promise<{ question: string; answer: string }[]> {
  const remembered: { question: string; answer: string }[] = [];
  let room = REMEMBERED_LENGTH;

  for (const { question, answer } of (await lastTurns(core, id, REMEMBERED_TURNS)).reverse()) {
    room -= question.length + answer.text.length;
    if (room < 0) break;

    remembered.unshift({ question, answer: answer.text });
  }
  return remembered;
}

async function lastTurns(core: Core, conversationId: string, take: number): Promise<KeptTurn[]> {
  const turns = await core.store.read.turn.findMany({
    where: { conversationId },
    orderBy: { id: 'desc' },
    take,
  });
  return turns.reverse().map(unpack);
}

function unpack({ id, question, answer, sources, offers, createdAt }: Turn): KeptTurn {
  const cited: Answer['sources'] | null = JSON.parse(sources);

  return {
    id,
    question,
    answer: { text: answer, sources: cited ?? [], isHandbookSilent: !cited, offers: JSON.parse(offers) },
    createdAt,
  };
}

/** Keeps nothing if the conversation, the team or the asker went while the model was answering. */
export function saveTurn({ store, clock }: Core, turn: NewTurn): Promise<void> {
  const { conversationId, personId, teamId, question, answer } = turn;
  const now = clock.now();

  return store.write(async (tx) => {
    if (turn.isFirst) {
      const isTeamThere = !teamId || (await tx.rows.find('Team', { id: teamId }));
      const person = await tx.rows.find('Person', { id: personId });
      if (!isTeamThere || !person || isErased(person)) return;

      const title = fittedName(question, 'A question');
      await tx.conversation.create({
        data: { id: conversationId, personId, teamId, title, createdAt: now, updatedAt: now },
      });
    } else {
      const touched = await tx.conversation.updateMany({
        where: { id: conversationId },
        data: { updatedAt: now },
      });
      if (touched.count === 0) return;
    }

    await tx.turn.create({
      data: {
        id: turn.turnId,
        conversationId,
        question,
        answer: answer.text,
        // `null` says that the handbook was silent.
        sources: JSON.stringify(answer.isHandbookSilent ? null : answer.sources),
        offers: JSON.stringify(answer.offers),
        createdAt: now,
      },
    });
  });
}
