import { type Tool, tool } from 'ai';
import type { z } from 'zod';
import type { Actor } from '../core/actor.js';
import type { Core } from '../core/core.js';
import { searchHandbook } from '../core/handbook/search-handbook.js';
import { MAX_QUERY_LENGTH } from '../core/limits.js';
import type { Answer, Source } from '../core/questions/assistant.js';
import type { Offer } from '../core/questions/offers.js';
import { invalid, Refusal } from '../core/refusal.js';
import { oneLine } from '../core/user-text.js';
import { asJson } from './instructions.js';

const PASSAGES_A_SEARCH = 4;
const MAX_LOOKUPS = 20;
const MAX_OFFERS = 10;

/** One question's dealings with one team. Who asks and which team are fixed here, beyond the model's reach. */
export class Inquiry {
  /** An error of Usher's own, which the library would only have told to the model. */
  fault: unknown;
  private readonly sources: Source[] = [];
  private readonly offers = new Map<string, Offer>();
  private lookups = 0;
  private searches = 0;
  private hasReadHandbook = false;

  constructor(
    readonly core: Core,
    readonly actor: Actor,
    readonly teamId: string,
  ) {}

  /** A tool whose refusals the model gets to read. */
  tool<Input>(
    description: string,
    inputSchema: z.ZodType<Input>,
    run: (input: Input) => Promise<unknown>,
  ): Tool {
    const execute = async (input: unknown): Promise<string> => {
      if (++this.lookups > MAX_LOOKUPS) return asJson({ refused: 'Too many tools were used. Answer now.' });

      try {
        return asJson(await run(input as Input));
      } catch (error) {
        if (!(error instanceof Refusal)) this.fault ??= error;
        return asJson({ refused: error instanceof Refusal ? error.message : 'Usher failed.' });
      }
    };
    return tool<unknown, string>({ description, inputSchema, execute });
  }

  /** Passages, each with the number by which to cite it. */
  async search(words: string): Promise<object[]> {
    const query = oneLine(words.slice(0, MAX_QUERY_LENGTH));
    const found = await searchHandbook(this.core, this.actor, this.teamId, query, {
      limit: PASSAGES_A_SEARCH,
    });
    this.hasReadHandbook = true;

    return found.map(({ id: passageId, documentId, title, heading, text }) => {
      const known = this.sources.find((source) => source.passageId === passageId);
      const number = known?.number ?? this.sources.length + 1;
      if (!known) this.sources.push({ number, passageId, documentId, title, heading });

      return { number, title, heading, text };
    });
  }

  searchAgain(words: string): Promise<object[]> {
    this.searches += 1;
    return this.search(words);
  }

  offer(offer: Offer): object {
    if (this.offers.size >= MAX_OFFERS)
      throw invalid('offer', `One answer offers ${MAX_OFFERS} commands at most.`);

    this.offers.set(JSON.stringify(offer), offer);
    return { offered: offer.summary, state: 'Not done. The person asking must press its button.' };
  }

  /** What stands under an answer. Usher works it out, so it holds even for a model that cites nothing. */
  footing(text: string): Omit<Answer, 'text'> {
    const numbers =
      text
        .match(/\[[\d, ]+\]/g)
        ?.join()
        .match(/\d+/g)
        ?.map(Number) ?? [];
    const cited = this.sources.filter(({ number }) => numbers.includes(number));
    const usedRecords = this.lookups > this.searches;

    return {
      sources: cited.length > 0 || usedRecords ? cited : this.sources,
      isHandbookSilent: this.hasReadHandbook && this.sources.length === 0 && !usedRecords,
      offers: [...this.offers.values()],
    };
  }
}
