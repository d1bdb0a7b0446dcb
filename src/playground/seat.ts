import type { Channel, Person } from './directory.js';

/** Whom a visitor is playing, and the conversation that they have open. */
export interface Seat {
  person: Person;
  /** `null` for the person's DM with Usher. */
  channel: Channel | null;
  /** They are reading the mail, which is everyone's, in place of a conversation. */
  isInbox?: boolean;
}

/** Stands for the DM where an address or a request names a channel. No channel can have this name. */
export const DIRECT = '@usher';

/** Likewise for the mail. */
export const INBOX = '@inbox';

export function conversationOf({ person, channel }: Seat): string {
  return channel?.id ?? person.user.externalId;
}

export function seatNames({ person, channel, isInbox }: Seat): { as: string; in: string } {
  return { as: person.handle, in: isInbox ? INBOX : (channel?.name ?? DIRECT) };
}

/** Relative to the page, since Usher may be served under a path. */
export function seatAddress(seat: Seat, draft?: string): string {
  return `playground?${new URLSearchParams({ ...seatNames(seat), ...(draft && { draft }) })}`;
}
