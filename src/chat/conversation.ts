import type { ChatActor } from '../core/actor.js';
import type { Core } from '../core/core.js';
import type { Site } from '../core/site.js';
import type { Card } from './cards.js';
import type { CommandName } from './command-table.js';
import type { Arguments } from './parsing/read-arguments.js';
import type { Platform, RawOptions } from './platform.js';

/** One person's command or button press, with all that answering it takes. */
export interface Conversation {
  core: Core;
  site: Site;
  platform: Platform;
  actor: ChatActor;
}

/** A command as it was given, so that a button can give it again. */
export interface Invocation {
  command: CommandName;
  options: RawOptions;
  /** Which page of a list. */
  cursor?: string;
}

export interface CommandContext extends Conversation {
  invocation: Invocation;
}

export type CommandHandler<Name extends CommandName> = (
  context: CommandContext,
  args: Arguments<Name>,
) => Promise<Card>;
