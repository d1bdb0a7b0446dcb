import { expect, onTestFinished, test, vi } from 'vitest';
import { createLogger } from '../src/logger.js';

test('a failure that repeats becomes a count, and hides no other', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const messages: string[] = [];
  const log = await createLogger('info', [], { write: (line) => messages.push(JSON.parse(line).msg) });

  for (let request = 0; request < 100; request++) {
    log.child({ request }).error({ err: new Error('The disk is full') }, 'A request failed');
    log.info('Answered');
  }
  log.error({ err: new Error('Something else') }, 'A request failed');
  vi.advanceTimersByTime(60_000);

  expect(messages.filter((message) => message === 'Answered')).toHaveLength(100);
  expect(messages.filter((message) => message !== 'Answered')).toEqual([
    ...Array(6).fill('A request failed'),
    '95 more in the last minute: A request failed: The disk is full',
  ]);
});
