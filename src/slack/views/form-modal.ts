import type { InputBlock, ModalView } from '@slack/web-api';
import { z } from 'zod';
import { commandSpec, type OptionSpec } from '../../chat/command-table.js';
import { attachmentText } from '../../chat/download-file.js';
import { blankFormAction, type Form } from '../../chat/forms.js';
import type { RawOptions } from '../../chat/platform.js';
import { plain } from '../render-card.js';
import { MAX_TITLE_LENGTH } from './modal.js';

const MAX_LABEL_LENGTH = 2000;
const MAX_CHOICE_LENGTH = 75;

/** `action` comes back as the submission's `callback_id`, and `channelId` as its `private_metadata`. */
export function formModal(form: Form, action: string, channelId: string | null): ModalView {
  const { options } = commandSpec(form.command);

  const blocks = form.fields.flatMap(({ option, label }): InputBlock[] => {
    const spec = options[option];
    if (!spec) return [];

    return [
      {
        type: 'input',
        block_id: option,
        label: plain(label, MAX_LABEL_LENGTH),
        hint: plain(spec.description, MAX_LABEL_LENGTH),
        optional: !spec.required,
        element: { ...control(spec, form.filled?.[option]), action_id: option },
      },
    ];
  });

  return {
    type: 'modal',
    callback_id: blankFormAction(action),
    private_metadata: channelId ?? '',
    title: plain(form.title, MAX_TITLE_LENGTH),
    submit: plain(form.submit, MAX_TITLE_LENGTH),
    close: plain('Cancel', MAX_TITLE_LENGTH),
    blocks,
  };
}

function control({ type, choices, isProse }: OptionSpec, filled?: string): InputBlock['element'] {
  if (choices) {
    const options = choices.map((value) => ({ text: plain(value, MAX_CHOICE_LENGTH), value }));
    return { type: 'static_select', options, initial_option: options.find(({ value }) => value === filled) };
  }

  if (type === 'people') return { type: 'multi_users_select' };
  if (type === 'file') return { type: 'file_input', max_files: 1 };
  if (type === 'integer') return { type: 'number_input', is_decimal_allowed: false };

  return {
    type: 'plain_text_input',
    multiline: Boolean(isProse) || type === 'list',
    initial_value: filled || undefined,
  };
}

const entry = z.object({
  value: z.string().nullish(),
  selected_option: z.object({ value: z.string() }).nullish(),
  selected_users: z.array(z.string()).nullish(),
  files: z.array(z.object({ size: z.number().default(0), url_private: z.string().default('') })).nullish(),
});

export const formValues = z.record(z.string(), z.record(z.string(), entry));

/** The fields that were filled in. */
export function readForm(form: Form, values: z.infer<typeof formValues>): RawOptions {
  const entered = form.fields.map(({ option }) => {
    const { value, selected_option: choice, selected_users: people, files } = values[option]?.[option] ?? {};
    if (files?.[0]) return [option, attachmentText({ size: files[0].size, url: files[0].url_private })];

    return [option, value?.trim() ?? choice?.value ?? people?.map((id) => `<@${id}>`).join(' ')];
  });

  return Object.fromEntries(entered.filter(([, text]) => text));
}
