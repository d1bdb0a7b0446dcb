import { setImmediate as settle } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { AckPriority } from '../../src/discord/interactions/ack-priority.js';

test('work waits for the other acks on their way, even one that then fails', async () => {
  const acks = new AckPriority();
  const work = vi.fn();
  let fail = (_error: Error) => {};
  const slow = acks.after(
    new Promise((_resolve, reject) => {
      fail = reject;
    }),
  );

  void acks.after(Promise.resolve()).then(work);
  await settle();
  expect(work).not.toHaveBeenCalled();

  fail(new Error('lost'));
  await expect(slow).rejects.toThrow('lost');
  await settle();
  expect(work).toHaveBeenCalledOnce();
});
