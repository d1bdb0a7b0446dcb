import type { PlatformName } from '../../core/people/chat-user.js';

/** How an option's text is read. Discord shows `user`, `channel`, `role`, `integer` and `boolean` as its own types. */
export type OptionType =
  | 'text'
  | 'user'
  | 'people'
  | 'channel'
  | 'group'
  | 'role'
  | 'integer'
  | 'boolean'
  /** Pasted text, whose line breaks are kept. */
  | 'list'
  | 'file';

export interface OptionSpec {
  type: OptionType;
  /** At most 100 characters. */
  description: string;
  /** A good value, for messages about a bad one. */
  example: string;
  choices?: readonly string[];
  suggests?: 'teams' | 'invites';
  required?: boolean;
  /** Offered only there. */
  platforms?: readonly PlatformName[];
  /** In typed text, the value may stand without the option's name. */
  bare?: boolean;
  /** In typed text, the value runs on to the next option, even without quotes. */
  isProse?: boolean;
  /** In typed text, the value is all that follows the command, but for `team:`. */
  isFreeText?: boolean;
}

export interface CommandSpec {
  /** At most 100 characters. */
  summary: string;
  /** What may follow the name, in short. */
  usage: string;
  /** A correct use, without the command's name. */
  example: string;
  options: Readonly<Record<string, OptionSpec>>;
}
