import { z } from 'zod';

const Completion = z.looseObject({
  choices: z
    .array(
      z.object({
        message: z.looseObject({ tool_calls: z.array(z.looseObject({})).nullish() }),
        finish_reason: z.string().nullish(),
      }),
    )
    .min(1),
});

const Failure = z.object({
  error: z.string().or(z.object({ message: z.string() }).transform(({ message }) => message)),
});

const event = (content: unknown): string => `data: ${JSON.stringify(content)}\n\n`;

/**
 * Chat Completions as the clients expect them. A plain server may answer whole although it was asked for a stream, or
 * end its stream without saying why, and the clients would throw either answer away.
 */
export async function asStream(response: Response): Promise<Response> {
  if (!response.ok || !response.body) return response;

  const type = response.headers.get('content-type') ?? '';
  const body = type.includes('json')
    ? await eventsOf(response)
    : response.body
        .pipeThrough(new TextDecoderStream())
        .pipeThrough(withFinishReason())
        .pipeThrough(new TextEncoderStream());

  return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
}

async function eventsOf(response: Response): Promise<string> {
  const text = await response.text();
  if (!text.trimStart().startsWith('{')) return text;

  const content: unknown = JSON.parse(text);
  const completion = Completion.safeParse(content).data;
  if (!completion)
    throw new Error(Failure.safeParse(content).data?.error ?? 'its reply is not a chat completion');

  const choices = completion.choices.map(({ message, finish_reason }, index) => ({
    index,
    delta: { ...message, tool_calls: message.tool_calls?.map((call, index) => ({ ...call, index })) },
    finish_reason: finish_reason ?? 'stop',
  }));
  return event({ ...completion, choices });
}

/** Only `[DONE]` stands in for a reason, so a stream that was cut short is still a failure. */
function withFinishReason(): TransformStream<string, string> {
  let unfinished = '';
  let hasReason = false;

  function pass(line: string): string {
    hasReason ||= /"finish_reason"\s*:\s*"/.test(line);
    if (hasReason || !/^data:\s*\[DONE\]/.test(line)) return line;

    return event({ choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] }) + line;
  }

  return new TransformStream({
    transform(text, output) {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) output.enqueue(pass(`${line}\n`));
    },
    flush: (output) => output.enqueue(pass(unfinished)),
  });
}
