import type { Prisma, Target } from '../../store/store.js';

/** The identities that should hold a target: those in its workspace who are on a team that grants it. */
export function entitledTo(target: Target, teamId?: string): Prisma.IdentityWhereInput {
  return {
    workspaceId: target.workspaceId,
    presence: 'present',
    person: { memberships: { some: { teamId, team: { grants: { some: { targetId: target.id } } } } } },
  };
}
