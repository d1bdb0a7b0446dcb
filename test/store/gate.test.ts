import { expect, test } from 'vitest';
import { StoreBusyError } from '../../src/store/errors.js';
import { Gate } from '../../src/store/gate.js';

test('a gate admits in order, and refuses a line that is too long or too slow', async () => {
  const gate = new Gate({ places: 1, longestLine: 2, patienceMs: 1 });
  await gate.enter();

  const [second, third] = [gate.enter(), gate.enter()];
  await expect(gate.enter()).rejects.toThrow(StoreBusyError);

  gate.leave();
  await second;
  await expect(third).rejects.toThrow('waited too long');

  gate.leave();
  expect(gate.isEmpty).toBe(true);
});
