import { invalid } from '../refusal.js';
import { oneLine } from '../user-text.js';
import { anyOf, quoted } from '../wording.js';
import { AUDIT_ACTIONS } from './audit-sentences.js';

const groupOf = (action: string): string => action.split('.')[0] ?? '';

export const AUDIT_GROUPS = [...new Set(AUDIT_ACTIONS.map(groupOf))];

/** Whether an action is that one, like `member.joined`, or of that group, like `member`. */
export function matchesAction(pattern: string, action: string): boolean {
  return pattern === action || pattern === groupOf(action);
}

/** Actions and groups as people type them: in any case, with commas or spaces between, and `member.*` or `members` too. */
export function readActionPatterns(field: string, typed: string[]): string[] {
  const words =
    oneLine(typed.join(' '))
      .toLowerCase()
      .match(/[^ ,;]+/g) ?? [];

  const patterns = words.map((word) => {
    const pattern = word.replace(/(\.\*|s)$/, '');
    if (AUDIT_ACTIONS.some((action) => matchesAction(pattern, action))) return pattern;

    const near = AUDIT_ACTIONS.filter((action) => groupOf(action) === groupOf(word));
    const cure = near.length > 0 ? anyOf(near) : `one like member.joined, or a group: ${anyOf(AUDIT_GROUPS)}`;
    throw invalid(field, `There is no action ${quoted(word)}. Use ${cure}.`);
  });
  return [...new Set(patterns)];
}
