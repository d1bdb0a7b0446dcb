const ALL_OF = new Intl.ListFormat('en-GB', { type: 'conjunction' });
const ANY_OF = new Intl.ListFormat('en-GB', { type: 'disjunction' });
const MAX_QUOTED_LENGTH = 60;

export const allOf = (items: readonly string[]): string => ALL_OF.format(items);
export const anyOf = (items: readonly string[]): string => ANY_OF.format(items);

/** "1 invite", "1,200 invites". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** Someone's input, short enough to repeat in a message. */
export function quoted(input: string): string {
  const characters = [...input];
  return `“${characters.slice(0, MAX_QUOTED_LENGTH).join('')}${characters.length > MAX_QUOTED_LENGTH ? '…' : ''}”`;
}

/** "Ada, Bo and 12 others". */
export function someOf({ names, count }: { names: string[]; count: number }): string {
  return allOf(count > names.length ? [...names, counted(count - names.length, 'other')] : names);
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

/** "30 days", "90 minutes". */
export function lengthOfTime(seconds: number): string {
  const [unit, size] = UNITS.find(([, each]) => seconds % each === 0) ?? ['second', 1];
  return counted(seconds / size, unit);
}
