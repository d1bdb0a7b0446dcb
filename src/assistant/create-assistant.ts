import type { Logger } from 'pino';
import type { AssistantSettings } from '../assistant-settings.js';
import type { Core } from '../core/core.js';
import { answerPrompt } from './answer-prompt.js';
import { createCatalogue } from './catalogue.js';
import { connect } from './connect.js';
import { createEmbedder } from './create-embedder.js';
import { Meter } from './meter.js';

/** The folder's one way in. Nothing is sent to a provider until someone asks. */
export async function createAssistant(
  core: Core,
  settings: AssistantSettings,
  log: Logger,
): Promise<Pick<Core, 'assistant' | 'embedder'>> {
  // The library would print its warnings beside the log.
  globalThis.AI_SDK_LOG_WARNINGS = false;

  const { chat, embedding } = settings;
  const meter = new Meter(core, chat, settings, log);
  const answerer = { core, settings: chat, meter, model: (await connect(chat)).languageModel(chat.model) };

  // Counted apart, since a question that has its place may search the handbook.
  const embeddingMeter = embedding && new Meter(core, embedding, settings, log);

  return {
    embedder: embedding && embeddingMeter && (await createEmbedder(embedding, embeddingMeter)),
    assistant: {
      ...createCatalogue(settings, core.clock),
      model: chat.id,
      answer: (prompt, listener) => answerPrompt(answerer, prompt, listener),

      async stop() {
        await Promise.all([meter.stop(), embeddingMeter?.stop()]);
      },
    },
  };
}
