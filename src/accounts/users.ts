import type { Actor } from '../core/actor.js';
import { normaliseAddress } from '../core/address.js';
import type { Core } from '../core/core.js';
import { fetchPage, type Page, type PageRequest } from '../core/paging.js';
import { listsUsers, visibleTo } from '../core/people/visible-people.js';
import { Refusal } from '../core/refusal.js';
import { foldForSearch } from '../core/user-text.js';
import type { Account, InstanceRole, Person, Prisma } from '../store/store.js';

/** A person as others may see them. Of a mere teammate, that is the name alone. */
export interface User {
  id: string;
  fullName: string | null;
  email: string | null;
  role: InstanceRole | null;
  isActive: boolean | null;
  isVerified: boolean | null;
  lastLoginAt: Date | null;
  createdAt: Date;
}

export const userNotFound = (): Refusal =>
  new Refusal('not_found', 'There is no such user. Check the list of users.');

export function userOf(person: Pick<Person, 'id' | 'name' | 'createdAt'>, account: Account | null): User {
  return {
    id: person.id,
    fullName: account ? account.fullName : person.name,
    email: account?.email ?? null,
    role: account?.role ?? null,
    isActive: account?.isActive ?? null,
    isVerified: account?.isVerified ?? null,
    lastLoginAt: account?.lastLoginAt ?? null,
    createdAt: account?.createdAt ?? person.createdAt,
  };
}

export function userOfAccount(account: Account): User {
  return userOf({ id: account.personId, name: '', createdAt: account.createdAt }, account);
}

/** Every account for those who list users. Others see themselves and their teammates. */
export function listUsers(
  core: Core,
  actor: Actor,
  query: PageRequest & { search?: string } = {},
): Promise<Page<User>> {
  const where = listsUsers(actor) ? accountsMatching(query.search) : visibleTo(actor);

  return fetchPage<User>(query, {
    order: 'asc',
    keyOf: ({ id }) => id,
    async fetch({ range, order, take }) {
      const people = await core.store.read.person.findMany({
        where: { id: range, AND: where },
        orderBy: { id: order },
        take,
        include: { account: true },
      });
      return people.map((person) => asSeenBy(actor, person));
    },
  });
}

function accountsMatching(search: string | undefined): Prisma.PersonWhereInput {
  const byName = { searchName: { contains: foldForSearch(search ?? '') } };
  const byAddress = { account: { email: { contains: search?.toLowerCase() } } };

  return { account: { isNot: null }, ...(search && { OR: [byName, byAddress] }) };
}

/** By id or, for those who list users, by address. */
export async function findUser(core: Core, actor: Actor, idOrAddress: string): Promise<User> {
  const email = listsUsers(actor) ? normaliseAddress(idOrAddress) : null;
  const person = await core.store.read.person.findFirst({
    where: { ...(email ? { account: { email } } : { id: idOrAddress }), AND: visibleTo(actor) },
    include: { account: true },
  });
  if (!person) throw userNotFound();

  return asSeenBy(actor, person);
}

function asSeenBy(actor: Actor, { account, ...person }: Person & { account: Account | null }): User {
  return userOf(person, listsUsers(actor) || person.id === actor.personId ? account : null);
}
