import type { VNode } from 'preact';
import type { LoadTestView } from '../../../../core/load-tests/view-load-tests.js';
import type { JobStatus } from '../../../../store/store.js';
import type { Health } from '../../../../watch/health.js';
import { capitalised, Pill, type Tone } from '../marks.js';

type State = Health['state'] | JobStatus | LoadTestView['status'];

const TONES: Record<State, Tone | undefined> = {
  up: 'success',
  off: undefined,
  connecting: 'caution',
  degraded: 'caution',
  down: 'danger',
  misconfigured: 'danger',
  pending: undefined,
  waiting: undefined,
  running: 'accent',
  cleaning: 'accent',
  done: 'success',
  failed: 'danger',
  stopped: 'caution',
  abandoned: 'danger',
};

export function StatePill({ state }: { state: State }): VNode {
  return <Pill tone={TONES[state]}>{capitalised(state)}</Pill>;
}
