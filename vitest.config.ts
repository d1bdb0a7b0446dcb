import { existsSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const hasServices = Boolean(process.env.TEST_DATABASE_URL && process.env.TEST_REDIS_URL);

// Hundreds of scratch databases sync each commit. The fault tests and benchmarks keep a real disk.
const scratchInMemory = existsSync('/dev/shm') ? { TMPDIR: '/dev/shm' } : {};

export default defineConfig({
  test: {
    // Each statement is a round trip on PostgreSQL.
    testTimeout: process.env.TEST_DATABASE_URL ? 240_000 : 60_000,
    hookTimeout: 60_000,
    // Loading Bolt, discord.js and Prisma for each file would take longer than the tests do.
    isolate: false,
    maxWorkers: 2,
    execArgv: ['--max-semi-space-size=64', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering'],
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          env: scratchInMemory,
          include: ['test/**/*.test.ts'],
          exclude: [...(hasServices ? [] : ['test/cluster/**']), 'test/browser/**', 'test/faults/**'],
        },
      },
      { extends: true, test: { name: 'browser', include: ['test/browser/**/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'faults',
          include: ['test/faults/*.test.ts'],
          globalSetup: 'test/faults/rig/choose-seed.ts',
          testTimeout: 600_000,
          // These mostly wait, for a restart or a lease.
          maxWorkers: 6,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
