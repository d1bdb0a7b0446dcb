import { z } from 'zod';
import { MAX_QUESTION_LENGTH } from '../../../core/limits.js';
import { type Asking, ask } from '../../../core/questions/ask.js';
import { requireAssistant } from '../../../core/questions/assistant.js';
import {
  deleteConversation,
  listConversations,
  readConversation,
} from '../../../core/questions/conversations.js';
import type { RefusalCode } from '../../../core/refusal.js';
import type { Conversation } from '../../../store/store.js';
import type { ServerParts } from '../../server-parts.js';
import { streamAnswer, untilClientLeaves } from '../../stream-answer.js';
import type { Api } from '../frame/api.js';
import { FootingJson, footingJson, ReplyJson, replyJson } from '../shapes/answer.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';

const Question = z.strictObject({
  message: Text.describe(`Up to ${MAX_QUESTION_LENGTH} characters.`),
  conversation_id: Text.nullish().describe('Continues one of yours, which stays with its team.'),
  team: Text.nullish().describe('An id or a slug. Without one, the assistant sees no team’s data.'),
});

const ConversationJson = z.object({
  id: z.string(),
  title: z.string(),
  team_id: z.string().nullable(),
  created_at: z.date(),
  updated_at: z.date(),
});

const MessageJson = z.object({
  id: z.string(),
  role: z.enum(['user', 'assistant']),
  content: z.string(),
  created_at: z.date(),
  ...FootingJson.partial().shape,
});

const BEFORE_THE_CALL: RefusalCode[] = ['forbidden', 'not_found', 'rate_limited'];

function askingOf({ message, team, conversation_id }: z.infer<typeof Question>): Asking {
  return { message, team: team ?? undefined, conversationId: conversation_id ?? undefined };
}

function conversationJson({
  id,
  title,
  teamId,
  createdAt,
  updatedAt,
}: Conversation): z.infer<typeof ConversationJson> {
  return { id, title, team_id: teamId, created_at: createdAt, updated_at: updatedAt };
}

export function conversationRoutes(api: Api, { core }: ServerParts): void {
  api.person(
    'POST /ai/chat',
    {
      summary: 'Ask the assistant',
      description: 'It sees only what you may see, and changes nothing.',
      body: Question,
      answer: ReplyJson,
      refusals: [...BEFORE_THE_CALL, 'provider_failed', 'timed_out'],
    },
    async ({ actor, body, reply }) =>
      replyJson(await ask(core, actor, askingOf(body), { signal: untilClientLeaves(reply) })),
  );

  api.person(
    'POST /ai/chat/stream',
    {
      summary: 'Ask the assistant, and read its answer as it comes',
      description:
        'The events are connect, a chunk for each piece of the content, final with what /ai/chat gives, and complete. A failure ends it with error. Leaving stops the call.',
      body: Question,
      givesEvents: true,
      refusals: BEFORE_THE_CALL,
    },
    ({ actor, body, reply }) => streamAnswer(reply, (listener) => ask(core, actor, askingOf(body), listener)),
  );

  api.person(
    'GET /ai/conversations',
    { summary: 'List your conversations', query: PageQuery, answer: listOf(ConversationJson) },
    async ({ actor, query }) => {
      requireAssistant(core);
      return listJson(await listConversations(core, actor, query), conversationJson);
    },
  );

  api.person(
    'GET /ai/conversations/:id',
    {
      summary: 'Read one of your conversations',
      description: 'Its last 100 questions with their answers, oldest first.',
      answer: ConversationJson.extend({ messages: z.array(MessageJson) }),
      refusals: ['not_found'],
    },
    async ({ actor, params }) => {
      requireAssistant(core);
      const conversation = await readConversation(core, actor, params.id);

      return {
        ...conversationJson(conversation),
        messages: conversation.turns.flatMap(
          ({ id, question, answer, createdAt }): z.infer<typeof MessageJson>[] => [
            { id: `${id}q`, role: 'user', content: question, created_at: createdAt },
            {
              id,
              role: 'assistant',
              content: answer.text,
              created_at: createdAt,
              ...footingJson(answer, conversation.teamId),
            },
          ],
        ),
      };
    },
  );

  api.person(
    'DELETE /ai/conversations/:id',
    { summary: 'Delete one of your conversations', refusals: ['not_found'] },
    async ({ actor, params }) => {
      requireAssistant(core);
      await deleteConversation(core, actor, params.id);
    },
  );
}
