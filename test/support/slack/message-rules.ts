import { z } from 'zod';

// The parts of Block Kit that Usher uses, with Slack's limits. Anything else is refused until it is added here.

const text = (max: number) => z.string().min(1).max(max);
export const plainText = (max: number) =>
  z.strictObject({ type: z.literal('plain_text'), text: text(max), emoji: z.boolean().optional() });

const style = z.partialRecord(z.enum(['bold', 'italic', 'strike', 'code']), z.boolean()).optional();
const literal = z.strictObject({ type: z.literal('text'), text: z.string().min(1), style });

const inline = z.discriminatedUnion('type', [
  literal,
  z.strictObject({ type: z.literal('link'), url: z.url(), text: z.string().optional(), style }),
  z.strictObject({ type: z.literal('emoji'), name: z.string() }),
  z.strictObject({ type: z.literal('channel'), channel_id: z.string().regex(/^[CG][A-Z0-9]+$/), style }),
  z.strictObject({ type: z.literal('user'), user_id: z.string(), style }),
  z.strictObject({ type: z.literal('broadcast'), range: z.enum(['here', 'channel', 'everyone']) }),
  z.strictObject({
    type: z.literal('date'),
    timestamp: z.int(),
    format: z.string(),
    fallback: z.string(),
    style,
  }),
]);

const section = z.strictObject({ type: z.literal('rich_text_section'), elements: z.array(inline).min(1) });

const paragraph = z.discriminatedUnion('type', [
  section,
  z.strictObject({ type: z.literal('rich_text_preformatted'), elements: z.array(literal).min(1) }),
  z.strictObject({
    type: z.literal('rich_text_list'),
    style: z.enum(['bullet', 'ordered']),
    elements: z.array(section).min(1),
  }),
]);

const button = z.strictObject({
  type: z.literal('button'),
  text: plainText(75),
  action_id: text(255),
  value: text(2000),
  style: z.enum(['primary', 'danger']).optional(),
});

const buttons = z
  .array(button)
  .min(1)
  .max(25)
  .refine((all) => new Set(all.map((one) => one.action_id)).size === all.length, 'An action_id is repeated');

export const block = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('header'), text: plainText(150) }),
  z.strictObject({ type: z.literal('rich_text'), elements: z.array(paragraph).min(1) }),
  z.strictObject({ type: z.literal('actions'), elements: buttons }),
]);

/** A flag is a boolean in JSON and a word in a form. */
const flag = z.union([z.boolean(), z.stringbool()]);
const off = flag.refine((value) => !value, 'Slack would fetch and preview links');

export const messageBody = z.object({
  text: text(4000),
  blocks: z.array(block).max(50).default([]),
  parse: z.enum(['none', 'full']).optional(),
  link_names: flag.optional(),
  unfurl_links: off,
  unfurl_media: off,
});

export type MessageBody = z.infer<typeof messageBody>;
export type Inline = z.infer<typeof inline>;
export type SlackButton = z.infer<typeof button>;
