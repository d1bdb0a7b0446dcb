import { type ListRow, requireFewEnoughRows, requireSmallEnough } from '../core/imports/list-rows.js';
import { decodeText } from './decode-text.js';
import { findHeader } from './headings.js';
import { type Line, notAList } from './lines.js';
import { readLooseLines } from './read-loose-lines.js';
import { readHeadedTable } from './read-table.js';

const ZIP_SIGNATURE = 'PK';
const UNSURE_ADDRESS =
  'This address has special letters, and the file does not say how they are encoded. Save it as CSV UTF-8.';

/**
 * The people in a file or in pasted text. `column` picks the addresses, by heading or number, where several columns
 * hold some. Refuses what is too large, ambiguous or no list. The parsers load on first use.
 */
export async function readList(input: Uint8Array | string, column?: string): Promise<ListRow[]> {
  const bytes = Buffer.from(input);
  requireSmallEnough(bytes.length);

  if (bytes.toString('latin1', 0, 2) === ZIP_SIGNATURE && (bytes[2] ?? 0) < 9) {
    const { readWorkbook } = await import('./read-workbook.js');
    return readLines(await readWorkbook(bytes), column);
  }

  const { text, isGuessed } = await decodeText(bytes);
  const { splitText } = await import('./split-text.js');
  const rows = readLines(await splitText(text), column);

  // A wrong guess would only garble a name, but would make an address someone else's.
  const isUnsure = ({ address }: ListRow): boolean => isGuessed && /[^\0-\x7f]/.test(address ?? '');
  return rows.map((row) => (isUnsure(row) ? { ...row, fault: UNSURE_ADDRESS } : row));
}

function readLines(lines: Line[], column?: string): ListRow[] {
  const header = findHeader(lines);
  const rows = header ? readHeadedTable(lines, header, column) : readLooseLines(lines, column);
  requireFewEnoughRows(rows.length);

  if (!rows.some(({ address, userIds }) => address?.includes('@') || userIds))
    throw notAList('It holds no e-mail address and no mention');

  return rows;
}
