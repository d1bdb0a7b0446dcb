// Installs the committed HEAD as an operator would, from a packed file and from a git URL, and runs the main job on each.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { runMainJob } from './install/run-main-job.mjs';

const BUILD_TOOLS = [
  'prisma',
  '@prisma/engines',
  'typescript',
  'tsx',
  'esbuild',
  'vitest',
  '@biomejs/biome',
  'knip',
];
const IMPORT = /(?:^(?:import|export)\b[^'"\n;=(]*(?:from )?|^} from |\bimport\()['"]([^'".][^'"]*)['"]/gm;

const checkout = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'usher-install-'));
const source = join(scratch, 'source');
const env = {
  ...process.env,
  npm_config_prefer_offline: 'true',
  npm_config_better_sqlite3_local_prebuilds: scratch,
};

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 64 * 1024 * 1024 });
  return stdout.trim();
}

/** Offers this checkout's SQLite to the install script as a prebuilt one, which saves compiling it three times. */
async function lendSqlite() {
  const folder = join(checkout, 'node_modules/better-sqlite3');
  const binary = 'build/Release/better_sqlite3.node';
  if (!existsSync(join(folder, binary))) return;

  const { platform, arch, versions } = process;
  const name = `better-sqlite3-v${readManifest(folder).version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  await run(folder, 'tar', '-czf', join(scratch, name), binary);
}

async function pack() {
  await run(source, 'npm', 'ci', '--include=dev', '--ignore-scripts');
  return join(scratch, await run(source, 'npm', 'pack', '--silent', '--pack-destination', scratch));
}

async function checkInstall(way, spec) {
  const folder = join(scratch, way);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { 'better-sqlite3': true } }));
  await run(folder, 'npm', 'install', '--omit=dev', spec);

  const installed = Object.keys(JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')).packages);
  const tools = installed.filter((path) => BUILD_TOOLS.includes(path.split('node_modules/').at(-1)));
  assert.deepEqual(tools, [], 'Build tools were installed');
  assert.deepEqual(undeclaredImports(join(folder, 'node_modules/usher-bot')), [], 'Not in `dependencies`');

  await runMainJob(folder, join(folder, 'node_modules/.bin/usher'));
  console.log(
    `From ${way}: ${installed.length - 1} packages; a link was made and redeemed, and its member listed.`,
  );
}

/** Much loads only when it is configured, so the main job alone would not show a missing package. */
function undeclaredImports(root) {
  const { dependencies } = readManifest(root);
  const names = readdirSync(join(root, 'dist'), { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .flatMap((file) => [...readFileSync(join(root, 'dist', file), 'utf8').matchAll(IMPORT)])
    .map(([, specifier]) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);

  assert(names.includes('fastify') && names.includes('iconv-lite'), 'Imports were overlooked');
  return [...new Set(names)].filter((name) => !isBuiltin(name) && !(name in dependencies));
}

try {
  await run(scratch, 'git', 'clone', '--quiet', checkout, source);
  await lendSqlite();

  const commit = await run(source, 'git', 'rev-parse', 'HEAD');
  const outcomes = await Promise.allSettled([
    pack().then((file) => checkInstall('pack', file)),
    checkInstall('git', `git+${pathToFileURL(source)}#${commit}`),
  ]);

  for (const { reason } of outcomes.filter(({ status }) => status === 'rejected')) {
    console.error(reason.message, reason.stdout ?? '');
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
