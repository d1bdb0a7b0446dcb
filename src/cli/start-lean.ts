import { setFlagsFromString } from 'node:v8';

/** Starts the server without two habits of V8 that would each keep some 40 MB for nothing. */
export async function startLean<Started>(start: () => Promise<Started>): Promise<Started> {
  // Optimising Prisma's query compiler takes memory that is never given back, and the hot paths do not use it.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');

  // Loading modules would grow the young generation to its full size. Real load still may.
  setFlagsFromString('--semi-space-growth-factor=1');
  try {
    return await start();
  } finally {
    setFlagsFromString('--semi-space-growth-factor=2');
  }
}
