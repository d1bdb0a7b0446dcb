import type { Identity, Person, Presence, Workspace } from '../../store/store.js';
import { normaliseAddress } from '../address.js';
import type { Change } from '../core.js';
import { reviewIdentityAccess } from '../grants/review-access.js';
import { newId } from '../ids.js';
import { fittedName, foldForSearch } from '../user-text.js';
import type { ChatUser } from './chat-user.js';
import { offerToJoin } from './same-address.js';

export type KnownIdentity = Identity & { person: Person };

const include = { person: true } as const;

export function nameColumns(name: string): Pick<Person, 'name' | 'searchName'> {
  return { name, searchName: foldForSearch(name) };
}

/** The identity of a chat user, made on first sight and kept in step with what the platform says. */
export async function knowChatUser(
  change: Change,
  workspace: Workspace,
  user: ChatUser,
  presence: Presence = 'present',
): Promise<KnownIdentity> {
  const { tx } = change;
  const key = { externalId: user.externalId, workspaceId: workspace.id };
  const name = fittedName(user.name, user.externalId);
  const known = await tx.rows.find('Identity', key);

  // Discord shows an address only at a sign-in, so there its absence says nothing.
  const remembered = workspace.platform === 'discord' ? known?.email : null;
  const email = (user.email ? normaliseAddress(user.email) : remembered) ?? null;
  const facts = { name, rank: user.rank, email, presence };
  if (!known) return createIdentity(change, workspace, { ...key, ...facts });

  const isCurrent = Object.entries(facts).every(
    ([column, value]) => known[column as keyof typeof facts] === value,
  );
  const person = await tx.rows.get('Person', { id: known.personId });
  if (isCurrent || user.isPartial) return { ...known, person };

  // A person with several identities goes by the name and the address of one of them.
  const hasAccount = (await tx.account.count({ where: { personId: person.id } })) > 0;
  await tx.person.update({
    where: { id: person.id },
    data: {
      ...(person.name === known.name && nameColumns(name)),
      ...(!hasAccount && (person.email ?? known.email) === known.email && { email }),
    },
  });

  const identity = await tx.identity.update({ where: { id: known.id }, data: facts, include });
  if (known.presence !== presence) await reviewIdentityAccess(change, identity);
  if (known.email !== email) await offerToJoin(change, identity);
  return identity;
}

/** A Discord id is one user on every server. A Slack id means something only within its workspace. */
export async function findSameUser(
  { tx }: Change,
  workspace: Workspace,
  externalId: string,
): Promise<Identity | null> {
  for (const identity of await tx.rows.list('Identity', { externalId })) {
    if (identity.workspaceId === workspace.id) return identity;
    if (
      workspace.platform === 'discord' &&
      (await tx.rows.find('Workspace', { id: identity.workspaceId, platform: 'discord' }))
    )
      return identity;
  }
  return null;
}

async function createIdentity(
  change: Change,
  workspace: Workspace,
  columns: Omit<Identity, 'id' | 'personId'>,
): Promise<KnownIdentity> {
  const { tx, now } = change;
  await tx.lockName(`${workspace.platform} user ${columns.externalId}`);

  const elsewhere = await findSameUser(change, workspace, columns.externalId);
  const { name, email } = columns;
  const person = elsewhere
    ? await tx.rows.get('Person', { id: elsewhere.personId })
    : await tx.rows.insert('Person', { id: newId(), ...nameColumns(name), email, createdAt: now });

  const identity = {
    ...(await tx.rows.insert('Identity', { id: newId(), personId: person.id, ...columns })),
    person,
  };
  if (elsewhere) await reviewIdentityAccess(change, identity);
  await offerToJoin(change, identity);
  return identity;
}
