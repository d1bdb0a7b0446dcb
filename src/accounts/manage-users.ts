import type { Actor } from '../core/actor.js';
import { type Change, type Core, makeChange } from '../core/core.js';
import { erasePerson, revokeInvitesBy } from '../core/people/erase-person.js';
import { requireInstanceAdmin } from '../core/people/visible-people.js';
import { Refusal } from '../core/refusal.js';
import type { Account, InstanceRole } from '../store/store.js';
import { draftAccount, insertAccount, type WantedAccount } from './create-account.js';
import { rename } from './edit-profile.js';
import { hashPassword } from './passwords.js';
import { endAllAccess } from './sign-ins.js';
import { userNotFound } from './users.js';

export interface UserEdits {
  fullName?: string | null;
  role?: InstanceRole;
  isActive?: boolean;
}

/** Whoever runs the instance vouches for the address. */
export async function createUser(
  core: Core,
  actor: Actor,
  wanted: WantedAccount & { role?: InstanceRole },
): Promise<Account> {
  requireInstanceAdmin(actor, 'create users');
  const draft = await draftAccount(wanted);

  return makeChange(core, actor, (change) =>
    insertAccount(change, draft, { isVerified: true, role: wanted.role }),
  );
}

/** Deactivating ends sign-ins and API keys and revokes the user's invites. Their memberships wait for them. */
export function updateUser(core: Core, actor: Actor, personId: string, edits: UserEdits): Promise<Account> {
  return makeChange(core, actor, async (change) => {
    const { fullName, role, isActive } = edits;
    const account = await openUser(change, personId, 'change users');
    if (isActive === false || (role && role !== 'admin')) await requireAnotherAdmin(change, account);

    if (fullName !== undefined) await rename(change, account, fullName);
    if (isActive === false) {
      await endAllAccess(change, personId);
      await revokeInvitesBy(change, personId);
    }
    return change.tx.account.update({ where: { personId }, data: { role, isActive } });
  });
}

/** For the host's own shell alone: an instance admin who could do this would have a role in every team. */
export async function setPassword(
  core: Core,
  actor: Actor,
  personId: string,
  password: string,
): Promise<Account> {
  if (!actor.isOperator)
    throw new Refusal('forbidden', 'Only the user can set their password. Have them reset it.');
  const passwordHash = await hashPassword('password', password);

  return makeChange(core, actor, async (change) => {
    await openUser(change, personId, 'change users');
    await endAllAccess(change, personId);
    return change.tx.account.update({
      where: { personId },
      data: { passwordHash, failures: 0, lockedUntil: null },
    });
  });
}

/** Erases a user's personal data. Refused while they are some team's last owner. */
export function deleteUser(core: Core, actor: Actor, personId: string): Promise<void> {
  return makeChange(core, actor, async (change) => {
    await requireAnotherAdmin(change, await openUser(change, personId, 'delete users'));

    await erasePerson(change, personId);
    await endAllAccess(change, personId);
    await change.tx.account.delete({ where: { personId } });
  });
}

async function openUser({ tx, actor }: Change, personId: string, deed: string): Promise<Account> {
  requireInstanceAdmin(actor, deed);
  await tx.lockName('instance admins');
  await tx.lockRow('Person', personId);

  const account = await tx.account.findUnique({ where: { personId } });
  if (!account) throw userNotFound();

  return account;
}

/** The host's own shell can always make another. */
async function requireAnotherAdmin({ tx, actor }: Change, { personId, role }: Account): Promise<void> {
  if (role !== 'admin' || actor.isOperator) return;
  if (await tx.account.findFirst({ where: { role, isActive: true, personId: { not: personId } } })) return;

  throw new Refusal('last_owner', 'That is the last admin of this Usher. Make someone else an admin first.');
}
