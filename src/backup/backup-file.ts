import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { appendFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { SetupError } from '../setup-error.js';

// A backup is a SQLite database, then a label of fixed length in JSON, then the SHA-256 of both, then this mark.
const MARK = Buffer.from('usher backup 1');
const LABEL_BYTES = 2048;
const HASH_BYTES = 32;

export interface Label {
  madeAt: string;
  isPlayground: boolean;
  /** The generated secret. `USHER_SECRET` is left out: whoever sets it keeps it apart from the data. */
  secret: string | null;
  /** Some text sealed under the instance's secret, by which to know that secret again. */
  proof: string;
}

/** Turns a snapshot into a backup. */
export async function labelBackup(file: string, label: Label): Promise<void> {
  const bytes = Buffer.alloc(LABEL_BYTES, ' ');
  bytes.write(JSON.stringify(label));

  await appendFile(file, bytes);
  await appendFile(file, Buffer.concat([await hashOf(file), MARK]), { flush: true });
}

/** Checks a backup, and copies its database to `snapshot`. */
export async function unpackBackup(file: string, snapshot: string): Promise<Label> {
  const { size } = await stat(file);
  const hashAt = size - MARK.length - HASH_BYTES;
  const labelAt = hashAt - LABEL_BYTES;
  const tail = labelAt > 0 ? await buffer(createReadStream(file, { start: labelAt })) : Buffer.alloc(0);

  if (!tail.subarray(-MARK.length).equals(MARK))
    throw new SetupError(
      `${file} was not made by “usher backup”, or is cut short. Nothing was changed: use a whole backup.`,
    );
  if (!tail.subarray(LABEL_BYTES, -MARK.length).equals(await hashOf(file, hashAt)))
    throw new SetupError(
      `${file} is damaged: its checksum does not match. Nothing was changed: use another copy.`,
    );

  await pipeline(createReadStream(file, { end: labelAt - 1 }), createWriteStream(snapshot, { mode: 0o600 }));
  return JSON.parse(tail.subarray(0, LABEL_BYTES).toString());
}

async function hashOf(file: string, length = Number.POSITIVE_INFINITY): Promise<Buffer> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { end: length - 1 })) hash.update(chunk);
  return hash.digest();
}
