import type { Account, Identity, Reader } from '../../store/store.js';
import type { ChatActor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { mailTicket } from '../outbox/mail-ticket.js';
import { notifyIdentity } from '../outbox/notify.js';
import { spend } from '../rate-limits.js';
import { Refusal } from '../refusal.js';
import { findTicket, spendTicket } from '../tickets.js';
import { type Contact, findIdentity } from './find-identity.js';
import { absorbPerson } from './join-people.js';

type Newcomer = Pick<Identity, 'email' | 'workspaceId'> & { personId?: string };

/** The member of a team here whose verified address a chat user turns out to have. */
export async function findNamesake(
  db: Reader,
  { email, workspaceId, personId }: Newcomer,
): Promise<Account | null> {
  const isMemberHere = { some: { team: { workspaces: { some: { workspaceId } } } } };
  if (!email) return null;

  return db.account.findFirst({
    where: {
      email,
      isVerified: true,
      isActive: true,
      personId: { not: personId },
      person: { memberships: isMemberHere, identities: { none: { workspaceId, presence: 'present' } } },
    },
  });
}

/** Asks a chat user whether they are the member who joined by mail. Equal addresses alone join nobody. */
export async function offerToJoin(change: Change, identity: Identity): Promise<void> {
  const { core, tx } = change;
  const account = core.canMail() ? await findNamesake(tx, identity) : null;
  if (!account) return;

  const team = await tx.team.findFirst({
    where: {
      members: { some: { personId: account.personId } },
      workspaces: { some: { workspaceId: identity.workspaceId } },
    },
  });
  if (team) await notifyIdentity(change, identity, { kind: 'same-address', teamName: team.name });
}

/** The chat user says yes. The address's owner is asked next. Gives the address. */
export function claimNamesake(core: Core, actor: ChatActor): Promise<string> {
  return makeChange(core, actor, async (change) => {
    const identity = await change.tx.identity.findUniqueOrThrow({ where: { id: actor.chat.identityId } });
    const account = await findNamesake(change.tx, identity);
    if (!account)
      throw new Refusal(
        'not_found',
        'There is nothing left to connect. If you have confirmed already, you are done.',
      );

    await spend(core.limits, 'RECIPIENT', account.email);
    await mailTicket(change, 'same-address', account.personId, { identityId: identity.id });
    return account.email;
  });
}

/** The chat user whom a mailed confirmation would connect. Changes nothing. */
export async function viewNamesakeClaim(core: Core, secret: string): Promise<Contact> {
  const ticket = await findTicket(core, 'same-address', secret);
  const claimant = ticket && (await findIdentity(core, ticket.facts.identityId ?? ''));
  if (claimant?.presence !== 'present') throw staleClaim();

  return claimant;
}

export function confirmNamesake(core: Core, secret: string): Promise<void> {
  return makeChange(core, { personId: null, via: 'web' }, async (change) => {
    const ticket = await spendTicket(change, 'same-address', secret);
    const identity =
      ticket && (await change.tx.identity.findUnique({ where: { id: ticket.facts.identityId ?? '' } }));
    const account = identity?.presence === 'present' ? await findNamesake(change.tx, identity) : null;
    if (!identity || !account || account.personId !== ticket?.subjectId) throw staleClaim();

    const { personId } = account;
    await absorbPerson({ ...change, actor: { personId, via: 'web' } }, personId, identity.personId);
  });
}

function staleClaim(): Refusal {
  return new Refusal(
    'not_found',
    'That link has expired or was already used. Press the button in Usher’s DM again.',
  );
}
