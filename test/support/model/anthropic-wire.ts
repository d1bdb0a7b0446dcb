import { z } from 'zod';
import { parsed, USAGE, type Wire } from './wire.js';

const Text = z.object({ type: z.literal('text'), text: z.string().regex(/\S/) });
const Use = z.object({ type: z.literal('tool_use'), id: z.string(), name: z.string(), input: z.object({}) });
const Result = z.object({ type: z.literal('tool_result'), tool_use_id: z.string(), content: z.string() });

const Request = z.strictObject({
  model: z.string(),
  stream: z.literal(true),
  max_tokens: z.int().positive(),
  system: z.array(Text),
  tools: z
    .array(
      z.object({
        name: z.string().regex(/^[\w-]{1,64}$/),
        input_schema: z.object({ type: z.literal('object') }),
      }),
    )
    .optional(),
  tool_choice: z.object({ type: z.enum(['auto', 'none']) }).optional(),
  messages: z.array(
    z.union([
      z.object({ role: z.literal('user'), content: z.array(z.union([Text, Result])).min(1) }),
      z.object({ role: z.literal('assistant'), content: z.array(z.union([Text, Use])).min(1) }),
    ]),
  ),
});

let calls = 0;

const start = (index: number, block: object) => ({
  type: 'content_block_start',
  index,
  content_block: block,
});
const delta = (index: number, delta: object) => ({ type: 'content_block_delta', index, delta });
const stop = (index: number) => ({ type: 'content_block_stop', index });

/** The Messages API. */
export const ANTHROPIC: Wire = {
  keyIn: (headers) => headers['x-api-key'],

  read(body, headers) {
    const { system, messages, tools = [], tool_choice: choice } = Request.parse(body);
    if (!headers['anthropic-version']) throw new Error('anthropic-version is required');
    if (messages.some(({ role }, index) => role !== (index % 2 ? 'assistant' : 'user')))
      throw new Error('Roles must alternate');

    const blocks = messages.flatMap(({ role, content }) => content.map((block) => ({ ...block, role })));
    const ofType = (wanted: string) => blocks.filter(({ type }) => type === wanted);
    if (
      String(
        ofType('tool_use')
          .map(({ id }) => id)
          .sort(),
      ) !==
      String(
        ofType('tool_result')
          .map((result) => result.tool_use_id)
          .sort(),
      )
    )
      throw new Error('Each tool_use needs one tool_result');

    return {
      system: system.map(({ text }) => text).join(''),
      said: ofType('text').map(({ role, text }) => `${role}: ${text}`),
      tools: choice?.type === 'none' ? [] : tools.map(({ name }) => name),
      results: ofType('tool_result').map(({ content }) => parsed(content)),
    };
  },

  error: (message) => ({ type: 'error', error: { type: 'api_error', message } }),

  opening: () => [
    {
      type: 'message_start',
      message: {
        id: 'msg_1',
        type: 'message',
        role: 'assistant',
        model: 'm',
        content: [],
        usage: { input_tokens: USAGE.input, output_tokens: 1 },
      },
    },
    { type: 'ping' },
    start(0, { type: 'text', text: '' }),
  ],

  text: (text) => [delta(0, { type: 'text_delta', text })],

  closing: ({ tools }) => [
    stop(0),
    ...Object.entries(tools ?? {}).flatMap(([name, input], index) => [
      start(index + 1, { type: 'tool_use', id: `toolu_${++calls}`, name, input: {} }),
      ...JSON.stringify(input)
        .match(/.{1,16}/g)
        .map((piece) => delta(index + 1, { type: 'input_json_delta', partial_json: piece })),
      stop(index + 1),
    ]),
    {
      type: 'message_delta',
      delta: { stop_reason: tools ? 'tool_use' : 'end_turn', stop_sequence: null },
      usage: { output_tokens: USAGE.output },
    },
    { type: 'message_stop' },
  ],
};
