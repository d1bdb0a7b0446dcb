import { randomInt } from 'node:crypto';

/** Runs once, before the workers start, so that they all inherit the one seed. */
export function setup() {
  process.env.FAULT_SEED ||= String(randomInt(1, 2 ** 31));
  console.log(`To repeat these choices: FAULT_SEED=${process.env.FAULT_SEED}`);
}
