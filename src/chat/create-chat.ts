import type { Logger } from 'pino';
import { asRefusal, isOutage } from '../core/as-refusal.js';
import { arrive, arriveOnce } from '../core/people/arrive.js';
import { hearEvent } from '../core/people/hear-event.js';
import { Refusal } from '../core/refusal.js';
import { shortenActions } from './actions.js';
import { Question } from './choose-team.js';
import type { CommandName } from './command-table.js';
import type { Conversation } from './conversation.js';
import { credentialsOf } from './credentials-of.js';
import { homeCard } from './home.js';
import { parseCommand, parseOptions } from './parsing/parse-text.js';
import type { Chat, Origin, RawOptions, Reply } from './platform.js';
import { PlatformError } from './platform-error.js';
import { pressButton } from './press-button.js';
import { runCommand } from './run-command.js';
import { suggest } from './suggest.js';
import { refusalCard } from './wording/refusal-card.js';

/** The chat layer as one platform's adapter sees it. */
export function createChat(parts: Omit<Conversation, 'actor'>, log: Logger): Chat {
  const { core } = parts;

  function explain(error: unknown): Refusal {
    if (isOutage(error)) log.error({ err: error }, 'A command failed');

    const refusal = asRefusal(error);
    if (refusal) return refusal;

    if (error instanceof PlatformError) {
      log.warn(`A command failed at ${parts.platform.name}: ${error.message}`);
      return new Refusal(
        'unavailable',
        'The platform did not answer Usher, so nothing changed. Try again in a minute.',
      );
    }

    log.error({ err: error }, 'A command failed');
    return new Refusal(
      'unavailable',
      'Something went wrong in Usher. Try again, and tell whoever hosts it if this goes on.',
    );
  }

  async function answer(
    origin: Origin,
    respond: (conversation: Conversation) => Promise<Reply>,
  ): Promise<Reply | null> {
    try {
      const actor = await arriveOnce(core, origin.deliveryId, origin);
      if (!actor) return null;

      const reply = await respond({ ...parts, actor }).catch((error: unknown) => {
        if (error instanceof Question) return { card: error.card, replaces: false };
        throw error;
      });
      return { ...reply, card: await shortenActions(core, reply.card) };
    } catch (error) {
      return { card: refusalCard(explain(error), origin.workspace), replaces: false };
    }
  }

  async function run(
    conversation: Conversation,
    command: CommandName,
    readOptions: () => RawOptions,
  ): Promise<Reply> {
    try {
      return { card: await runCommand(conversation, { command, options: readOptions() }), replaces: false };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { card: refusalCard(error, conversation.actor.chat.workspace, command), replaces: false };
    }
  }

  return {
    runText: (origin, root, text, isEscaped) =>
      answer(origin, async (conversation) => {
        const { command, rest } = parseCommand(root, text);
        return run(conversation, command, () => parseOptions(command, rest, isEscaped));
      }),

    run: (origin, command, options) =>
      answer(origin, (conversation) => run(conversation, command, () => options)),

    press: (origin, action) => answer(origin, (conversation) => pressButton(conversation, action)),

    async home(origin) {
      try {
        return await shortenActions(core, await homeCard({ ...parts, actor: await arrive(core, origin) }));
      } catch (error) {
        return refusalCard(explain(error), origin.workspace);
      }
    },

    hear: (event) => hearEvent(core, event),

    credentials: credentialsOf(core, parts.platform.name),

    async suggest(origin, command, option, typed) {
      try {
        return await suggest({ ...parts, actor: await arrive(core, origin) }, command, option, typed);
      } catch (error) {
        explain(error);
        return [];
      }
    },
  };
}
