import type { Actor, ChatActor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { addressesOf } from '../people/addresses.js';
import { type Authority, mayPolice } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { type DetailedInvite, INVITE_DETAILS, inviteNotFound } from './find-invite.js';
import { invitesTo, live } from './invite-status.js';

export interface InviteQuery extends PageRequest {
  status?: 'live' | 'all';
  invitedById?: string;
  inviteeId?: string;
  /** Normalised. */
  email?: string;
  id?: string;
}

export function invitesInSight(actor: Actor, authority: Authority): { invitedById?: string | null } {
  return mayPolice(authority) ? {} : { invitedById: actor.personId };
}

/** A page of a team's invites, newest first. A member sees only their own. */
export async function listInvites(
  core: Core,
  actor: Actor,
  teamId: string,
  query: InviteQuery = {},
): Promise<Page<DetailedInvite> & { authority: Authority }> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const filters = [
    invitesInSight(actor, authority),
    { invitedById: query.invitedById, email: query.email, id: query.id },
    query.inviteeId ? invitesTo(query.inviteeId, []) : {},
    query.status === 'all' ? {} : live(db, core.clock.now()),
  ];

  const page = await fetchPage<DetailedInvite>(query, {
    order: 'desc',
    keyOf: ({ position }) => position,
    fetch: ({ range, order, take }) =>
      db.invite.findMany({
        where: { teamId, position: range, AND: filters },
        orderBy: { position: order },
        take,
        include: INVITE_DETAILS,
      }),
  });
  return { ...page, authority };
}

/** One invite of a team, live or dead, if the actor may list it. */
export async function viewTeamInvite(
  core: Core,
  actor: Actor,
  teamId: string,
  id: string,
): Promise<DetailedInvite> {
  const { items } = await listInvites(core, actor, teamId, { id: id.toLowerCase(), status: 'all' });
  if (!items[0]) throw inviteNotFound();

  return items[0];
}

/** The live personal invites to the actor or to a proven address of theirs, newest first. In chat, those of its teams. */
export async function listWaitingInvites(core: Core, actor: Actor, take: number): Promise<DetailedInvite[]> {
  const db = core.store.read;
  const { personId, chat } = actor;
  if (!personId) return [];

  const { proven } = await addressesOf(db, personId);
  const team = chat && { workspaces: { some: { workspaceId: chat.workspace.id } } };

  return db.invite.findMany({
    where: {
      team,
      OR: [{ identity: { personId } }, { identityId: null, email: { in: proven } }],
      ...live(db, core.clock.now()),
    },
    orderBy: { position: 'desc' },
    take,
    include: INVITE_DETAILS,
  });
}

/** The live links that the actor has made to this workspace's teams, newest first. */
export function listOwnLinks(core: Core, actor: ChatActor, take: number): Promise<DetailedInvite[]> {
  const db = core.store.read;
  const team = { workspaces: { some: { workspaceId: actor.chat.workspace.id } } };

  return db.invite.findMany({
    where: { invitedById: actor.personId, kind: 'link', team, ...live(db, core.clock.now()) },
    orderBy: { position: 'desc' },
    take,
    include: INVITE_DETAILS,
  });
}
