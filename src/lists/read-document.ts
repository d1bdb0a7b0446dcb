import { documentTooLarge } from '../core/handbook/manage-documents.js';
import { MAX_DOCUMENT_BYTES } from '../core/limits.js';
import { invalid, type Refusal } from '../core/refusal.js';
import { COLOUR_CODE, decodeBytes, isBinary } from './decode-text.js';

/** Matched against a file's bytes. A Word file is a zip archive, so it comes first. */
const OTHER_FORMATS = {
  'a PDF': /^\s{0,100}%PDF-/,
  'a Word file': /^PK\p{Cc}{2}.*word\/document/su,
  'an old Word or Office file, or one with a password': /^\xd0\xcf\p{Cc}\xe0/u,
  'an office file or a zip archive': /^PK\p{Cc}{2}/u,
  'rich text': /^\{\\rtf/,
  'a picture': /^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/,
};
const WEB_PAGE = /^\s{0,100}<(!doctype|\?xml|html)[\s>]/i;

/** The text of a Markdown or text file. `isGuessed`: it is in some legacy code page, which a file does not name. */
export async function readDocument(
  input: Uint8Array | string,
): Promise<{ text: string; isGuessed: boolean }> {
  const bytes = Buffer.from(input);
  const raw = bytes.toString('latin1');

  const format = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(raw));
  if (format) throw notADocument(format[0]);
  if (bytes.length > MAX_DOCUMENT_BYTES) throw documentTooLarge();

  const decoded = await decodeBytes(bytes);
  const text = decoded.text.replace(COLOUR_CODE, '');
  if (WEB_PAGE.test(text)) throw notADocument('a web page or XML');
  if (isBinary(text)) throw notADocument('not text');

  return { ...decoded, text };
}

function notADocument(what: string): Refusal {
  return invalid(
    'file',
    `That is ${what}. The handbook takes Markdown or plain text: save it as .md or .txt.`,
  );
}
