import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { Refusal } from '../refusal.js';
import type { Authority } from '../teams/authority.js';
import type { Mention, Offer } from './offers.js';

/** All that the rest of Usher knows of the assistant. */
export interface Assistant {
  /** `provider:model`. */
  model: string;
  /** Refuses when there is no room or budget for a call, or when the provider fails. */
  answer(prompt: Prompt, listener: Listener): Promise<Answer>;
  providers(): ProviderFacts[];
  models(): Promise<ModelFacts[]>;
  health(): Promise<{ state: 'up' | 'degraded' | 'down' | 'misconfigured'; detail: string }>;
  /** Breaks off the calls under way, and waits until they are recorded. */
  stop(): Promise<void>;
}

export interface Prompt {
  actor: Actor;
  /** `null` for a chat that names no team. */
  authority: Authority | null;
  /** Oldest first. */
  history: { question: string; answer: string }[];
  question: string;
  mentions: Mention[];
}

export interface Listener {
  /** Aborts when the asker has left. */
  signal?: AbortSignal;
  /** Every check has passed, and the provider is about to be called. */
  onStart?(): void;
  onText?(text: string): void;
}

export interface Answer {
  /** The model's words: plain text, to be trusted no more than a user's. */
  text: string;
  sources: Source[];
  /** The answer rests on neither the handbook nor the team's records. */
  isHandbookSilent: boolean;
  offers: Offer[];
}

/** A passage of the handbook, with the number by which an answer cites it. */
export interface Source {
  number: number;
  passageId: string;
  documentId: string;
  title: string;
  heading: string | null;
}

export interface ProviderFacts {
  id: string;
  name: string;
  keyName: string;
  hasKey: boolean;
  isInUse: boolean;
}

export interface ModelFacts {
  /** As `AI_MODEL` takes it. */
  id: string;
  provider: string;
  name: string;
  contextWindow: number | null;
  /** In US dollars for a million tokens. */
  inputPrice: number | null;
  outputPrice: number | null;
  isInUse: boolean;
}

export const HANDBOOK_SILENT = 'Nothing in the team’s handbook matches this question.';

export function sourceLabel({ number, title, heading }: Source): string {
  return `[${number}] ${title}${heading && heading !== title ? `: ${heading}` : ''}`;
}

export function requireAssistant({ assistant }: Core): Assistant {
  if (assistant) return assistant;

  throw new Refusal(
    'unavailable',
    'This Usher has no assistant. Whoever hosts it adds one by setting AI_MODEL.',
  );
}
