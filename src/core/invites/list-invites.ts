import type { Actor, ChatActor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { type Authority, mayPolice } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { type DetailedInvite, INVITE_DETAILS } from './find-invite.js';
import { live, personalTo } from './invite-status.js';

export interface InviteQuery extends PageRequest {
  status?: 'live' | 'all';
  invitedById?: string;
  inviteeId?: string;
}

/** A page of a team's invites, newest first. A member sees only their own. */
export async function listInvites(
  core: Core,
  actor: Actor,
  teamId: string,
  query: InviteQuery = {},
): Promise<Page<DetailedInvite> & { authority: Authority }> {
  const db = core.store.read;
  const authority = await viewTeam(db, actor, teamId);
  const filters = [
    mayPolice(authority) ? {} : { invitedById: actor.personId },
    { invitedById: query.invitedById },
    query.inviteeId ? personalTo(query.inviteeId) : {},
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

/** The live personal invites that await the actor in this workspace, newest first. */
export function listWaitingInvites(core: Core, actor: ChatActor, take: number): Promise<DetailedInvite[]> {
  const db = core.store.read;

  return db.invite.findMany({
    where: { identityId: actor.chat.identityId, ...live(db, core.clock.now()) },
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
