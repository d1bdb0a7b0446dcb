import { milliseconds } from './advice.js';
import type { Figures } from './figures.js';

const short = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** How each figure is shown to a reader. */
export const FIGURE_LABELS = {
  Throughput: ({ perSecond }) => `${short(perSecond)} a second`,
  'Failure rate': ({ failureRate }) => `${short(failureRate * 100)}%`,
  Took: ({ seconds }) => `${short(seconds)} s`,
  'Peak memory': ({ peakMemoryMiB }) => `${peakMemoryMiB} MiB`,
  'Median latency': ({ latency }) => milliseconds(latency.p50),
  '95th percentile': ({ latency }) => milliseconds(latency.p95),
  '99th percentile': ({ latency }) => milliseconds(latency.p99),
  Slowest: ({ latency }) => milliseconds(latency.max),
} satisfies Record<string, (figures: Figures) => string>;
