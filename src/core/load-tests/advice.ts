import type { LoadTestKind } from '../../store/store.js';
import { QUEUES } from '../outbox/queues.js';
import { counted } from '../wording.js';
import type { Figures } from './figures.js';

const CROWD = 5_000;
/** With fewer, the queue is hardly ever full. */
const ENOUGH_TASKS = 4 * QUEUES.load_test;
/** A third of the time that Slack and Discord allow for an answer. */
const SLOW_MS = 1_000;
const LONG_PAUSE_SECONDS = 2;
const MEMORY_STEP_MIB = 256;

const FASTER_DATABASE = {
  sqlite: 'put DATA_DIR on a local SSD, or move to a faster processor',
  postgresql: 'bring PostgreSQL closer to Usher, or give it a faster disk',
};

const crowd = CROWD.toLocaleString('en');

const BY_KIND: Record<LoadTestKind, (figures: Figures) => string[]> = {
  redeem: (figures) => [
    `A crowd of ${crowd} on one link would be in after about ${timeForCrowd(figures)}. Giving them channels and roles takes longer, at the platform’s pace.`,
    figures.latency.p95 > SLOW_MS
      ? `${slowest(figures)} Spread the crowd out, or ${FASTER_DATABASE[figures.engine]}.`
      : `95 in 100 took ${milliseconds(figures.latency.p95)} or less, well inside the 3 seconds that Slack and Discord allow.`,
  ],
  cpu: (figures) => [
    `A crowd of ${crowd} would need about ${timeForCrowd(figures)} to sign in or register with passwords.`,
    ...(figures.latency.p95 > SLOW_MS
      ? [`${slowest(figures)} Add processor cores, or have people join from chat, which needs no password.`]
      : []),
  ],
  io: (figures) => [
    `The database would take about ${timeForCrowd(figures)} to commit ${crowd} such writes.`,
    ...(figures.latency.p95 > SLOW_MS
      ? [`${slowest(figures)} To mend that, ${FASTER_DATABASE[figures.engine]}.`]
      : []),
  ],
  memory: ({ peakMemoryMiB }) => [
    `The process reached ${peakMemoryMiB} MiB. Allow it ${Math.ceil((peakMemoryMiB * 1.5) / MEMORY_STEP_MIB) * MEMORY_STEP_MIB} MiB, which leaves at least half as much again.`,
  ],
};

/** What the figures mean for whoever hosts Usher, the most pressing first. */
export function adviceOn(kind: LoadTestKind, figures: Figures): string[] {
  const { succeeded, failed, error, pauseSeconds } = figures;
  const advice: string[] = [];

  if (failed > 0)
    advice.push(`${counted(failed, 'task')} failed, most often with “${error}”. Mend that before an event.`);
  if (pauseSeconds > LONG_PAUSE_SECONDS)
    advice.push(
      `No task ran for ${roughly(pauseSeconds)}, as when Usher restarts, so the throughput reads low. Run it again.`,
    );
  if (succeeded > 0) advice.push(...BY_KIND[kind](figures));
  if (succeeded + failed < ENOUGH_TASKS)
    advice.push(`So few tasks give rough figures. Run ${ENOUGH_TASKS} or more.`);

  return advice;
}

export const milliseconds = (time: number): string =>
  `${time.toLocaleString('en', { maximumSignificantDigits: 3 })} ms`;

const timeForCrowd = ({ perSecond }: Figures): string => roughly(CROWD / perSecond);

const slowest = ({ latency }: Figures): string =>
  `One in 20 took ${milliseconds(latency.p95)} or more, which people notice.`;

function roughly(seconds: number): string {
  return seconds < 120 ? counted(Math.ceil(seconds), 'second') : counted(Math.round(seconds / 60), 'minute');
}
