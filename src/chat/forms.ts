import { invalid } from '../core/refusal.js';
import type { CommandName } from './command-table.js';
import type { RawOptions } from './platform.js';

/** A command as a dialog. Submitting it runs the command with the fields that were filled in. */
export interface Form {
  /** At most 24 characters, as is `submit`. */
  title: string;
  submit: string;
  command: CommandName;
  /** Each is an option of the command, whose type, choices and description say how to show it. */
  fields: { option: string; label: string }[];
  /** What the fields start with. */
  filled?: RawOptions;
}

const FORMS = {
  invite: {
    title: 'New invite',
    submit: 'Invite',
    command: 'invite',
    fields: [
      { option: 'people', label: 'People, or nobody for a link' },
      { option: 'team', label: 'Team' },
      { option: 'role', label: 'Role' },
      { option: 'uses', label: 'Uses of a link' },
      { option: 'expires', label: 'Expires' },
      { option: 'note', label: 'Note' },
    ],
  },
  import: {
    title: 'Import a list',
    submit: 'Preview',
    command: 'team import',
    fields: [
      { option: 'file', label: 'A file' },
      { option: 'list', label: 'Or a pasted list' },
      { option: 'team', label: 'Team' },
      { option: 'role', label: 'Role' },
      { option: 'column', label: 'Column' },
      { option: 'expires', label: 'Expires' },
      { option: 'for', label: 'Length of membership' },
      { option: 'note', label: 'Note' },
    ],
  },
} satisfies Record<string, Form>;

const PREFIX = 'form:';
const FORM_ACTION = new RegExp(`^${PREFIX}(\\w+)(?::(.*))?$`, 's');

/** What Slack, which alone has forms, lets a button carry. */
const MAX_FORM_ACTION_LENGTH = 2000;

/** It carries `filled` itself, since a form must open without waiting for the database. */
export function formAction(name: keyof typeof FORMS, filled: Partial<RawOptions> = {}): string {
  const json = JSON.stringify(filled);
  const action = json === '{}' ? PREFIX + name : `${PREFIX}${name}:${json}`;
  if (action.length <= MAX_FORM_ACTION_LENGTH) return action;

  throw invalid('text', 'Those options are too long to carry into the form. Shorten them.');
}

/** The form that a button opens, if it opens one. The adapter does that itself, within the platform's deadline. */
export function formFor(action: string): Form | null {
  const [, name = '', json = '{}'] = FORM_ACTION.exec(action) ?? [];
  if (!Object.hasOwn(FORMS, name)) return null;

  return { ...FORMS[name as keyof typeof FORMS], filled: JSON.parse(json) as RawOptions };
}

/** The action of the same form with nothing filled in, which is short. */
export function blankFormAction(action: string): string {
  return action.split(':', 2).join(':');
}
