// Installs, generates and builds whatever is missing or stale. Plain JavaScript, since it runs before any install.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ENGINES, modelFor } from './model.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 64 * 1024 * 1024,
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;

  console.error(`${stdout ?? ''}${stderr ?? ''}\nThat failed: ${command} ${args.join(' ')}`);
  process.exit(1);
}

function fingerprint(inputs) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input).update(readFileSync(input));
  return hash.digest('hex');
}

function stamp(stampPath, inputs) {
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, fingerprint(inputs));
}

function whenStale(stampPath, inputs, make) {
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === fingerprint(inputs)) return;
  make();
  stamp(stampPath, inputs);
}

function install() {
  console.error('Installing dependencies. The first time can take a few minutes.');
  run('npm', ['ci', '--include=dev']);
}

function generate() {
  for (const engine of ENGINES) {
    const schema = `prisma/.${engine}.prisma`;
    writeFileSync(schema, modelFor(engine));
    // Generating does not use the schema engine, yet fails if it cannot download one. Any file will do.
    run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--schema', schema], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: '1',
    });
    rmSync(schema);
  }
}

function build() {
  console.error('Building.');
  rmSync('dist', { recursive: true, force: true });
  run(process.execPath, ['node_modules/typescript/bin/tsc']);
  chmodSync('dist/cli/main.js', 0o755);
}

function sources() {
  const names = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  return names.sort().map((name) => join('src', name));
}

const lockfile = ['package-lock.json'].filter(existsSync);

// As npm's own `prepare` step, this runs straight after an install.
if (process.env.npm_lifecycle_event === 'prepare') stamp('node_modules/.usher-stamp', lockfile);
else if (!process.argv.includes('--installed')) whenStale('node_modules/.usher-stamp', lockfile, install);

whenStale('src/store/generated/.stamp', ['prisma/schema.prisma', ...lockfile], generate);
if (!process.argv.includes('--no-build')) whenStale('dist/.stamp', ['tsconfig.json', ...sources()], build);
