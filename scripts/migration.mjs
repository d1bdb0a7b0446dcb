// `NAME` writes both engines' next migration. `--check` fails if the model has changed without one.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { ENGINES, MODEL_PATH, modelFor } from './model.mjs';

const MIGRATIONS = join(dirname(MODEL_PATH), 'migrations');
const MIGRATED_MODEL = join(MIGRATIONS, 'migrated-model.txt');

// Prisma's native schema engine is a download that many networks block. This is the same engine as WebAssembly.
function loadSchemaEngine() {
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const compiled = new WebAssembly.Module(readFileSync(join(folder, 'schema_engine_bg.wasm')));
  const instance = new WebAssembly.Instance(compiled, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

// Two models are compared, so the engine's database adapter has only to name the dialect.
function dialectOnly(engine) {
  const names = { provider: engine === 'sqlite' ? 'sqlite' : 'postgres', adapterName: 'none' };
  const noRows = async () => ({ columnNames: [], columnTypes: [], rows: [] });
  const connect = async () => ({
    ...names,
    queryRaw: noRows,
    executeRaw: async () => 0,
    executeScript: noRows,
    startTransaction: noRows,
    dispose: noRows,
  });
  return { ...names, connect, connectToShadowDb: connect };
}

async function missingSql(engine) {
  const target = (content) => ({ tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] });

  const schemaEngine = await bindings.SchemaEngine.new(
    { datamodels: [['schema.prisma', modelFor(engine)]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(dialectOnly(engine)),
  );

  const { stdout } = await schemaEngine.diff({
    from: existsSync(MIGRATED_MODEL) ? target(modelFor(engine, MIGRATED_MODEL)) : { tag: 'empty' },
    to: target(modelFor(engine)),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  if (stdout.includes('This is an empty migration')) return '';

  // Creating "public" takes a right that hosted databases withhold, and Usher may have another schema.
  return `${stdout.replace(/-- CreateSchema\n.*\n/, '').trim()}\n`;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [name = ''] = process.argv.slice(2);
if (!/^(--check|[a-z][a-z_]*)$/.test(name)) fail('Name the migration: npm run db:migration add_webhooks');

loadSchemaEngine();
const scripts = [];
for (const engine of ENGINES) scripts.push({ engine, sql: await missingSql(engine) });
const hasDrift = scripts.some(({ sql }) => sql);

if (name === '--check') {
  if (hasDrift) fail('prisma/schema.prisma has changed. Run: npm run db:migration NAME');
} else {
  if (!hasDrift) fail('The migrations already match prisma/schema.prisma.');

  for (const { engine, sql } of scripts) {
    mkdirSync(join(MIGRATIONS, engine), { recursive: true });
    const number = String(readdirSync(join(MIGRATIONS, engine)).length + 1).padStart(4, '0');
    const folder = join(MIGRATIONS, engine, `${number}_${name}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'migration.sql'), sql);
    console.log(`Wrote ${folder}. Read it before you commit.`);
  }
  copyFileSync(MODEL_PATH, MIGRATED_MODEL);
}
