import type { Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { fetchPage, type Page, type PageRequest } from '../paging.js';
import type { Authority } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import type { Role } from './roles.js';

/** One membership, present or ended, under the membership of whoever let it in. */
export interface Branch {
  id: string;
  personId: string;
  role: Role;
  invitedById: string | null;
  inviteId: string | null;
  isMember: boolean;
  children: Branch[];
}

export type TreeEntry = Omit<Branch, 'children'> & {
  name: string;
  depth: number;
  /** How many of the memberships right under it are in the tree. */
  childCount: number;
};

const COLUMNS = { id: true, personId: true, role: true, invitedById: true, inviteId: true } as const;

/** Every membership that a team has had. A parent is always older than its child, so there is no cycle. */
export async function growTree(db: Reader, teamId: string): Promise<{ roots: Branch[]; all: Branch[] }> {
  const members = await db.member.findMany({ where: { teamId }, select: COLUMNS });
  const former = await db.formerMember.findMany({ where: { teamId }, select: COLUMNS });
  const ended = new Set(former.map(({ id }) => id));

  const all = [...members.filter(({ id }) => !ended.has(id)), ...former]
    .map((row): Branch => ({ ...row, isMember: !ended.has(row.id), children: [] }))
    .sort((one, other) => (one.id < other.id ? -1 : 1));

  const roots: Branch[] = [];
  const latest = new Map<string, Branch>();
  for (const branch of all) {
    (latest.get(branch.invitedById ?? '')?.children ?? roots).push(branch);
    latest.set(branch.personId, branch);
  }
  return { roots, all };
}

/** The tree as people see it: someone who has gone shows only if they brought a member. */
export async function growShownTree(db: Reader, teamId: string): ReturnType<typeof growTree> {
  const { roots, all } = await growTree(db, teamId);

  const isShown = ({ isMember, children }: Branch): boolean => isMember || children.length > 0;
  for (const branch of all.toReversed()) branch.children = branch.children.filter(isShown);

  return { roots: roots.filter(isShown), all: all.filter(isShown) };
}

/** Each branch before those under it. Without recursion, since a chain of invites may be thousands deep. */
export function walk(tops: Branch[]): { branch: Branch; depth: number }[] {
  const visited = new Map<string, { branch: Branch; depth: number }>();
  const stack = tops.toReversed().map((branch) => ({ branch, depth: 0 }));

  for (let next = stack.pop(); next; next = stack.pop()) {
    if (visited.has(next.branch.id)) continue;

    visited.set(next.branch.id, next);
    for (const branch of next.branch.children.toReversed()) stack.push({ branch, depth: next.depth + 1 });
  }
  return [...visited.values()];
}

/** A page of who let whom in, or only of those under one invite. */
export async function listTree(
  core: Core,
  actor: Actor,
  teamId: string,
  query: PageRequest & { inviteId?: string } = {},
): Promise<Page<TreeEntry> & { authority: Authority }> {
  const db = core.store.read;
  const authority = await viewTeam(core, actor, teamId);
  const { roots, all } = await growShownTree(db, teamId);

  const tops = query.inviteId
    ? all.filter(({ inviteId }) => inviteId === query.inviteId?.toLowerCase())
    : roots;
  const rows = walk(tops);

  const page = await fetchPage<TreeEntry>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    async fetch({ range, order, take }) {
      const ordered = order === 'asc' ? rows : rows.toReversed();
      const key = range && Object.values(range)[0];
      const start = ordered.findIndex(({ branch }) => branch.id === key) + 1;
      const slice = ordered.slice(start, start + take);

      const people = await db.person.findMany({
        where: { id: { in: slice.map(({ branch }) => branch.personId) } },
      });
      return slice.map(({ branch: { children, ...branch }, depth }) => ({
        ...branch,
        depth,
        childCount: children.length,
        name: people.find(({ id }) => id === branch.personId)?.name ?? '',
      }));
    },
  });
  return { ...page, authority };
}
