import type { Conversation } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { newId } from '../ids.js';
import { approachTeam } from '../people/presence.js';
import { spend } from '../rate-limits.js';
import { invalid, Refusal } from '../refusal.js';
import { type Authority, whomToAsk } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { type Answer, type Listener, requireAssistant } from './assistant.js';
import { askerOf, findConversation, recentTurns, saveTurn } from './conversations.js';
import type { Mention } from './offers.js';
import { readQuestion } from './plain-words.js';

export interface Asking {
  message: string;
  /** An id or a slug. A conversation stays with the team that it began with. */
  team?: string;
  conversationId?: string;
  mentions?: Mention[];
}

export interface TurnIds {
  conversationId: string;
  turnId: string;
}

export type Answered = Answer & TurnIds & { teamId: string | null; tookMs: number };

export type AskListener = Omit<Listener, 'onStart'> & { onStart?(ids: TurnIds): void };

/** Puts one question to the assistant. Only a question that gets its answer is kept. */
export async function ask(
  core: Core,
  asker: Actor,
  asking: Asking,
  listener: AskListener = {},
): Promise<Answered> {
  const started = performance.now();
  const assistant = requireAssistant(core);
  const personId = askerOf(asker);
  const question = readQuestion(asking.message);

  const earlier =
    asking.conversationId === undefined ? null : await findConversation(core, asker, asking.conversationId);
  const { actor, authority } = await reachSubject(core, asker, asking.team, earlier);
  await spend(core.limits, 'ASK', personId);

  const ids = { conversationId: earlier?.id ?? newId(), turnId: newId() };
  const history = earlier ? await recentTurns(core, earlier.id) : [];
  const answer = await assistant.answer(
    { actor, authority, history, question, mentions: asking.mentions ?? [] },
    { ...listener, onStart: () => listener.onStart?.(ids) },
  );

  const teamId = authority?.team.id ?? null;
  await saveTurn(core, { ...ids, personId, teamId, question, answer, isFirst: !earlier });
  return { ...answer, ...ids, teamId, tookMs: Math.round(performance.now() - started) };
}

/** Checked at every turn, since the asker may have been removed, or the assistant turned off. */
async function reachSubject(
  core: Core,
  asker: Actor,
  named: string | undefined,
  earlier: Conversation | null,
): Promise<{ actor: Actor; authority: Authority | null }> {
  const team = named ?? earlier?.teamId;
  if (team == null) return { actor: asker, authority: null };

  const { actor, teamId } = asker.chat
    ? { actor: asker, teamId: team }
    : await approachTeam(core, asker, team);
  const authority = await viewTeam(core, actor, teamId);
  if (earlier && earlier.teamId !== teamId)
    throw invalid('team', `That conversation is not about ${authority.team.name}. Start a new one for it.`);

  if (authority.team.assistantEnabled) return { actor, authority };

  const cure =
    authority.role === 'owner'
      ? 'Turn it on with the team’s setting assistant_enabled.'
      : `Ask ${await whomToAsk(core.store.read, authority.team, 'owner')} to turn it on.`;
  throw new Refusal('forbidden', `The assistant is off for ${authority.team.name}. ${cure}`);
}
