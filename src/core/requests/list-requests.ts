import type { Invite, JoinRequest, Person, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import { type Authority, requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';

export type DetailedRequest = JoinRequest & { person: Person; invite: Invite | null };

/** A page of a team's requests to join, the longest waiting first. */
export async function listRequests(
  core: Core,
  actor: Actor,
  teamId: string,
  query: PageRequest & { status?: 'pending' | 'all' } = {},
): Promise<Page<DetailedRequest> & { authority: Authority }> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(db, authority, 'admin', 'see its requests');

  const page = await fetchPage<DetailedRequest>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    fetch: ({ range, order, take }) =>
      db.joinRequest.findMany({
        where: { teamId, id: range, status: query.status === 'all' ? undefined : 'pending' },
        orderBy: { id: order },
        take,
        include: { person: true, invite: true },
      }),
  });
  return { ...page, authority };
}

export type OwnRequest = JoinRequest & { team: Team };

/** The actor's own waiting requests, newest first. In chat, those to its teams. */
export function listOwnRequests(core: Core, { personId, chat }: Actor, take: number): Promise<OwnRequest[]> {
  const team = chat && { workspaces: { some: { workspaceId: chat.workspace.id } } };

  return core.store.read.joinRequest.findMany({
    where: { personId: personId ?? '', status: 'pending', team },
    orderBy: { id: 'desc' },
    take,
    include: { team: true },
  });
}
