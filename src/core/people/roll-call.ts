import type { Workspace } from '../../store/store.js';
import type { Core } from '../core.js';
import { live } from '../invites/invite-status.js';

/** Each takes a call of its own, and Slack allows 50 a minute. */
const MAX_AWAITED = 20;

/** The platform's ids of the users whose coming or going would change something. */
export interface RollCall {
  believedPresent: string[];
  believedAbsent: string[];
}

export async function listRollCall({ store, clock }: Core, workspace: Workspace): Promise<RollCall> {
  const db = store.read;
  const workspaceId = workspace.id;
  const isMember = { memberships: { some: { team: { workspaces: { some: { workspaceId } } } } } };

  const here = await db.identity.findMany({
    where: {
      workspaceId,
      OR: [
        { person: isMember },
        { invites: { some: live(db, clock.now()) } },
        { accesses: { some: {} } },
        { rank: { not: 'member' } },
      ],
    },
    select: { externalId: true, presence: true },
  });

  // A member who joined from one Discord server may be in the team's other one without Usher having met them there.
  const elsewhere =
    workspace.platform === 'discord'
      ? await db.identity.findMany({
          where: {
            workspace: { platform: 'discord' },
            person: { ...isMember, identities: { none: { workspaceId } } },
          },
          select: { externalId: true },
        })
      : [];

  const idsOf = (identities: { externalId: string }[]): string[] => [
    ...new Set(identities.map(({ externalId }) => externalId)),
  ];
  return {
    believedPresent: idsOf(here.filter(({ presence }) => presence === 'present')),
    believedAbsent: idsOf([...here.filter(({ presence }) => presence !== 'present'), ...elsewhere]),
  };
}

/** The addresses of the newest members who joined by mail, and who may have come into the workspace unheard. */
export async function listAwaitedAddresses(
  { store }: Core,
  { id: workspaceId }: Workspace,
): Promise<string[]> {
  const accounts = await store.read.account.findMany({
    where: {
      isVerified: true,
      person: {
        memberships: { some: { team: { workspaces: { some: { workspaceId } } } } },
        identities: { none: { workspaceId } },
      },
    },
    orderBy: { personId: 'desc' },
    take: MAX_AWAITED,
  });
  return accounts.map(({ email }) => email);
}
