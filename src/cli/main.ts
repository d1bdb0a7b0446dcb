#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { Refusal } from '../core/refusal.js';
import { SetupError } from '../setup-error.js';
import { StoreSetupError } from '../store/errors.js';
import { doctorCommand } from './doctor.js';
import { manifestCommand } from './manifest.js';
import { serveCommand } from './serve.js';
import { setupCommand } from './setup.js';

const { version, description } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
);

const program = new Command('usher').description(description).version(version);
for (const command of [serveCommand(), setupCommand(), doctorCommand(), manifestCommand()])
  program.addCommand(command);

try {
  await program.parseAsync();
} catch (error) {
  const isExpected = [SetupError, StoreSetupError, Refusal].some((kind) => error instanceof kind);
  console.error(isExpected ? (error as Error).message : error);
  process.exit(1);
}
