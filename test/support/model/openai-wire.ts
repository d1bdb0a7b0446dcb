import { z } from 'zod';
import { parsed, USAGE, type Wire } from './wire.js';

const Content = z.union([z.string(), z.array(z.object({ type: z.literal('text'), text: z.string() }))]);
const Call = z.object({
  id: z.string(),
  type: z.literal('function'),
  function: z.object({ name: z.string(), arguments: z.string() }),
});
const Tool = z.object({
  type: z.literal('function'),
  function: z.object({
    name: z.string().regex(/^[\w-]{1,64}$/),
    parameters: z.object({ type: z.literal('object') }),
  }),
});

const Request = z.strictObject({
  model: z.string(),
  stream: z.literal(true),
  stream_options: z.object({ include_usage: z.boolean() }).optional(),
  max_tokens: z.int().positive(),
  tools: z.array(Tool).min(1).optional(),
  tool_choice: z.enum(['auto', 'none']).optional(),
  messages: z.array(
    z.union([
      z.object({ role: z.enum(['system', 'user']), content: Content }),
      z.object({
        role: z.literal('assistant'),
        content: Content.nullable(),
        tool_calls: z.array(Call).optional(),
      }),
      z.object({ role: z.literal('tool'), content: z.string(), tool_call_id: z.string() }),
    ]),
  ),
});

let calls = 0;

const textOf = (content) => (Array.isArray(content) ? content.map(({ text }) => text).join('') : content);
const chunk = (fields: object) => ({
  id: 'chatcmpl-1',
  object: 'chat.completion.chunk',
  created: 1,
  model: 'm',
  ...fields,
});
const delta = (delta: object, reason: string | null = null) =>
  chunk({ choices: [{ index: 0, delta, finish_reason: reason }] });

/** Chat Completions. */
export const OPENAI: Wire = {
  keyIn: (headers) => headers.authorization?.replace('Bearer ', ''),

  read(body) {
    const { messages, tools = [], tool_choice: choice } = Request.parse(body);
    const results = messages.filter(({ role }) => role === 'tool');
    const called = messages.flatMap((message) => message.tool_calls ?? []).map(({ id }) => id);
    if (String(called.sort()) !== String(results.map((result) => result.tool_call_id).sort()))
      throw new Error('Each tool call needs one result');

    return {
      system: messages.find(({ role }) => role === 'system')?.content,
      said: messages
        .filter(({ role, content }) => content && (role === 'user' || role === 'assistant'))
        .map(({ role, content }) => `${role}: ${textOf(content)}`),
      tools: choice === 'none' ? [] : tools.map((tool) => tool.function.name),
      results: results.map(({ content }) => parsed(content)),
    };
  },

  error: (message) => ({ error: { message, type: 'invalid_request_error', param: null, code: null } }),
  opening: () => [delta({ role: 'assistant', content: '' })],
  text: (content) => [delta({ content })],

  closing: ({ tools }, body) => [
    ...Object.entries(tools ?? {}).flatMap(([name, input], index) => [
      delta({
        tool_calls: [{ index, id: `call_${++calls}`, type: 'function', function: { name, arguments: '' } }],
      }),
      ...JSON.stringify(input)
        .match(/.{1,16}/g)
        .map((piece) => delta({ tool_calls: [{ index, function: { arguments: piece } }] })),
    ]),
    delta({}, tools ? 'tool_calls' : 'stop'),
    ...(body.stream_options?.include_usage
      ? [chunk({ choices: [], usage: { prompt_tokens: USAGE.input, completion_tokens: USAGE.output } })]
      : []),
    '[DONE]',
  ],
};
