const ACCENTS = /[\u0300-\u036f]|\p{Cf}/gu;
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };
const ENGLISH_ENDINGS = /['’](?:s|d|m|re|ve|ll)\b|n['’]t\b/gi;

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const SPACED_WORD = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}]){1,40}`;
const WORDS = new RegExp(`[${UNSPACED}]+|${SPACED_WORD}(?:[-‐]${SPACED_WORD})?`, 'gu');
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');

/** Without accents, in their own case. A pair like "Wi-Fi" is one word, and so is a run of a script with no spaces. */
export function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(ACCENTS, '').normalize('NFC').replace(ENGLISH_ENDINGS, '');
  return plain.match(WORDS) ?? [];
}

export function lowerCase(word: string): string {
  return word.toLowerCase().replace(/[ßæœøłđı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

export const isUnspaced = (word: string): boolean => STARTS_UNSPACED.test(word);

export const partsOf = (word: string): string[] => word.split(/[-‐]/);

/** Each two neighbouring characters: they match however a dictionary would have cut the text into words. */
export function pairsOf(run: string): string[] {
  const characters = [...run];
  return characters.slice(1).map((character, index) => characters[index] + character);
}
