import type { VNode } from 'preact';
import type { Actor } from '../../../../core/actor.js';
import type { CsvFile } from '../../../../core/exports/export-list.js';
import type { Answered, AskListener } from '../../../../core/questions/ask.js';
import type { Refusal } from '../../../../core/refusal.js';
import type { Authority } from '../../../../core/teams/authority.js';
import type { Team } from '../../../../store/store.js';
import type { ServerParts } from '../../../server-parts.js';
import type { Typed } from '../../take-form.js';
import type { Deed } from './deeds.js';

/** Someone at a page of a team that they may see. */
export interface Visit extends ServerParts {
  actor: Actor;
  authority: Authority;
  team: Team;
  /** The team's own path. */
  home: string;
  /** The page's path, and the same with its query. */
  path: string;
  here: string;
  /** The `:id` of the path. */
  id: string;
  query(name: string): string | undefined;
}

export type Outcome =
  /** Leads on, so that reloading repeats nothing: to `to`, or back to the page. */
  | { done?: Deed; to?: string }
  /** Shown in this answer alone, above the page, so that a secret is never in an address. */
  | { show: VNode }
  /** The assistant's, sent as events. */
  | { answer(listener: AskListener): Promise<Answered> }
  | { file: CsvFile };

type Act = (visit: Visit, typed: Typed, file?: Uint8Array, fileName?: string) => Promise<Outcome>;

/** A page, and what each of its forms does. Both only call the core, which decides who may. */
export interface TeamPage {
  show(visit: Visit): Promise<VNode>;
  forms?: Record<string, Act>;
  takesFile?: boolean;
  /** For a file past what any page takes, where it is not a list of people. */
  tooLarge?(): Refusal;
}
