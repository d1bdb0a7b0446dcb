import { setImmediate } from 'node:timers/promises';
import MiniSearch, { type SearchResult } from 'minisearch';
import SearchableMap from 'minisearch/SearchableMap';
import { stemmer } from 'stemmer';
import { isEnglishStopWord, readQuery } from './read-query.js';
import type { Passage } from './search-handbook.js';
import { isUnspaced, lowerCase, pairsOf, partsOf, wordsOf } from './words.js';

const BOOSTS = { heading: 3, title: 1.5 };
const VAGUE_WEIGHT = 0.3;
/** A passage answers if it has this share of the question's words, or this many. One in a heading counts twice. */
const LEAST_SHARE = 0.5;
const ENOUGH_WORDS = 3;
const LEAST_SHARE_OF_BEST_SCORE = 0.2;

/** Shorter words are one slip away from too many others. */
const LEAST_LENGTH_TO_MEND = 5;
const LEAST_LENGTH_FOR_TWO_SLIPS = 9;
const MAX_MENDINGS = 8;
const PASSAGES_PER_TURN = 25;

export class KeywordIndex {
  /** Each word as it is written, with its stem. A typo is near the word, and seldom near the stem. */
  private readonly stems = new SearchableMap<string>();

  private readonly index = new MiniSearch<Passage>({
    fields: ['title', 'heading', 'text'],
    tokenize: (text) => wordsOf(text).flatMap((word) => this.termsOf(word)),
    processTerm: (term) => term,
    searchOptions: { tokenize: (terms) => terms.split(' '), boost: BOOSTS },
  });

  /** In turns, so that a large handbook holds up no other request. */
  static async of(passages: Passage[]): Promise<KeywordIndex> {
    const keywords = new KeywordIndex();

    for (let start = 0; start < passages.length; start += PASSAGES_PER_TURN) {
      keywords.index.addAll(passages.slice(start, start + PASSAGES_PER_TURN));
      await setImmediate();
    }
    return keywords;
  }

  /** The ids of the passages that are about the query, best first. */
  rank(query: string): string[] {
    const words = readQuery(query);
    const tallies = new Map<string, { id: string; score: number; words: number }>();

    for (const { word, isVague } of words) {
      for (const { id, score, match } of this.find(word)) {
        const tally = tallies.get(id) ?? { id, score: 0, words: 0 };
        tally.score += isVague ? score * VAGUE_WEIGHT : score;
        if (!isVague) tally.words += Object.values(match).flat().includes('heading') ? 2 : 1;
        tallies.set(id, tally);
      }
    }

    const needed = Math.min(words.filter(({ isVague }) => !isVague).length * LEAST_SHARE, ENOUGH_WORDS);
    const answers = [...tallies.values()]
      .filter((tally) => tally.words >= needed)
      .map(({ id, score, words }) => ({ id, score: score * words }))
      .sort((a, b) => b.score - a.score);

    const floor = (answers[0]?.score ?? 0) * LEAST_SHARE_OF_BEST_SCORE;
    return answers.filter(({ score }) => score >= floor).map(({ id }) => id);
  }

  private termsOf(word: string): string[] {
    if (isUnspaced(word)) return [...pairsOf(word), ...(word.match(/\p{sc=Han}/gu) ?? [])];

    const parts = partsOf(word);
    return [...new Set([parts.join(''), ...parts])]
      .filter((part) => !isEnglishStopWord(part))
      .map(lowerCase)
      .map((part) => this.stems.fetch(part, () => stemOf(part)));
  }

  private find(word: string): SearchResult[] {
    if (isUnspaced(word)) return this.withAll([...word].length > 1 ? pairsOf(word) : [word]);

    const parts = partsOf(word);
    const whole = parts.join('');
    const exact = this.withAll([stemOf(whole)]);
    if (exact.length > 0) return exact;

    return parts.length > 1 ? this.withAll(parts.map(stemOf)) : this.index.search(this.mend(whole).join(' '));
  }

  private withAll(terms: string[]): SearchResult[] {
    return this.index.search(terms.join(' '), { combineWith: 'AND' });
  }

  /** The stems of what a word that the handbook lacks may have been meant as: a slip, or the start of a longer word. */
  private mend(word: string): string[] {
    if (word.length < LEAST_LENGTH_TO_MEND || /\d/.test(word)) return [];

    const slips = word.length < LEAST_LENGTH_FOR_TWO_SLIPS ? 1 : 2;
    const near = [...this.stems.fuzzyGet(word, slips).keys()].filter((known) => known[0] === word[0]);
    const swapped = Array.from(
      word.slice(1),
      (letter, at) => word.slice(0, at) + letter + word.charAt(at) + word.slice(at + 2),
    );

    const meant = [...swapped, ...near, ...this.stems.atPrefix(word).keys()];
    return [...new Set(meant.flatMap((known) => this.stems.get(known) ?? []))].slice(0, MAX_MENDINGS);
  }
}

/** Korean adds its particles to the end of a word, whose first two syllables seldom change. */
function stemOf(word: string): string {
  return /^\p{sc=Hangul}/u.test(word) ? word.slice(0, 2) : stemmer(word);
}
