import type { Job } from '../../store/store.js';
import type { AuditAction } from '../audit/record-audit.js';
import type { Change } from '../core.js';

/** What the audit trail records, and the changes of state that nobody made by hand. */
export type TeamAction =
  AuditAction | 'team.deleted' | 'access.changed' | 'invite.delivery_changed' | 'handbook.progressed';

export interface TeamEvent {
  type: 'team';
  teamId: string;
  action: TeamAction;
  actorId: string | null;
  subjectId: string | null;
  inviteId: string | null;
}

export interface JobEvent extends Pick<Job, 'id' | 'kind' | 'queue' | 'status' | 'stepsDone' | 'stepsTotal'> {
  type: 'job';
}

/** Plain JSON, since it may travel between processes. Ids only: never a name, an address or a token. */
export type LiveEvent = TeamEvent | JobEvent;

/** Tells whoever is watching right now. Nothing may depend on an event arriving. */
export interface EventBus {
  publish(event: LiveEvent): void;
  /** Gives the function that stops listening. */
  subscribe(listener: (event: LiveEvent) => void): () => void;
}

export function localEventBus(): EventBus {
  const listeners = new Set<(event: LiveEvent) => void>();

  return {
    publish(event) {
      for (const listener of listeners) listener(event);
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

export function publishTeamEvent(
  { core, tx, actor }: Change,
  teamId: string,
  action: TeamAction,
  { subjectId = null, inviteId = null }: { subjectId?: string | null; inviteId?: string | null } = {},
): void {
  const event = { type: 'team', teamId, action, actorId: actor.personId, subjectId, inviteId } as const;
  tx.afterCommit(() => core.events.publish(event));
}

export function jobEvent({ id, kind, queue, status, stepsDone, stepsTotal }: Job): JobEvent {
  return { type: 'job', id, kind, queue, status, stepsDone, stepsTotal };
}
