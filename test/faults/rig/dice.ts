import { createHash } from 'node:crypto';

export type Dice = ReturnType<typeof diceFor>;

/** The same seed and name give the same throws, whatever other dice are thrown meanwhile. */
export function diceFor(name: string) {
  let throws = 0;
  const next = () =>
    createHash('sha256').update(`${process.env.FAULT_SEED} ${name} ${throws++}`).digest().readUInt32BE() /
    2 ** 32;

  return {
    chance: (probability: number) => next() < probability,
    between: (least: number, most: number) => least + Math.floor(next() * (most - least + 1)),
  };
}
