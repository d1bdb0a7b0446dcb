import type { CommandName } from './command-table.js';

/** A command as a dialog. Submitting it runs the command with the fields that were filled in. */
export interface Form {
  /** At most 24 characters, as is `submit`. */
  title: string;
  submit: string;
  command: CommandName;
  /** Each is an option of the command, whose type, choices and description say how to show it. */
  fields: { option: string; label: string }[];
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

export function formAction(name: keyof typeof FORMS): string {
  return PREFIX + name;
}

/** The form that a button opens, if it opens one. The adapter does that itself, within the platform's deadline. */
export function formFor(action: string): Form | null {
  const name = action.slice(PREFIX.length);
  return action.startsWith(PREFIX) && Object.hasOwn(FORMS, name) ? FORMS[name as keyof typeof FORMS] : null;
}
