import type { Prisma, Target, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Change, type Core, makeChange } from '../core.js';
import { Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam } from '../teams/open-team.js';
import { recheckAccess } from './review-access.js';

/** A grant by its own id, or by what it gives. */
export type GrantKey = { id: string } | { target: { workspaceId: string; externalId: string } };

export function removeGrant(
  core: Core,
  actor: Actor,
  teamId: string,
  key: GrantKey,
): Promise<{ team: Team; target: Target }> {
  return makeChange(core, actor, async (change) => {
    const authority = await enterTeam(change, teamId);
    const { team } = authority;
    await requireRole(change.tx, authority, 'admin', 'remove a grant');

    const [target] = await endGrants(change, team, key);
    if (!target)
      throw new Refusal('not_found', `${team.name} does not give that. Check the list of its grants.`);

    return { team, target };
  });
}

/** Ends some of a locked team's grants, and has what they gave taken back. */
export async function endGrants(
  change: Change,
  team: Team,
  which: Prisma.GrantWhereInput,
): Promise<Target[]> {
  const { tx } = change;
  const teamId = team.id;
  const grants = await tx.grant.findMany({ where: { ...which, teamId }, include: { target: true } });

  for (const { id, target } of grants) {
    const { kind, externalId, name } = target;

    await tx.grant.delete({ where: { id } });
    await recheckAccess(
      change,
      target,
      { identity: { person: { memberships: { some: { teamId } } } } },
      { teamId },
    );
    await recordAudit(change, teamId, 'grant.removed', { details: { kind, externalId, name } });
  }

  team.grantCount -= grants.length;
  await tx.team.update({ where: { id: teamId }, data: { grantCount: team.grantCount } });
  return grants.map(({ target }) => target);
}
