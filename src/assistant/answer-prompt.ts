import type { LanguageModel, ModelMessage } from 'ai';
import type { ModelSettings } from '../assistant-settings.js';
import type { Core } from '../core/core.js';
import type { Answer, Listener, Prompt } from '../core/questions/assistant.js';
import { converse } from './converse.js';
import { Inquiry } from './inquiry.js';
import { instructionsFor } from './instructions.js';
import { estimateTokens, type Meter } from './meter.js';
import { offeringTools } from './offering-tools.js';
import { providerFailure } from './provider-failure.js';
import { readingTools } from './reading-tools.js';

/** What a question with a few look-ups uses, besides its history. */
const USUAL_TOKENS = 10_000;

const NO_FOOTING = { sources: [], isHandbookSilent: false, offers: [] };

export interface Answerer {
  core: Core;
  settings: ModelSettings;
  model: LanguageModel;
  meter: Meter;
}

export function answerPrompt(
  { core, settings, model, meter }: Answerer,
  prompt: Prompt,
  { signal, onStart, onText }: Listener,
): Promise<Answer> {
  const { actor, authority, question } = prompt;
  const teamId = authority?.team.id ?? null;
  const messages = messagesOf(prompt);
  const heldTokens = USUAL_TOKENS + estimateTokens(JSON.stringify(messages).length);

  return meter.run(
    { purpose: 'chat', personId: actor.personId, teamId, heldTokens, signal },
    async (call) => {
      onStart?.();

      // The handbook is searched unasked, which saves a step, and small models often would not.
      const inquiry = teamId ? new Inquiry(core, actor, teamId) : undefined;
      const passages = inquiry && authority?.role ? await inquiry.search(question) : [];
      const system = instructionsFor(prompt, core.clock.now(), passages);
      const tools = inquiry && { ...readingTools(inquiry), ...offeringTools(inquiry, prompt.mentions) };

      const words = await converse({ model, system, messages, tools, onText }, call).catch(
        (error: unknown) => {
          throw providerFailure(error, settings);
        },
      );
      if (inquiry?.fault) throw inquiry.fault;

      const footing = inquiry?.footing(words) ?? NO_FOOTING;
      if (!words && footing.offers.length === 0) throw providerFailure('its reply had no words', settings);

      return { ...footing, text: words || 'Nothing has changed yet. You can do this:' };
    },
  );
}

function messagesOf({ history, question }: Prompt): ModelMessage[] {
  return [
    ...history.flatMap((turn): ModelMessage[] => [
      { role: 'user', content: turn.question },
      { role: 'assistant', content: turn.answer },
    ]),
    { role: 'user', content: question },
  ];
}
