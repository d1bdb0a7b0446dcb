/** An error answer of Discord's, thrown by a route. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** A refusal that a correct bot never earns. The stand-in reports each one when it closes. */
export class Violation extends Refusal {}

export function demand(isMet: unknown, rule: string): asserts isMet {
  if (!isMet) throw new Violation(400, 50035, `Invalid Form Body: ${rule}`);
}

export function unknown(code: number, what: string): never {
  throw new Refusal(404, code, `Unknown ${what}`);
}

export const isSized = (text: string | undefined, most: number) => !!text && text.length <= most;
export const areUnique = (values: unknown[]) => new Set(values).size === values.length;
