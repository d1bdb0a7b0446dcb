import { z } from 'zod';
import type { Answered } from '../../../core/questions/ask.js';
import type { Answer } from '../../../core/questions/assistant.js';
import type { Offer } from '../../../core/questions/offers.js';
import { API_PREFIX } from '../frame/endpoint.js';

const OfferJson = z.object({
  summary: z.string().describe('In Usher’s words, not the model’s.'),
  request: z
    .object({ method: z.string(), path: z.string(), body: z.record(z.string(), z.unknown()).optional() })
    .nullable()
    .describe('The ordinary request that does it. null for an invite to a chat user, which only chat makes.'),
});

export const FootingJson = z.object({
  sources: z
    .array(
      z.object({
        number: z.int().describe('As cited in the content, like [1].'),
        passage_id: z.string(),
        document_id: z.string(),
        title: z.string(),
        heading: z.string().nullable(),
      }),
    )
    .describe('The handbook’s passages that the answer rests on.'),
  handbook_silent: z.boolean().describe('No passage matched, and the team’s records were not used.'),
  offers: z.array(OfferJson).describe('What the assistant proposes. It has done none of it.'),
});

export const ReplyJson = z.object({
  message_id: z.string(),
  content: z.string().describe('The model’s words. Show them as plain text.'),
  conversation_id: z.string(),
  response_time_ms: z.int(),
  ...FootingJson.shape,
});

export function replyJson(answered: Answered): z.infer<typeof ReplyJson> {
  return {
    message_id: answered.turnId,
    content: answered.text,
    conversation_id: answered.conversationId,
    response_time_ms: answered.tookMs,
    ...footingJson(answered, answered.teamId),
  };
}

export function footingJson(answer: Answer, teamId: string | null): z.infer<typeof FootingJson> {
  return {
    sources: answer.sources.map(({ passageId, documentId, ...source }) => ({
      ...source,
      passage_id: passageId,
      document_id: documentId,
    })),
    handbook_silent: answer.isHandbookSilent,
    offers: answer.offers.map((offer) => ({
      summary: offer.summary,
      request: requestFor(offer, `${API_PREFIX}/teams/${teamId}`),
    })),
  };
}

function requestFor(offer: Offer, team: string): z.infer<typeof OfferJson>['request'] {
  if (offer.kind === 'remove') return { method: 'DELETE', path: `${team}/members/${offer.personId}` };
  if (offer.kind === 'revoke') return { method: 'DELETE', path: `${team}/invites/${offer.inviteId}` };

  const { userId, email, role, maxUses } = offer;
  return userId
    ? null
    : { method: 'POST', path: `${team}/invites`, body: { email, role, max_uses: maxUses } };
}
