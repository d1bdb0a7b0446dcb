import type { Job, Store, Team, Transaction } from '../store/store.js';
import type { Actor } from './actor.js';
import type { Embedder } from './handbook/embedder.js';
import type { EventBus } from './live/events.js';
import type { Directory } from './people/presence.js';
import type { Assistant } from './questions/assistant.js';
import type { RateLimits } from './rate-limits.js';
import type { Sealer } from './sealer.js';
import type { WebhookPolicy } from './webhooks/address-guard.js';

export interface Clock {
  now(): Date;
}

/** Everything that a use case needs from outside. */
export interface Core {
  store: Store;
  clock: Clock;
  sealer: Sealer;
  limits: RateLimits;
  directory: Directory;
  webhooks: WebhookPolicy;
  events: EventBus;
  /** Present with a model. */
  assistant?: Assistant;
  /** Present with an embedding model. The handbook is searched by keyword alone without it. */
  embedder?: Embedder;
  /** Whether there is a mail server, and an address that its mails can link to. */
  canMail(): boolean;
  /** The platforms' ids of the workspaces that may use this instance. Any may when it is absent. */
  allowedWorkspaces?: string[];
  /** Hears of each committed job, so that it need not wait for the runner's next look. */
  onJobQueued(job: Job): void;
}

/** How long work says how far it has come. */
export type ReportProgress = (done: number, total: number) => Promise<void>;

/** One transaction under way, with who began it and when. */
export interface Change {
  core: Core;
  tx: Transaction;
  actor: Actor;
  now: Date;
  /** The teams that it has locked. Whoever changes one's row keeps the object current. */
  teams: Map<string, Team>;
}

export function makeChange<Result>(
  core: Core,
  actor: Actor,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  return core.store.write((tx) => work({ core, tx, actor, now: core.clock.now(), teams: new Map() }));
}
