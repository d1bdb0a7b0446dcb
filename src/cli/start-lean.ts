import { setFlagsFromString } from 'node:v8';

/** Long enough for the platforms to connect, and the jobs that waited to run. */
const START_MS = 10_000;

/** Turns off three habits of V8 that would each keep 40 MB or more for nothing. Call it before loading the server. */
export function startLean(): void {
  // Optimising Prisma's query compiler takes memory that is never given back, and the hot paths do not use it.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');

  // On a large host the heap would grow fourfold between collections.
  setFlagsFromString('--heap-growing-percent=30');

  // Starting would grow the young generation to its full size. Real load still may.
  setFlagsFromString('--semi-space-growth-factor=1');
  setTimeout(() => setFlagsFromString('--semi-space-growth-factor=2'), START_MS).unref();
}
