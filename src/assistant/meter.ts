import type { Logger } from 'pino';
import type { AssistantSettings, ModelSettings } from '../assistant-settings.js';
import { asRefusal } from '../core/as-refusal.js';
import type { Core } from '../core/core.js';
import { type CallFigures, closeCall, type NewCall, openCall } from '../core/questions/model-calls.js';
import { Refusal } from '../core/refusal.js';
import { counted } from '../core/wording.js';
import { costOf, type Tokens } from './prices.js';

const CHARACTERS_A_TOKEN = 4;
const MAX_COUNTED = 10_000_000;

/** For what a provider has not counted: a call that is yet to be made, or was broken off. */
export const estimateTokens = (characters: number): number => Math.ceil(characters / CHARACTERS_A_TOKEN);

/** A provider's count, which may be missing, or nonsense that would overflow a column. */
export const soundCount = (count = 0): number => Math.min(Math.max(0, Math.round(count || 0)), MAX_COUNTED);

export interface RunningCall {
  /** Aborts at the time-out, when the asker leaves, and when Usher stops. */
  signal: AbortSignal;
  /** The work keeps these current, so that a call that fails is charged too. */
  tokens: Tokens;
  /** Of the team's budget. */
  tokensLeft: number;
}

type Call = Omit<NewCall, 'model'> & { signal?: AbortSignal };

/** Every call to one model goes through here: to be limited in number and time, held to a budget, and recorded. */
export class Meter {
  private readonly running = new Map<AbortController, Promise<unknown>>();
  private isStopped = false;

  constructor(
    private readonly core: Core,
    private readonly model: ModelSettings,
    private readonly limits: Pick<AssistantSettings, 'maxCalls' | 'timeoutMs'>,
    private readonly log: Logger,
  ) {}

  async run<Result>(
    { signal, ...call }: Call,
    work: (call: RunningCall) => Promise<Result>,
  ): Promise<Result> {
    const { maxCalls, timeoutMs } = this.limits;
    if (this.isStopped) throw stopping();
    if (signal?.aborted) throw askerLeft();
    if (this.running.size >= maxCalls) {
      const message = `The assistant is busy, and takes ${counted(maxCalls, 'call')} at once. Try again in a moment.`;
      throw new Refusal('rate_limited', message, { retryAfterSeconds: 5 });
    }

    const control = new AbortController();
    const leave = (): void =>
      control.abort(signal?.reason?.name === 'TimeoutError' ? tooSlow() : askerLeft());
    const timer = setTimeout(() => control.abort(timedOut(timeoutMs)), timeoutMs);
    signal?.addEventListener('abort', leave);

    const recorded = this.record(call, control.signal, work);
    this.running.set(control, recorded);
    try {
      return await recorded;
    } finally {
      this.running.delete(control);
      clearTimeout(timer);
      signal?.removeEventListener('abort', leave);
      // After an error in the middle of a stream, the provider may still be sending.
      control.abort();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    for (const control of this.running.keys()) control.abort(stopping());

    await Promise.allSettled(this.running.values());
  }

  private async record<Result>(
    call: Omit<Call, 'signal'>,
    signal: AbortSignal,
    work: (call: RunningCall) => Promise<Result>,
  ): Promise<Result> {
    const { core, model, log } = this;
    const { id, tokensLeft } = await openCall(core, { ...call, model: model.id });
    const tokens = { input: 0, cached: 0, output: 0 };
    const started = performance.now();
    let outcome: CallFigures['outcome'] = 'ok';

    try {
      return await work({ signal, tokens, tokensLeft });
    } catch (error) {
      const cause: unknown = signal.aborted ? signal.reason : error;
      const refusal = asRefusal(cause);

      outcome = refusal?.code === 'timed_out' ? 'timed_out' : signal.aborted ? 'abandoned' : 'failed';
      if (refusal && outcome !== 'abandoned') log.warn(`A call to ${model.id} failed: ${refusal.message}`);
      throw cause;
    } finally {
      await closeCall(core, id, {
        outcome,
        inputTokens: tokens.input,
        outputTokens: tokens.output,
        cost: costOf(model, tokens, core.clock.now()),
        latencyMs: Math.round(performance.now() - started),
      });
    }
  }
}

function timedOut(timeoutMs: number): Refusal {
  const message = `The model did not finish in ${counted(timeoutMs / 1000, 'second')}. Try again, or ask for less.`;
  return new Refusal('timed_out', message);
}

const tooSlow = (): Refusal => new Refusal('timed_out', 'The model did not answer in time.');

const askerLeft = (): Refusal => new Refusal('unavailable', 'The question was withdrawn.');

const stopping = (): Refusal =>
  new Refusal('unavailable', 'Usher is restarting. Ask again in a minute.', { retryAfterSeconds: 30 });
