import { isUtf8 } from 'node:buffer';
import { invalid } from '../core/refusal.js';
import { notAList } from './lines.js';

const SAMPLE_BYTES = 32 * 1024;
const WESTERN = 'windows-1252';
/** Below this, the detector is guessing from a few names, and Excel's Western default is the better bet. */
const LEAST_CONFIDENCE = 60;

/** In hex. The longer marks come first, since UTF-32's starts with UTF-16's. */
const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  fffe: 'utf-16le',
  feff: 'utf-16be',
};
const OLD_OR_LOCKED_WORKBOOK = 'd0cf11e0';

const OTHER_FORMATS = {
  'a PDF': /^%PDF/,
  'rich text': /^\{\\rtf/,
  JSON: /^\s*(\[\s*)?(\{\s*"|\[\s*")/,
  'a web page or XML': /^\s*<(!doctype|\?xml|html|table)[\s>]/i,
  'a contact card or a calendar': /^BEGIN:V/i,
  'a saved mail': /^MIME-Version:/im,
};

const CONTROL = /[^\P{Cc}\t-\r\x80-\x9f]/gu;
/** A stray control character does not make a file binary. */
const MAX_CONTROL_SHARE = 0.02;

/** What comes along with a list copied from a terminal or a chat. */
export const COLOUR_CODE = /\p{Cc}\[[\d;]{1,20}m/gu;
const CODE_FENCE = /^```\w*$/gm;

/** `isGuessed`: it is in some legacy code page, which a file does not name. */
export async function decodeText(bytes: Buffer): Promise<{ text: string; isGuessed: boolean }> {
  const start = bytes.toString('hex', 0, 4);
  if (start === OLD_OR_LOCKED_WORKBOOK) {
    throw invalid(
      'file',
      'That is an old .xls file, or one with a password. Save it as .xlsx or CSV, with no password.',
    );
  }

  const { text, isGuessed } = await decodeBytes(bytes);
  const sample = text.slice(0, SAMPLE_BYTES);
  const format = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(sample));
  if (format) throw notAList(`It is ${format[0]}`);

  const plain = text.replace(COLOUR_CODE, '').replace(CODE_FENCE, '');
  if (isBinary(plain)) throw notAList('It is not text');

  return { text: plain, isGuessed };
}

/** Reads bytes in whichever encoding they are in, whatever they hold. */
export async function decodeBytes(bytes: Buffer): Promise<{ text: string; isGuessed: boolean }> {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  const isUtf8Text = known ? known === 'utf-8' : isMostlyUtf8(bytes);
  const text = (isUtf8Text ? bytes.toString() : await decodeAs(bytes, known)).replaceAll('\ufeff', '');

  return { text, isGuessed: known === null };
}

export function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  return countOf(CONTROL, sample) > 1 + sample.length * MAX_CONTROL_SHARE;
}

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0;

/** UTF-8 with a stray byte in it. Other encodings hardly ever make a well-formed accent by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return countOf(/[^\p{ASCII}\ufffd]/gu, text) > 2 * countOf(/\ufffd/g, text);
}

/** Addresses are mostly ASCII, of which every other byte is zero in UTF-16. */
function unmarkedUtf16(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const isOftenZero = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 5;

  if (isOftenZero(1)) return 'utf-16le';
  return isOftenZero(0) ? 'utf-16be' : null;
}

async function decodeAs(bytes: Buffer, encoding: string | null): Promise<string> {
  const [{ default: iconv }, { analyse }] = await Promise.all([import('iconv-lite'), import('chardet')]);
  if (encoding && iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);

  // The detector sees only the words that are not ASCII, since the addresses would outvote them.
  const words = bytes
    .toString('latin1', 0, SAMPLE_BYTES)
    .split(/[\t\n\r ,;"]/)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(' ');
  const isLatin = countOf(/[\x80-\xff]/g, words) < words.length / 2;

  const guess = analyse(Buffer.from(words, 'latin1')).find(
    ({ name, confidence }) =>
      !/^(utf|ascii|iso-8859-1$)/i.test(name) &&
      iconv.encodingExists(name) &&
      confidence >= (isLatin ? LEAST_CONFIDENCE : 1),
  );
  return iconv.decode(bytes, guess?.name ?? WESTERN);
}
