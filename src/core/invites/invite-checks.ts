import type { Invite, Reader, Team } from '../../store/store.js';
import type { Change } from '../core.js';
import { addressesOf, findClaimants } from '../people/addresses.js';
import { spend } from '../rate-limits.js';
import { Refusal } from '../refusal.js';
import { type Authority, mayAdminister } from '../teams/authority.js';
import { counted } from '../wording.js';
import { live, statusOf } from './invite-status.js';
import type { Invitee } from './invitee.js';

/** A member may hold only so many live invites. Admins are exempt. */
export async function requireQuota({ tx, actor, now }: Change, authority: Authority): Promise<void> {
  if (mayAdminister(authority)) return;

  const { team } = authority;
  const held = await tx.invite.count({
    where: { teamId: team.id, invitedById: actor.personId, ...live(tx, now) },
  });
  if (held < team.maxInvitesPerMember) return;

  throw new Refusal(
    'too_many_invites',
    `A member of ${team.name} may hold ${counted(team.maxInvitesPerMember, 'live invite')}, and you have ${held}. Revoke one, or ask an admin.`,
  );
}

/** Nobody is invited to a team that they are on, or that they hold a live personal invite to. */
export async function requireInvitable(
  change: Change,
  team: Team,
  { identity, email }: Invitee,
  exceptInviteId?: string,
): Promise<void> {
  const { tx } = change;
  const name = email ?? identity?.person.name;
  const personIds = identity ? [identity.personId] : await findClaimants(tx, email ?? '');

  if (await tx.rows.find('Member', { personId: { in: personIds }, teamId: team.id }))
    throw new Refusal('already_member', `${name} is already on ${team.name}.`);

  const emails = [email, identity?.email].filter((address) => address != null);
  const pending = (await listLiveInvitesTo(change, team, personIds, emails)).find(
    ({ id }) => id !== exceptInviteId,
  );
  if (pending) {
    throw new Refusal(
      'already_invited',
      `${name} already has a live invite to ${team.name} (${pending.id}). Resend or revoke that one.`,
      { inviteId: pending.id },
    );
  }
}

/** A team's live personal invites to any of these people or addresses. */
export async function listLiveInvitesTo(
  { tx, now }: Change,
  team: Team,
  personIds: string[],
  emails: string[],
): Promise<Invite[]> {
  const identities = await tx.rows.list('Identity', { personId: { in: personIds } });
  const invites = [
    ...(await tx.rows.list('Invite', { identityId: { in: identities.map(({ id }) => id) } })),
    ...(await tx.rows.list('Invite', { email: { in: emails }, teamId: team.id })),
  ];
  return invites.filter((invite) => invite.teamId === team.id && statusOf(invite, now) === 'live');
}

/** Whether a membership of this person has ended since the invite was made. */
export async function isBarredFrom(db: Reader, invite: Invite, personId: string): Promise<boolean> {
  const where = { personId, teamId: invite.teamId, departure: { gt: invite.departuresBefore } };
  return (await db.rows.find('FormerMember', where)) !== null;
}

export const domainOf = (email: string): string => email.slice(email.lastIndexOf('@') + 1);

/** Matched whole, and only against addresses that mail or a platform has proved. */
export async function requireDomain(db: Reader, invite: Invite, personId: string): Promise<void> {
  if (invite.domain === null) return;

  const { proven } = await addressesOf(db, personId);
  if (!proven.some((email) => domainOf(email) === invite.domain)) throw domainNotAllowed(invite);
}

export function domainNotAllowed({ domain }: Invite): Refusal {
  return new Refusal(
    'domain_not_allowed',
    `That invite is only for people with a verified address at ${domain ?? 'its domain'}. Sign in with such an address on its web page, or ask for a personal invite.`,
  );
}

/** Comes after every other check, so that a refused request cannot use up someone's allowance. */
export async function spendInviteRates({ core, actor }: Change, recipient: string | null): Promise<void> {
  if (actor.personId) await spend(core.limits, 'INVITE', actor.personId);
  if (recipient) await spend(core.limits, 'RECIPIENT', recipient);
}
