import { randomInt } from 'node:crypto';

/** Without the characters that people mistake for each other: 0, o, 1, l, i. */
const TYPABLE = '23456789abcdefghjkmnpqrstuvwxyz';
const INVITE_ID_LENGTH = 8;

export const ID_PATTERN = /^[0-9a-z]{18}$/;
export const INVITE_ID_PATTERN = new RegExp(`^[${TYPABLE}]{${INVITE_ID_LENGTH}}$`);

let lastTick = 0;

/** An id that sorts after every earlier one of this process: microseconds, then randomness. */
export function newId(): string {
  lastTick = Math.max(lastTick + 1, Date.now() * 1000);
  return (
    lastTick.toString(36).padStart(11, '0') +
    randomInt(36 ** 7)
      .toString(36)
      .padStart(7, '0')
  );
}

/** Short enough to type. In the rare clash, the store runs the transaction again. */
export function newInviteId(): string {
  return typableCode(INVITE_ID_LENGTH);
}

export function typableCode(length: number): string {
  return Array.from({ length }, () => TYPABLE[randomInt(TYPABLE.length)]).join('');
}
