import { normaliseAddress } from '../address.js';
import { MAX_IMPORT_BYTES, MAX_IMPORT_ROWS, MAX_NAME_LENGTH } from '../limits.js';
import { ROLES, type Role } from '../members/roles.js';
import { Refusal } from '../refusal.js';
import { oneLine } from '../user-text.js';

const MAX_KEPT_LENGTH = 300;
const MAX_USER_IDS = 4;

/** Someone on a list, as it names them. Nothing here has been checked. */
export interface ListRow {
  line: number;
  name?: string;
  address?: string;
  /** Their ids on chat platforms. */
  userIds?: string[];
  role?: string;
  /** Why the row could not be read. */
  fault?: string;
}

/** In a preview, `invited` means that they would be. */
export interface RowOutcome {
  line: number;
  name: string | null;
  email: string | null;
  role: Role | null;
  outcome: 'invited' | 'skipped' | 'invalid';
  detail: string;
  inviteId?: string;
  /** Only where Usher cannot deliver the invite, and only for whoever ran the import. Never stored. */
  token?: string;
}

export type Tally = Record<RowOutcome['outcome'], number>;

export function tallyOf(rows: RowOutcome[]): Tally {
  const tally = { invited: 0, skipped: 0, invalid: 0 };
  for (const { outcome } of rows) tally[outcome] += 1;
  return tally;
}

export function worstFirst(rows: RowOutcome[]): RowOutcome[] {
  return ['invalid', 'skipped', 'invited'].flatMap((wanted) =>
    rows.filter(({ outcome }) => outcome === wanted),
  );
}

export function readRole(text: string): Role | null {
  const word = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/s?\.?$/, '')
    .replace('administrator', 'admin');
  return ROLES.find((role) => role === word) ?? null;
}

/** Fit to store: short, printable, and with its address in the form by which an erasure finds it. */
export function tidyRow({ line, name, address, userIds, role, fault }: ListRow): ListRow {
  const short = (text: string, length = MAX_NAME_LENGTH): string => oneLine(text.slice(0, length));

  return {
    line,
    name: name && short(name),
    address: address && (normaliseAddress(address) ?? short(address, MAX_KEPT_LENGTH).toLowerCase()),
    userIds: userIds?.slice(0, MAX_USER_IDS).map((id) => short(id)),
    role: role && short(role),
    fault,
  };
}

export function fileTooLarge(): Refusal {
  const message = `That file is larger than ${MAX_IMPORT_BYTES / 1024 / 1024} MB, which is the limit. Split it, or delete the columns that are not needed.`;
  return new Refusal('too_large', message, { field: 'file' });
}

export function requireSmallEnough(bytes: number): void {
  if (bytes > MAX_IMPORT_BYTES) throw fileTooLarge();
}

/** A file from a stream, which is dropped as soon as it passes the limit. */
export async function readLimited(stream: AsyncIterable<Uint8Array | string>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;

  for await (const chunk of stream) {
    size += Buffer.byteLength(chunk);
    requireSmallEnough(size);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

export function tooManyRows(): Refusal {
  const message = `That list has more than ${MAX_IMPORT_ROWS.toLocaleString('en')} rows, which is the limit. Split it.`;
  return new Refusal('too_large', message, { field: 'file' });
}

export function requireFewEnoughRows(count: number): void {
  if (count > MAX_IMPORT_ROWS) throw tooManyRows();
}
