import { z } from 'zod';
import { type Core, makeChange } from '../core/core.js';
import { newToken } from '../core/invites/token.js';
import { issueTicket, spendTicket } from '../core/tickets.js';
import { MINUTE } from '../core/time.js';
import { VISITOR } from './sign-ins.js';

const ATTEMPT_LIFETIME = 15 * MINUTE;

const Intent = z.discriminatedUnion('to', [
  z.object({ to: z.literal('redeem'), token: z.string() }),
  z.object({ to: z.literal('join'), slug: z.string(), message: z.string().optional() }),
  z.object({ to: z.literal('sign_in'), next: z.string() }),
  z.object({ to: z.literal('connect'), signInHash: z.string() }),
]);
const Attempt = z.object({ platform: z.string(), state: z.string(), nonce: z.string(), intent: Intent });

/** What someone set out to do. It is fixed before they leave for the platform, so that no callback can change it. */
export type Intent = z.infer<typeof Intent>;

/** One trip to a platform and back. The browser keeps it, sealed; the database has only the hash of its state. */
export type Attempt = z.infer<typeof Attempt>;

export async function beginAttempt(core: Core, platform: string, intent: Intent): Promise<Attempt> {
  // A message waits with the ticket: a few of them would fill all the room that cookies have.
  const isJoin = intent.to === 'join';
  const facts = isJoin ? { message: intent.message ?? '' } : undefined;

  const state = await makeChange(core, VISITOR, (change) =>
    issueTicket(change, 'oauth-attempt', platform, { lifetime: ATTEMPT_LIFETIME, facts }),
  );
  return { platform, state, nonce: newToken(), intent: isJoin ? { to: 'join', slug: intent.slug } : intent };
}

export function sealAttempt(core: Core, attempt: Attempt): string {
  return core.sealer.seal(JSON.stringify(attempt));
}

export function unsealAttempt(core: Core, sealed: string): Attempt | null {
  const text = core.sealer.unseal(sealed);
  return text?.startsWith('{') ? (Attempt.safeParse(JSON.parse(text)).data ?? null) : null;
}

/** Gives its whole intent once, and only in time. */
export async function spendAttempt(core: Core, { state, intent }: Attempt): Promise<Intent | null> {
  const ticket = await makeChange(core, VISITOR, (change) => spendTicket(change, 'oauth-attempt', state));
  if (!ticket) return null;

  return intent.to === 'join' ? { ...intent, message: ticket.facts.message } : intent;
}
