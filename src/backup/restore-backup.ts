import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Config } from '../config.js';
import { createSealer } from '../core/sealer.js';
import { findGeneratedSecret, generatedSecret, makeDataDir } from '../data-dir.js';
import { storeLocation } from '../open-core.js';
import { SetupError } from '../setup-error.js';
import { migrateSqlite } from '../store/migrate-sqlite.js';
import { shippedMigrations } from '../store/migrations.js';
import { snapshotsOf } from '../store/snapshots.js';
import { type Label, unpackBackup } from './backup-file.js';
import { reseal } from './reseal.js';

export interface RestoreOptions {
  /** The instance's present data may be replaced. */
  force?: boolean;
  /** The `USHER_SECRET` of the backup is gone, and what was sealed under it may go too. */
  lostSecret?: boolean;
}

/** Gives when the backup was made. Every check comes before the first change. */
export async function restoreBackup(config: Config, file: string, options: RestoreOptions): Promise<Date> {
  const scratch = mkdtempSync(join(tmpdir(), 'usher-restore-'));
  const snapshot = join(scratch, 'snapshot');

  try {
    const label = await unpackBackup(file, snapshot);
    requireSameKind(config, label);
    if (!label.secret && !options.lostSecret) requireItsSecret(config, label);
    migrateSqlite(snapshot, shippedMigrations('sqlite'));

    if (!config.databaseUrl) makeDataDir(config.dataDir);
    const secret = config.secret ?? generatedSecret(config.dataDir, label.secret ?? undefined);
    if (label.secret && label.secret !== secret)
      reseal(snapshot, createSealer(label.secret), createSealer(secret));

    const snapshots = await snapshotsOf(storeLocation(config));
    if (await snapshots.load(snapshot, options.force ?? false)) return new Date(label.madeAt);

    throw new SetupError(
      'This Usher already has data, and nothing was changed. Add --force to replace all of it.',
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Anyone can act as the playground's admin, so its data and real data never change places. */
function requireSameKind({ playground }: Config, { isPlayground }: Label): void {
  if (isPlayground === (playground !== 'off')) return;

  throw new SetupError(
    isPlayground
      ? 'That is a backup of a playground, and this is a real Usher. Add --playground to restore it as one.'
      : 'That is a backup of a real Usher, and these settings run the playground. Set PUBLIC_URL, DATABASE_URL or a platform’s token first.',
  );
}

function requireItsSecret(config: Config, { proof }: Label): void {
  const secret = config.secret ?? findGeneratedSecret(config.dataDir);
  if (secret && createSealer(secret).unseal(proof)) return;

  throw new SetupError(
    'That backup was made under another USHER_SECRET. Set that one, or add --lost-secret to go on without stored platform tokens, webhook secrets and unsent invites.',
  );
}
