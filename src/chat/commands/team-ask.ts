import { ask } from '../../core/questions/ask.js';
import { requireAssistant } from '../../core/questions/assistant.js';
import { findFreshConversation } from '../../core/questions/conversations.js';
import type { Mention } from '../../core/questions/offers.js';
import { withoutTokens } from '../../core/questions/plain-words.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { answerCard } from '../wording/answer-card.js';

const MAX_MENTIONS = 10;
const USER_MENTION = /<@!?([\w-]{1,64})(?:\|[^<>]*)?>/g;

export const teamAsk: CommandHandler<'team ask'> = async (context, args) => {
  const { core, actor, invocation } = context;
  requireAssistant(core);

  // The buttons that ask which team would keep the question.
  const question = withoutTokens(args.question);
  const { team } = await chooseTeam(
    { ...context, invocation: { ...invocation, options: { ...invocation.options, question } } },
    (here) => here.team.assistantEnabled,
    () => true,
  );

  const mentions = await mentionsIn(context, question);
  const nameOf = (userId: string): string => mentions.find((each) => each.userId === userId)?.name ?? userId;

  const answer = await ask(core, actor, {
    message: question.replace(USER_MENTION, (_, userId: string) => `@${nameOf(userId)}`),
    team: team.id,
    conversationId: (await findFreshConversation(core, actor, team.id))?.id,
    mentions,
  });
  return answerCard(answer, team.id);
};

async function mentionsIn({ platform, actor }: Conversation, question: string): Promise<Mention[]> {
  const userIds = new Set([...question.matchAll(USER_MENTION)].map(([, userId = '']) => userId));
  const users = await Promise.all(
    [...userIds]
      .slice(0, MAX_MENTIONS)
      .map((userId) => platform.findUser(actor.chat.workspace.externalId, userId)),
  );

  return users.flatMap((user) => (user ? { userId: user.externalId, name: user.name } : []));
}
