import type { Channel, Person } from './directory.js';

/** Whom a visitor is playing, and the conversation that they have open. */
export interface Seat {
  person: Person;
  /** `null` for the person's DM with Usher. */
  channel: Channel | null;
}

/** Stands for the DM where an address or a request names a channel. No channel can have this name. */
export const DIRECT = '@usher';

export function conversationOf({ person, channel }: Seat): string {
  return channel?.id ?? person.user.externalId;
}

export function seatNames({ person, channel }: Seat): { as: string; in: string } {
  return { as: person.handle, in: channel?.name ?? DIRECT };
}

/** Relative to the page, since Usher may be served under a path. */
export function seatAddress(seat: Seat, draft?: string): string {
  return `playground?${new URLSearchParams({ ...seatNames(seat), ...(draft && { draft }) })}`;
}
