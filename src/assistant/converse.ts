import {
  type LanguageModel,
  type LanguageModelUsage,
  type ModelMessage,
  stepCountIs,
  streamText,
  type ToolSet,
} from 'ai';
import { plainLines } from '../core/questions/plain-words.js';
import { estimateTokens, type RunningCall, soundCount } from './meter.js';

const MAX_STEPS = 6;
const MAX_OUTPUT_TOKENS = 4_096;
const MAX_ANSWER_LENGTH = 6_000;

interface Exchange {
  model: LanguageModel;
  system: string;
  messages: ModelMessage[];
  tools?: ToolSet;
  onText?(text: string): void;
}

/** Lets the model use its tools and answer. Gives its words, and throws whatever the provider failed with. */
export async function converse({ onText, ...exchange }: Exchange, call: RunningCall): Promise<string> {
  const { signal, tokens } = call;
  const step = { sent: 0, received: 0, isOpen: false };
  let text = '';
  let gap = '';

  /** Where the provider has not counted a step, its length stands in, so that leaving early is not free. */
  function charge(usage?: LanguageModelUsage): void {
    tokens.input += soundCount(usage?.inputTokens) || estimateTokens(step.sent);
    tokens.cached += soundCount(usage?.inputTokenDetails.cacheReadTokens);
    tokens.output += soundCount(usage?.outputTokens) || estimateTokens(step.received);
    Object.assign(step, { received: 0, isOpen: false });
  }

  const { fullStream } = streamText({
    ...exchange,
    abortSignal: signal,
    maxOutputTokens: MAX_OUTPUT_TOKENS,
    maxRetries: 0,
    stopWhen: stepCountIs(MAX_STEPS),
    // The library would print the error, with the whole request. It comes in the stream too.
    onError: () => undefined,

    prepareStep({ stepNumber, steps, messages }) {
      step.sent = exchange.system.length + JSON.stringify(messages).length;

      const spent = steps.reduce((sum, { usage }) => sum + soundCount(usage.totalTokens), 0);
      return stepNumber === MAX_STEPS - 1 || spent >= call.tokensLeft ? { toolChoice: 'none' } : undefined;
    },
  });

  try {
    for await (const part of fullStream) {
      if (part.type === 'error') throw part.error;
      if (part.type === 'start-step') step.isOpen = true;
      if (part.type === 'reasoning-delta') step.received += part.text.length;

      if (part.type === 'finish-step') {
        charge(part.usage);
        if (part.finishReason === 'length' && text) return `${plainLines(text)}…`;
        gap = text && '\n\n';
      }

      if (part.type === 'text-delta' && part.text) {
        const piece = (gap + part.text).slice(0, MAX_ANSWER_LENGTH - text.length);
        step.received += part.text.length;
        text += piece;
        gap = '';

        onText?.(piece);
        if (text.length >= MAX_ANSWER_LENGTH) return `${plainLines(text)}…`;
      }
    }

    signal.throwIfAborted();
    return plainLines(text);
  } finally {
    // A request that the provider refused costs nothing. One that Usher broke off may.
    if (step.isOpen || signal.aborted) charge();
  }
}
