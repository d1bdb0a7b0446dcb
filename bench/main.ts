import { acks } from './acks.js';
import { crowd } from './crowd.js';
import { importing } from './import.js';
import { memory } from './memory.js';
import { peer } from './peer.js';
import { postgresql } from './postgresql.js';
import { scale } from './scale.js';

/** Each prints its figures, and says whether they met its target. */
const BENCHMARKS = new Map<string, () => Promise<boolean>>([
  ['peer', peer],
  ['scale', scale],
  ['crowd', crowd],
  ['memory', memory],
  ['postgresql', postgresql],
  ['acks', acks],
  ['import', importing],
]);

const known = [...BENCHMARKS.keys()];
const names = process.argv.length > 2 ? process.argv.slice(2) : known;

const unknown = names.find((name) => !BENCHMARKS.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

for (const name of names) {
  if (!(await BENCHMARKS.get(name)?.())) process.exitCode = 1;
}
