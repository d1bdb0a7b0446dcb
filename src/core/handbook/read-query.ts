import stopword from 'stopword';
import { isUnspaced, lowerCase, wordsOf } from './words.js';

const MAX_WORDS = 40;
/** One word in common may be chance: "car" is a French stop word. */
const LEAST_SIGNS_OF_LANGUAGE = 2;

const setOf = (text: string): Set<string> => new Set(wordsOf(text).map(lowerCase));

/** The library's English list lacks much of what questions are made of. */
const ENGLISH = setOf(`${stopword.eng.join(' ')}
  when why whom whose does do doing done will shall may am not no yes so its just please hi hello hey thanks thank
  anyone anybody someone somebody anything something else us mine yours she ca wo im ive dont cant whats wheres
  getting got gets going go goes need needs needed want wants know tell let lets able supposed again ever really`);

/** Words that may help to rank a passage, but say too little to make it an answer. */
const VAGUE =
  setOf(`policy policies rule rules handbook team company office work works working new use using find
  ask give put set up out off long often best right good thing things help process information info say says
  allowed allow bring okay ok possible happen happens today day time people person one first next`);

/** Besides the particles, which are in the library's lists. */
const ASIAN = setOf(`${[...stopword.zho, ...stopword.jpn, ...stopword.kor].join(' ')}
  怎么 怎麼 怎样 怎樣 如何 什么 什麼 哪里 哪裡 哪儿 多少 可以 请问 請問 吗 嗎 呢 能 要 方法 何 私 어떻게 어디서 어디에 언제 하나요`);

const { dan, deu, fin, fra, ita, nld, nob, pol, por, rus, spa, swe, tur, ukr } = stopword;
const OTHER_LANGUAGES = [dan, deu, fin, fra, ita, nld, nob, pol, por, rus, spa, swe, tur, ukr].map((list) =>
  setOf(list.join(' ')),
);

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });

export interface QueryWord {
  word: string;
  isVague: boolean;
}

/** "IT" and "US" are names, though "it" and "us" say nothing. */
export const isEnglishStopWord = (word: string): boolean =>
  ENGLISH.has(lowerCase(word)) && !/^[A-Z]{2,}$/.test(word);

/** The words of a question that say what it is about. */
export function readQuery(query: string): QueryWord[] {
  const isShouted = query.includes(' ') && query === query.toUpperCase();
  const all = wordsOf(isShouted ? query.toLowerCase() : query).flatMap(cutUnspaced);

  const telling = all
    .filter((word) => !isEnglishStopWord(word) && !ASIAN.has(word) && !/^\p{sc=Hiragana}+$/u.test(word))
    .map(lowerCase);
  const words = [...new Set(withoutForeignStopWords(telling, all.length - telling.length))].slice(
    0,
    MAX_WORDS,
  );

  const isAllVague = words.every((word) => VAGUE.has(word));
  return words.map((word) => ({ word, isVague: !isAllVague && VAGUE.has(word) }));
}

function cutUnspaced(word: string): string[] {
  return isUnspaced(word) ? Array.from(segmenter.segment(word), ({ segment }) => segment) : [word];
}

/** The question's language is taken to be the one with the most stop words in it. */
function withoutForeignStopWords(words: string[], signsOfEnglish: number): string[] {
  let fewest = words;

  for (const stopWords of OTHER_LANGUAGES) {
    const rest = words.filter((word) => !stopWords.has(word));
    const signs = words.length - rest.length;
    const isLikely = signs >= Math.max(LEAST_SIGNS_OF_LANGUAGE, signsOfEnglish);
    if (isLikely && rest.length > 0 && rest.length < fewest.length) fewest = rest;
  }
  return fewest;
}
