import { TOKEN_LENGTH } from '../invites/token.js';
import { MAX_QUESTION_LENGTH } from '../limits.js';
import { invalid, Refusal } from '../refusal.js';
import { oneLine } from '../user-text.js';

const TOKEN = new RegExp(`(?<![a-z\\d])[a-z\\d]{${TOKEN_LENGTH}}(?![a-z\\d])`, 'gi');

/** People paste links into questions, notes and handbooks. No token may be kept, or reach a provider. */
export function withoutTokens(text: string): string {
  return text.replace(TOKEN, '[token]');
}

/** Printable lines, with at most one empty line between them. */
export function plainLines(text: string): string {
  return text
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map(oneLine)
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

export function readQuestion(typed: string): string {
  const { length } = [...typed.trim().normalize('NFC')];
  if (length > MAX_QUESTION_LENGTH) {
    const [has, limit] = [length, MAX_QUESTION_LENGTH].map((count) => count.toLocaleString('en'));
    throw new Refusal(
      'too_large',
      `That question has ${has} characters, and the limit is ${limit}. Shorten it.`,
      {
        field: 'message',
      },
    );
  }

  const question = withoutTokens(plainLines(typed));
  if (!question)
    throw invalid('message', 'The question is empty. Ask something like “How do I get a laptop?”');

  return question;
}
