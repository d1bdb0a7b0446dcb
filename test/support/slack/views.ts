import { z } from 'zod';
import { block, plainText } from './message-rules.js';
import { type Method, refuse } from './refusal.js';
import { type SlackUser, slackId, type Workspace } from './workspace.js';

const TRIGGER_LIFETIME_MS = 3000;

const actionId = { action_id: z.string().min(1).max(255) };
const choice = z.strictObject({ text: plainText(75), value: z.string().max(150) });

const input = z.strictObject({
  type: z.literal('input'),
  block_id: z.string().max(255),
  label: plainText(2000),
  hint: plainText(2000).optional(),
  optional: z.boolean().optional(),
  element: z.discriminatedUnion('type', [
    z.strictObject({
      ...actionId,
      type: z.literal('plain_text_input'),
      multiline: z.boolean().optional(),
      initial_value: z.string().max(3000).optional(),
    }),
    z.strictObject({ ...actionId, type: z.literal('number_input'), is_decimal_allowed: z.boolean() }),
    z.strictObject({
      ...actionId,
      type: z.literal('static_select'),
      options: z.array(choice).min(1).max(100),
      initial_option: choice.optional(),
    }),
    z.strictObject({ ...actionId, type: z.literal('multi_users_select') }),
    z.strictObject({ ...actionId, type: z.literal('file_input'), max_files: z.int().min(1).max(10) }),
  ]),
});

const blocks = z.array(z.union([block, input, z.strictObject({ type: z.literal('divider') })])).max(100);

const home = z.strictObject({ type: z.literal('home'), blocks });

const modal = z
  .strictObject({
    type: z.literal('modal'),
    title: plainText(24),
    submit: plainText(24).optional(),
    close: plainText(24).optional(),
    callback_id: z.string().max(255).optional(),
    private_metadata: z.string().max(3000).optional(),
    blocks,
  })
  .refine(
    (view) => view.submit || view.blocks.every(({ type }) => type !== 'input'),
    'Inputs need a submit button',
  );

export const viewResponse = z.strictObject({ response_action: z.enum(['update', 'push']), view: modal });

export type Input = z.infer<typeof input>;

export interface SlackView {
  id: string;
  user: SlackUser;
  body: z.infer<typeof home> | z.infer<typeof modal>;
}

/** One workspace's Home tabs and modals, and the triggers that may open one. */
export class Views {
  readonly homes = new Map<SlackUser, SlackView>();
  /** The modals that are open, the topmost last. */
  readonly modals: SlackView[] = [];
  readonly triggers = new Map<string, { user: SlackUser; expiresAt: number; isSpent?: boolean }>();

  issueTrigger(user: SlackUser): string {
    const id = slackId('trigger');
    this.triggers.set(id, { user, expiresAt: Date.now() + TRIGGER_LIFETIME_MS });
    return id;
  }

  open(user: SlackUser, body: SlackView['body']): SlackView {
    const view = { id: slackId('V'), user, body };
    this.modals.push(view);
    return view;
  }
}

function read<T>(schema: z.ZodType<T>, json = 'null'): T {
  const { data, error } = schema.safeParse(JSON.parse(json));
  return error ? refuse('invalid_arguments', z.prettifyError(error)) : data;
}

export const VIEW_METHODS: Record<string, Method> = {
  'views.publish': {
    answer(workspace: Workspace, args) {
      const user = workspace.user(args.user_id);
      const view = { id: slackId('V'), user, body: read(home, args.view) };

      workspace.views.homes.set(user, view);
      return { view: { id: view.id } };
    },
  },

  'views.open': {
    answer({ views }, args) {
      const trigger =
        views.triggers.get(args.trigger_id ?? '') ?? refuse('invalid_trigger_id', 'no such trigger');
      if (trigger.isSpent) refuse('exchanged_trigger_id');
      if (Date.now() > trigger.expiresAt) refuse('expired_trigger_id', 'the trigger was over 3 s old');

      trigger.isSpent = true;
      return { view: { id: views.open(trigger.user, read(modal, args.view)).id } };
    },
  },

  'views.update': {
    answer({ views }, args) {
      const view = views.modals.find(({ id }) => id === args.view_id) ?? refuse('not_found');

      view.body = read(modal, args.view);
      return { view: { id: view.id } };
    },
  },
};
