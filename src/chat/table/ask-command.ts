import { team } from './shared-options.js';
import type { CommandSpec } from './specs.js';

export const ASK_COMMAND = {
  summary: 'Ask the assistant about a team, or how things are done there',
  usage: '[team:] question',
  example: 'how do I get a laptop?',
  options: {
    question: {
      type: 'text',
      description: 'What you want to know',
      example: 'how do I get a laptop?',
      required: true,
      bare: true,
      isFreeText: true,
    },
    team,
  },
} as const satisfies CommandSpec;
