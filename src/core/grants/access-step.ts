import type { Holding } from '../../store/store.js';
import type { TargetKind } from './target.js';

/** One identity's access to a target, as Usher has it on record. */
export interface AccessRecord {
  holding: Holding;
  isEntitled: boolean;
  isGone: boolean;
}

/** A call to make, or what to record without one. `forget` deletes the record. */
export type AccessStep = 'give' | 'take' | Holding | 'forget';

const isUshers = (holding: Holding): boolean => holding === 'given' || holding === 'changing';

/** Whether the next step depends on what the platform says that they hold. */
export function needsLook({ holding, isEntitled }: AccessRecord): boolean {
  return isEntitled ? holding !== 'left' : isUshers(holding);
}

/** Where the platform will not say who holds a target, those who had it still do, unless it is gone. */
export function isPresumedHeld({ holding, isEntitled }: AccessRecord, reason: string): boolean {
  return isEntitled && (holding === 'given' || holding === 'own') && reason !== 'target_gone';
}

/** Usher takes back only what it gave, and puts nobody back in a channel that they have left. */
export function nextStep(kind: TargetKind, record: AccessRecord, holds: boolean): AccessStep {
  const { holding, isEntitled } = record;

  if (!isEntitled) {
    if (!isUshers(holding)) return 'forget';
    return holds ? 'take' : afterTaking(kind, record);
  }

  if (holding === 'left') return 'left';
  if (holds) return isUshers(holding) ? 'given' : 'own';

  return kind === 'channel' && (holding === 'given' || holding === 'own') ? 'left' : 'give';
}

/** Slack may give a reactivated user their channels back, so the record waits for that day. */
export function afterTaking(kind: TargetKind, { isGone }: AccessRecord): 'changing' | 'forget' {
  return isGone && kind !== 'role' ? 'changing' : 'forget';
}
