import { z } from 'zod';
import { type Core, makeChange } from '../core/core.js';
import { newToken } from '../core/invites/token.js';
import { issueTicket, spendTicket } from '../core/tickets.js';
import { MINUTE } from '../core/time.js';
import { VISITOR } from './sign-ins.js';

const ATTEMPT_LIFETIME = 15 * MINUTE;

const Intent = z.discriminatedUnion('to', [
  z.object({ to: z.literal('redeem'), token: z.string() }),
  z.object({ to: z.literal('sign_in'), next: z.string() }),
  z.object({ to: z.literal('connect'), signInHash: z.string() }),
]);
const Attempt = z.object({ platform: z.string(), state: z.string(), nonce: z.string(), intent: Intent });

/** What someone set out to do. It is fixed before they leave for the platform, so that no callback can change it. */
export type Intent = z.infer<typeof Intent>;

/** One trip to a platform and back. The browser keeps it, sealed; the database has only the hash of its state. */
export type Attempt = z.infer<typeof Attempt>;

export async function beginAttempt(core: Core, platform: string, intent: Intent): Promise<Attempt> {
  const state = await makeChange(core, VISITOR, (change) =>
    issueTicket(change, 'oauth-attempt', platform, { lifetime: ATTEMPT_LIFETIME }),
  );
  return { platform, state, nonce: newToken(), intent };
}

export function sealAttempt(core: Core, attempt: Attempt): string {
  return core.sealer.seal(JSON.stringify(attempt));
}

export function unsealAttempt(core: Core, sealed: string): Attempt | null {
  const text = core.sealer.unseal(sealed);
  return text?.startsWith('{') ? (Attempt.safeParse(JSON.parse(text)).data ?? null) : null;
}

/** True once, and only in time. */
export async function spendAttempt(core: Core, { state }: Attempt): Promise<boolean> {
  return Boolean(await makeChange(core, VISITOR, (change) => spendTicket(change, 'oauth-attempt', state)));
}
