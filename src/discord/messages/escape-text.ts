/** A zero-width space, for what a backslash cannot break up. */
export const GAP = '\u200b';

/**
 * Text that Discord shows as it is, on one line. The library's `escapeMarkdown` lets
 * masked links, mentions, small print and bare addresses through.
 */
export function escapeText(text: string): string {
  return defuse(text)
    .replace(/[\\*_~`|[\]<>]/g, '\\$&')
    .replace(/:(?=\/|[\w\\+-]+:)/g, '\\:')
    .replace(/^(\s*)([#+-])/, '$1\\$2')
    .replace(/^(\s*\d+)\.(?=\s)/, '$1\\.');
}

/** Text to go between backticks, where a backslash would show. */
export function escapeCode(text: string): string {
  return defuse(text).replaceAll('`', `${GAP}\`${GAP}`);
}

/** Discord finds mass mentions and its own invite addresses without reading the markup. */
function defuse(text: string): string {
  return text
    .replace(/[\r\n\u2028\u2029]+/g, ' ')
    .replace(/@(?=everyone|here)/g, `@${GAP}`)
    .replace(/discord(?:app)?(?=\.\w+\/)/gi, `$&${GAP}`);
}
