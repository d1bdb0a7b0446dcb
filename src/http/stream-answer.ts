import type { FastifyReply } from 'fastify';
import { asRefusal } from '../core/as-refusal.js';
import type { Answered, AskListener } from '../core/questions/ask.js';
import { replyJson } from './api/shapes/answer.js';
import { type EventStream, openEventStream } from './event-stream.js';

/** A model may think for longer than a proxy waits. */
const PING_EVERY_MS = 15_000;

const OWN_FAULT = { code: 'unavailable', message: 'Something went wrong in Usher. Try again.' };

/** Aborts when the client goes, so that nobody pays for an answer that nobody reads. */
export function untilClientLeaves({ raw }: FastifyReply): AbortSignal {
  const leaving = new AbortController();
  if (raw.destroyed) leaving.abort();
  raw.once('close', () => leaving.abort());

  return leaving.signal;
}

/** Sends an answer as it comes. The stream opens once every check has passed, so a refusal is an ordinary status. */
export async function streamAnswer(
  reply: FastifyReply,
  ask: (listener: AskListener) => Promise<Answered>,
): Promise<void> {
  let stream: EventStream | undefined;
  const pings = setInterval(() => stream?.ping(), PING_EVERY_MS);

  try {
    const answered = await ask({
      signal: untilClientLeaves(reply),
      onText: (content) => stream?.send('chunk', { content }),
      onStart({ conversationId, turnId }) {
        stream = openEventStream(reply);
        stream.send('connect', { conversation_id: conversationId, message_id: turnId });
      },
    });

    stream?.send('final', replyJson(answered));
    stream?.send('complete', {});
  } catch (error) {
    if (!stream) throw error;

    const refusal = asRefusal(error);
    if (!refusal) reply.log.error({ err: error }, 'An answer failed');

    const { code, message } = refusal ?? OWN_FAULT;
    stream.send('error', { code, detail: message });
  } finally {
    clearInterval(pings);
    stream?.end();
  }
}
