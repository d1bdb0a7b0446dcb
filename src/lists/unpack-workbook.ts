import { setImmediate } from 'node:timers/promises';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { Refusal } from '../core/refusal.js';

const MEGABYTE = 1024 * 1024;
const MAX_UNPACKED_BYTES = 30 * MEGABYTE;
/** Deflate packs at most a thousandfold, so one step overshoots the limit by little. */
const STEP_BYTES = 4 * 1024;
/** The reader fills in every empty cell above and left of the last one used. */
const MAX_CELLS = 2_000_000;
const MAX_PARTS = 200;

const NEEDED = /^xl\/(_rels\/workbook\.xml\.rels|(workbook|sharedStrings|styles|worksheets\/[^/]+)\.xml)$/i;
const POSITION = /\sr\s*=\s*["']([^"']{0,12})["']?((?: \w+="\w*"){0,4} ?\/>)?/g;

/** The parts of a workbook that hold its cells. Refuses one that claims or proves to be too large. */
export async function unpackWorkbook(bytes: Buffer): Promise<Record<string, Buffer>> {
  let claimed = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (NEEDED.test(name)) claimed += originalSize;
      return false;
    },
  });
  if (claimed > MAX_UNPACKED_BYTES) throw unpacksTooFar();

  const parts = await inflate(bytes);
  if (parts.reduce((sum, [, part]) => sum + countCells(part), 0) > MAX_CELLS)
    throw tooLarge(`spans more than ${MAX_CELLS.toLocaleString('en')} cells`);

  return Object.fromEntries(parts);
}

/** Counts what really comes out, since an archive's word for its sizes may be false. */
async function inflate(bytes: Buffer): Promise<[string, Buffer][]> {
  const parts = new Map<string, Uint8Array[]>();
  let size = 0;
  let failure: Error | null = null;

  const archive = new Unzip((file) => {
    if (!NEEDED.test(file.name)) return;

    const chunks: Uint8Array[] = [];
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      failure ??= error;
      if (error) return;

      size += chunk.length;
      chunks.push(chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);

  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    archive.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);

    if (failure) throw failure;
    if (size > MAX_UNPACKED_BYTES) throw unpacksTooFar();
    if (parts.size > MAX_PARTS) throw tooLarge(`has more than ${MAX_PARTS} sheets`);
    await setImmediate();
  }
  return [...parts].map(([name, chunks]) => [name, Buffer.concat(chunks)]);
}

function countCells(part: Buffer): number {
  let [rows, usedRows, usedColumns] = [0, 0, 0];

  for (const [, position = '', isEmpty] of part.toString('latin1').matchAll(POSITION)) {
    const [, letters = '', digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(position) ?? [];
    if (!digits) throw new Error('A cell has no proper position');

    rows = Math.max(rows, Number(digits));
    if (isEmpty || !letters) continue;

    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    usedRows = Math.max(usedRows, Number(digits));
    usedColumns = Math.max(usedColumns, column);
  }
  return rows + usedRows * usedColumns;
}

const unpacksTooFar = (): Refusal => tooLarge(`unpacks to more than ${MAX_UNPACKED_BYTES / MEGABYTE} MB`);

function tooLarge(how: string): Refusal {
  const message = `That workbook ${how}, which is the limit. Save the sheet with the list as CSV.`;
  return new Refusal('too_large', message, { field: 'file' });
}
