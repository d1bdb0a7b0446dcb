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
  'not text': /[^\P{Cc}\t-\r\x80-\x9f]/u,
};

/** `isGuessed`: it is in some legacy code page, which a file does not name. */
export async function decodeText(bytes: Buffer): Promise<{ text: string; isGuessed: boolean }> {
  const start = bytes.toString('hex', 0, 4);
  if (start === OLD_OR_LOCKED_WORKBOOK) {
    throw invalid(
      'file',
      'That is an old .xls file, or one with a password. Save it as .xlsx or CSV, with no password.',
    );
  }

  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : null);
  const decoded = known === 'utf-8' ? bytes.toString() : await decodeAs(bytes, known);

  // Some programs end a file with Ctrl-Z or NUL.
  const text = decoded.replaceAll('\ufeff', '').replace(/[^\P{Cc}\t-\r]{1,4}\s{0,2}$/u, '');
  const format = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(text.slice(0, SAMPLE_BYTES)));
  if (format) throw notAList(`It is ${format[0]}`);

  return { text, isGuessed: known === null };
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

  const [likeliest] = analyse(bytes.subarray(0, SAMPLE_BYTES));
  const name = likeliest && likeliest.confidence >= LEAST_CONFIDENCE ? likeliest.name : WESTERN;
  return iconv.decode(
    bytes,
    !/^(utf|iso-8859-1$)/i.test(name) && iconv.encodingExists(name) ? name : WESTERN,
  );
}
