import type { Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { endMembership } from '../members/end-membership.js';
import { hasOwner } from '../members/find-member.js';
import { type Branch, growTree, walk } from '../members/invite-tree.js';
import type { Role } from '../members/roles.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type Authority, mayPolice, needsRole } from '../teams/authority.js';
import { openTeam, viewTeam } from '../teams/open-team.js';
import { type DetailedInvite, findInvite, inviteNotFound } from './find-invite.js';
import type { ManagedInviteKey } from './open-invite.js';
import { revokeInvite } from './revoke-invite.js';

/** Removals in one transaction, so that a large leak does not keep other writes waiting. */
const BATCH = 50;
const MAX_NAMED = 200;

export interface Group {
  count: number;
  /** The first 200. */
  people: { id: string; name: string }[];
}

export interface Cascade {
  invite: DetailedInvite;
  removed: Group;
  /** The caller, and anyone above them. */
  spared: Group;
}

/** Who came through an invite, or through someone who did. Changes nothing. */
export async function previewCascade(core: Core, actor: Actor, key: ManagedInviteKey): Promise<Cascade> {
  const db = core.store.read;
  const { invite, doomed, spared } = await trace(core, actor, key);

  return { invite, removed: await groupOf(db, doomed), spared: await groupOf(db, spared) };
}

/** Revokes an invite, and removes those people. If it is cut short, doing it again removes the rest. */
export async function revokeWithCascade(core: Core, actor: Actor, key: ManagedInviteKey): Promise<Cascade> {
  await openCascade(core, actor, key);
  await revokeInvite(core, actor, key);
  const removed: Branch[] = [];

  // Until they are removed, those traced may bring in more.
  for (;;) {
    const { invite, doomed, spared } = await trace(core, actor, key);
    const before = removed.length;

    for (let start = 0; start < doomed.length; start += BATCH)
      removed.push(...(await removeBatch(core, actor, invite, doomed.slice(start, start + BATCH))));

    if (removed.length === before) {
      const db = core.store.read;
      return {
        invite,
        removed: await groupOf(db, removed),
        spared: await groupOf(db, [...spared, ...doomed]),
      };
    }
  }
}

async function openCascade(
  core: Core,
  actor: Actor,
  key: ManagedInviteKey,
): Promise<{ invite: DetailedInvite; authority: Authority }> {
  const { invite } = await findInvite(core.store.read, key);
  const authority = await orRefusal(viewTeam(core, actor, key.teamId ?? invite.teamId));
  if (authority instanceof Refusal) throw authority.code === 'not_found' ? inviteNotFound() : authority;

  if (authority.team.id !== invite.teamId) throw inviteNotFound();
  if (!mayPolice(authority)) throw await needsRole(core.store.read, invite.team, 'admin', 'remove someone');
  return { invite, authority };
}

async function trace(
  core: Core,
  actor: Actor,
  key: ManagedInviteKey,
): Promise<{ invite: DetailedInvite; doomed: Branch[]; spared: Branch[] }> {
  const { invite, authority } = await openCascade(core, actor, key);
  const { all } = await growTree(core.store.read, invite.teamId);
  const reached = walk(all.filter(({ inviteId }) => inviteId === invite.id))
    .map(({ branch }) => branch)
    .filter(({ isMember }) => isMember);

  return {
    invite,
    doomed: reached.filter((branch) => !isSpared(actor, authority, branch)),
    spared: reached.filter((branch) => isSpared(actor, authority, branch)),
  };
}

function isSpared(
  actor: Actor,
  authority: Authority,
  { personId, role }: { personId: string; role: Role },
): boolean {
  const isOwner = actor.isOperator || authority.member?.role === 'owner';
  return personId === actor.personId || (role === 'owner' && !isOwner);
}

function removeBatch(core: Core, actor: Actor, invite: DetailedInvite, batch: Branch[]): Promise<Branch[]> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const authority = await openTeam(change, invite.teamId);
    const { team } = authority;
    if (!mayPolice(authority)) throw await needsRole(tx, team, 'admin', 'remove someone');

    const members = await tx.member.findMany({
      where: { id: { in: batch.map(({ id }) => id) } },
      include: { person: true },
    });
    const gone = new Set<string>();

    for (const member of members) {
      if (isSpared(actor, authority, member)) continue;
      if (member.role === 'owner' && !(await hasOwner(tx, team.id, member))) continue;

      await endMembership(change, team, member, 'removed', invite.id);
      gone.add(member.id);
    }
    return batch.filter(({ id }) => gone.has(id));
  });
}

async function groupOf(db: Reader, branches: Branch[]): Promise<Group> {
  const ids = branches.slice(0, MAX_NAMED).map(({ personId }) => personId);
  const people = await db.person.findMany({ where: { id: { in: ids } }, select: { id: true, name: true } });

  return {
    count: branches.length,
    people: people.sort((one, other) => ids.indexOf(one.id) - ids.indexOf(other.id)),
  };
}
