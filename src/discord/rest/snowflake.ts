/** Whether text can be one of Discord's ids, and so is safe in a route. */
export function isSnowflake(text: string): boolean {
  return /^\d{17,20}$/.test(text) && BigInt(text) < 2n ** 63n;
}

export function compareSnowflakes(one: string, other: string): number {
  return Number(BigInt(one) - BigInt(other));
}
