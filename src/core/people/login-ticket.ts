import type { ChatActor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { dropTickets, issueTicket } from '../tickets.js';
import { MINUTE } from '../time.js';

export const LOGIN_MINUTES = 10;

/** The secret of a link that signs a chat user in, once. Any earlier one of theirs dies. */
export function issueLoginTicket(core: Core, actor: ChatActor): Promise<string> {
  return makeChange(core, actor, async (change) => {
    await dropTickets(change, 'login', actor.chat.identityId);
    return issueTicket(change, 'login', actor.chat.identityId, { lifetime: LOGIN_MINUTES * MINUTE });
  });
}
