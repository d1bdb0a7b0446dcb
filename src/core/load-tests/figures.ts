import type { Store } from '../../store/store.js';

/** What one task measured. Its times are real ones, in milliseconds. */
export interface Sample {
  began: number;
  took: number;
  /** The resident memory of the process that ran it, in bytes. */
  memory: number;
  error?: string;
}

export interface Figures {
  engine: Store['engine'];
  succeeded: number;
  failed: number;
  failureRate: number;
  /** The most common one. */
  error: string | null;
  seconds: number;
  /** Tasks that succeeded. */
  perSecond: number;
  /** In milliseconds, from when a task began, so with its wait behind the others under way. */
  latency: Record<'p50' | 'p95' | 'p99' | 'max', number>;
  /** The longest time in which no task was under way. */
  pauseSeconds: number;
  peakMemoryMiB: number;
}

const MIB = 1024 * 1024;

const rounded = (value: number): number => Number(value.toPrecision(4));

export function figuresOf(samples: Sample[], engine: Figures['engine']): Figures | null {
  const inOrder = samples.toSorted((one, other) => one.began - other.began);
  const [first] = inOrder;
  if (!first) return null;

  let [ended, pause, memory] = [first.began, 0, 0];
  for (const sample of inOrder) {
    pause = Math.max(pause, sample.began - ended);
    ended = Math.max(ended, sample.began + sample.took);
    memory = Math.max(memory, sample.memory);
  }

  const times = samples.map(({ took }) => took).sort((one, other) => one - other);
  const percentile = (rank: number): number =>
    rounded(times[Math.ceil((rank * times.length) / 100) - 1] ?? 0);
  const errors = samples.flatMap(({ error }) => error ?? []);
  const succeeded = samples.length - errors.length;
  const seconds = Math.max(ended - first.began, 1) / 1000;

  return {
    engine,
    succeeded,
    failed: errors.length,
    failureRate: errors.length / samples.length,
    error: mostCommon(errors),
    seconds: rounded(seconds),
    perSecond: rounded(succeeded / seconds),
    latency: { p50: percentile(50), p95: percentile(95), p99: percentile(99), max: percentile(100) },
    pauseSeconds: rounded(pause / 1000),
    peakMemoryMiB: Math.ceil(memory / MIB),
  };
}

function mostCommon(texts: string[]): string | null {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);

  return [...counts].sort(([, one], [, other]) => other - one)[0]?.[0] ?? null;
}
