import { DiscordAPIError, type Interaction, RESTJSONErrorCodes } from 'discord.js';
import type { Logger } from 'pino';
import type { Chat } from '../../chat/platform.js';
import type { Directory } from '../rest/directory.js';
import { describeError } from '../rest/to-platform-error.js';
import { AckPriority } from './ack-priority.js';
import { answerAutocomplete } from './answer-autocomplete.js';
import { answerButton } from './answer-button.js';
import { answerCommand } from './answer-command.js';

const REMEMBERED_DELIVERIES = 5000;

/** Discord sends an interaction to every process on the token, and the first to acknowledge it does the work. */
const isTakenByAnother = (error: unknown): boolean =>
  error instanceof DiscordAPIError && error.code === RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged;

/** Hands each interaction to its handler once, and knows which are still being answered. */
export class Interactions {
  private readonly underWay = new Set<Promise<void>>();
  private readonly acks = new AckPriority();
  private readonly recentIds = new Set<string>();

  constructor(
    private readonly directory: Directory,
    private readonly log: Logger,
  ) {}

  take(interaction: Interaction, chat: Chat): void {
    if (this.isRepeat(interaction.id)) return;

    const answering = this.answer(interaction, chat)
      .catch((error) => {
        if (isTakenByAnother(error)) return;

        const cause = describeError(error);
        this.log.warn({ deliveryId: interaction.id, cause }, 'Could not answer an interaction on Discord.');
      })
      .finally(() => this.underWay.delete(answering));
    this.underWay.add(answering);
  }

  async drain(): Promise<void> {
    await Promise.all(this.underWay);
  }

  private async answer(interaction: Interaction, chat: Chat): Promise<void> {
    const isCommand = interaction.isChatInputCommand() || interaction.isUserContextMenuCommand();

    if (isCommand) await answerCommand(interaction, chat, this.directory, this.acks);
    else if (interaction.isButton()) await answerButton(interaction, chat, this.directory, this.acks);
    else if (interaction.isAutocomplete()) await answerAutocomplete(interaction, chat, this.directory);
  }

  /** An interaction takes one first response, and a second attempt could win the race and leave it hanging. */
  private isRepeat(id: string): boolean {
    if (this.recentIds.has(id)) return true;

    this.recentIds.add(id);
    const [oldest = id] = this.recentIds;
    if (this.recentIds.size > REMEMBERED_DELIVERIES) this.recentIds.delete(oldest);
    return false;
  }
}
