import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { Refusal } from '../refusal.js';
import { viewTeam } from '../teams/open-team.js';
import { type Branch, growShownTree } from './invite-tree.js';

/** How many are shown under one person, by depth. So an outline has a few hundred people at most. */
const WIDTHS = [25, 6, 3, 2];
const MAX_SHOWN = 300;
const MAX_ANCESTORS = 3;

export interface Twig extends Omit<Branch, 'children'> {
  name: string;
  /** The members under it, at any depth. */
  size: number;
  childCount: number;
  /** The largest of those right under it. */
  children: Twig[];
}

export interface Outline {
  /** The nearest of those above the tops, highest first. */
  ancestors: Twig[];
  tops: Twig[];
  /** Where the pages before and after this one start. */
  previous: number | null;
  next: number | null;
}

/** The largest branches of the invite tree, or of the part under one membership, however large the team. */
export async function outlineTree(
  core: Core,
  actor: Actor,
  teamId: string,
  { under, start = 0 }: { under?: string; start?: number } = {},
): Promise<Outline> {
  const db = core.store.read;
  await viewTeam(core, actor, teamId);
  const { roots, all } = await growShownTree(db, teamId);
  const { sizes, parents } = measure(all);

  const focus = all.find(({ id }) => id === under);
  if (under && !focus) throw new Refusal('not_found', 'That person is not in the tree. Start from its top.');

  const shown: { branch: Branch; twig: Twig; depth: number }[] = [];
  const sizeOf = (branch: Branch): number => sizes.get(branch) ?? 0;
  const largest = (branches: Branch[]): Branch[] =>
    branches.toSorted((one, other) => sizeOf(other) - sizeOf(one));

  function show(branch: Branch, depth: number): Twig {
    const twig = {
      ...branch,
      name: '',
      size: sizeOf(branch),
      childCount: branch.children.length,
      children: [],
    };
    shown.push({ branch, twig, depth });
    return twig;
  }

  const [pageSize = 0] = WIDTHS;
  const level = largest(focus?.children ?? roots);
  const tops = level.slice(start, start + pageSize).map((branch) => show(branch, 1));

  // The list grows as it is walked, so each depth is filled before the next.
  for (const { branch, twig, depth } of shown) {
    const room = Math.min(WIDTHS[depth] ?? 0, MAX_SHOWN - shown.length);
    twig.children = largest(branch.children)
      .slice(0, room)
      .map((child) => show(child, depth + 1));
  }

  const ancestors: Twig[] = [];
  for (let above = focus; above && ancestors.length < MAX_ANCESTORS; above = parents.get(above))
    ancestors.unshift(show(above, 0));

  const people = await db.rows.list('Person', { id: { in: shown.map(({ twig }) => twig.personId) } });
  const names = new Map(people.map(({ id, name }) => [id, name]));
  for (const { twig } of shown) twig.name = names.get(twig.personId) ?? '';

  return {
    ancestors,
    tops,
    previous: start > 0 ? Math.max(0, start - pageSize) : null,
    next: start + pageSize < level.length ? start + pageSize : null,
  };
}

/** `all` is oldest first, so going backwards meets every child before its parent. */
function measure(all: Branch[]): { sizes: Map<Branch, number>; parents: Map<Branch, Branch> } {
  const sizes = new Map<Branch, number>();
  const parents = new Map<Branch, Branch>();

  for (const branch of all.toReversed()) {
    let size = 0;
    for (const child of branch.children) {
      size += (sizes.get(child) ?? 0) + Number(child.isMember);
      parents.set(child, branch);
    }
    sizes.set(branch, size);
  }
  return { sizes, parents };
}
