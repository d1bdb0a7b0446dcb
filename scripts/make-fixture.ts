// Records this version's data and public names in test/fixtures/: npm run fixture [-- --force]
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { snapshotsOf } from '../src/store/snapshots.js';
import { SECRET } from '../test/support/database.js';
import { publicNames } from '../test/support/public-names.js';
import { checksumsOf, FIXTURES, openRelease } from '../test/support/release.js';
import { openAccounts } from './fixture/accounts.js';
import { leaveBacklog } from './fixture/backlog.js';
import { findGaps } from './fixture/gaps.js';
import { playHistory } from './fixture/history.js';
import { keepRecords } from './fixture/records.js';
import { setStage } from './fixture/stage.js';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const { force } = parseArgs({ options: { force: { type: 'boolean' } } }).values;
const folder = join(FIXTURES, version);

if (existsSync(folder) && !force) {
  console.error(
    `test/fixtures/${version} exists. If ${version} is released, raise the version in package.json. If not, run: npm run fixture -- --force`,
  );
  process.exit(1);
}

// Made aside, so that a failure leaves the old fixture as it was.
const draft = mkdtempSync(join(tmpdir(), 'usher-fixture-'));
const writeJson = (name: string, content: object): void =>
  writeFileSync(join(draft, name), JSON.stringify(content, null, 2));

try {
  await writeData();

  const { emptyTables, lacking } = findGaps(join(draft, 'usher.db'));
  if (emptyTables.length > 0)
    throw new Error(`No rows in ${emptyTables.join(', ')}. Add a step in scripts/fixture/ that makes some.`);

  const release = await openRelease(draft);
  writeJson('names.json', await publicNames(release).finally(release.close));

  cpSync(draft, folder, { recursive: true });
  execFileSync('npx', ['biome', 'format', '--write', folder]);

  console.log(`Wrote test/fixtures/${version}.`);
  if (lacking.length > 0) console.log(`It has no example of:\n  ${lacking.join('\n  ')}`);
} finally {
  rmSync(draft, { recursive: true, force: true });
}

async function writeData(): Promise<void> {
  const stage = await setStage();
  const { clock, database } = stage.usher;

  try {
    await playHistory(stage);
    const accounts = await openAccounts(stage);
    await keepRecords(stage, accounts);
    const tokens = await leaveBacklog(stage, accounts);

    const snapshots = await snapshotsOf(
      database.databaseUrl
        ? { engine: 'postgresql', url: database.databaseUrl }
        : { engine: 'sqlite', file: join(database.dataDir, 'usher.db') },
    );
    await snapshots.take(join(draft, 'usher.db'));

    writeJson('held.json', {
      secret: SECRET,
      now: clock.now(),
      ...accounts.held,
      ...tokens,
      postgresqlMigrations: checksumsOf('postgresql'),
    });
  } finally {
    await stage.close();
  }
}
