import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { SilenceWatch } from '../../src/store/silence-watch.js';

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

function waitOn(server: { isThere: boolean }) {
  const watch = new SilenceWatch({
    quietMs: 1000,
    longestWaitMs: 60_000,
    isThere: async () => server.isThere,
    silenceError: () => new Error('silent'),
  });
  onTestFinished(() => watch.stop());

  const failed = vi.fn();
  watch.await(() => new Promise(() => {})).catch(failed);
  return { watch, failed };
}

test('calls to a silent server fail, and work again once it is back', async () => {
  const server = { isThere: false };
  const { watch, failed } = waitOn(server);

  await vi.advanceTimersByTimeAsync(2000);
  expect(failed).toHaveBeenCalledOnce();
  await expect(watch.await(async () => 'answer')).rejects.toThrow('silent');

  server.isThere = true;
  await vi.advanceTimersByTimeAsync(1000);
  expect(await watch.await(async () => 'answer')).toBe('answer');
});

test('a call to a server that is there may wait long, but not for ever', async () => {
  const { failed } = waitOn({ isThere: true });

  await vi.advanceTimersByTimeAsync(59_000);
  expect(failed).not.toHaveBeenCalled();

  await vi.advanceTimersByTimeAsync(2000);
  expect(failed).toHaveBeenCalledOnce();
});
