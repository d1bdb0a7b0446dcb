import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMAND_NAMES, commandSpec } from '../../src/chat/command-table.js';
import { readExpiry } from '../../src/chat/parsing/read-expiry.js';
import { MAX_COMMAND_LENGTH } from '../../src/core/limits.js';
import { Refusal } from '../../src/core/refusal.js';
import { readTyped } from './read-typed.js';

const SEED = 20_270_131;
/** Processor time, which a busy machine does not stretch. Runaway backtracking would take far more. */
const MAX_CPU_MS = 500;

const PIECES = [
  ...' \n\u00a0\u200b\0\ud83d"“”\'‘’«<>|@#!&:=,;.-—\\a19d',
  ...['--', '<@U1>', '<@', '<#C1|', '<https://a', '<mailto:', '&lt;', "' ", '1d', '__proto__', 'constructor'],
  ...COMMAND_NAMES.flatMap((name) => Object.keys(commandSpec(name).options).map((option) => ` ${option}:`)),
];
const piece = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...PIECES) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);
const pieces = (maxLength: number) => fc.array(piece, { maxLength }).map((all) => all.join(''));
const command = fc.constantFrom(...COMMAND_NAMES);

function readOrRefuse(name: string, text: string, isEscaped: boolean) {
  for (const read of [
    () => readTyped(`/${name} ${text}`, isEscaped),
    () => readExpiry('expires', text, new Date(0)),
  ]) {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

test('whatever is typed is understood or refused, and nothing else is thrown', () => {
  fc.assert(fc.property(command, pieces(12), fc.boolean(), readOrRefuse), { seed: SEED, numRuns: 5000 });
});

test('the longest text, made of any repeated pattern, takes little work', () => {
  const property = fc.property(command, pieces(2), pieces(3), pieces(1), (name, start, pattern, end) => {
    const text = start.padEnd(MAX_COMMAND_LENGTH - name.length - end.length, pattern) + end;

    const before = process.cpuUsage();
    readOrRefuse(name, text, true);
    expect(process.cpuUsage(before).user / 1000).toBeLessThan(MAX_CPU_MS);
  });

  fc.assert(property, { seed: SEED, numRuns: 500 });
});
