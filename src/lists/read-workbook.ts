import { zipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { tooManyRows } from '../core/imports/list-rows.js';
import { invalid, Refusal } from '../core/refusal.js';
import { allOf, quoted } from '../core/wording.js';
import { namesSomeone } from './entries.js';
import { type Line, MAX_LINES, notAList, toLine } from './lines.js';
import { unpackWorkbook } from './unpack-workbook.js';

/** The lines of the one sheet that holds people. */
export async function readWorkbook(bytes: Buffer): Promise<Line[]> {
  const sheets = await readEverySheet(bytes).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    throw notAList('It is an archive or a damaged workbook, and cannot be read as xlsx');
  });

  const holding = sheets.filter(({ lines }) => lines.some(({ cells }) => cells.some(namesSomeone)));
  if (holding.length > 1) {
    const names = allOf(holding.slice(0, 10).map(({ name }) => quoted(name)));
    throw invalid('file', `More than one sheet holds addresses: ${names}. Save the right one by itself.`);
  }
  return (holding[0] ?? sheets[0])?.lines ?? [];
}

async function readEverySheet(bytes: Buffer): Promise<{ name: string; lines: Line[] }[]> {
  // The reader takes only an archive, and must see nothing but what has been measured.
  const measured = zipSync(await unpackWorkbook(bytes), { level: 0 });
  const sheets = await readSheets(measured.buffer as ArrayBuffer, { parseNumber: (digits) => digits });

  return sheets.map(({ sheet, data }) => {
    const filled = data.flatMap((cells, index) => (cells.some(Boolean) ? [{ cells, index }] : []));
    if (filled.length > MAX_LINES) throw tooManyRows();

    const textOf = (cell: unknown): string => String(cell ?? '');
    return {
      name: sheet,
      lines: filled.flatMap(({ cells, index }) => toLine(index + 1, cells.map(textOf)) ?? []),
    };
  });
}
