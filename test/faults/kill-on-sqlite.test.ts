import { test } from 'vitest';
import { KILLS, killAtRandom, TIME_FOR_KILLS } from './rig/kill-at-random.js';

test(`${KILLS} SIGKILLs lose nothing on SQLite`, () => killAtRandom('SQLite'), TIME_FOR_KILLS);
