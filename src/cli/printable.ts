/** What would steer a terminal or turn the text around. A line break does neither. */
const STEERING = /(?!\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Writes such characters as JSON's escapes, so that JSON keeps its meaning. */
export function printable(text: string): string {
  return text.replace(STEERING, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
