import type { Identity, Person, Presence, Workspace } from '../../store/store.js';
import type { Change } from '../core.js';
import { reviewIdentityAccess } from '../grants/review-access.js';
import { newId } from '../ids.js';
import { fittedName, foldForSearch } from '../user-text.js';
import type { ChatUser } from './chat-user.js';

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
  const facts = { name, rank: user.rank, email: user.email?.toLowerCase() ?? null, presence };

  const known = await tx.identity.findUnique({ where: { externalId_workspaceId: key }, include });
  if (!known) return createIdentity(change, workspace, { ...key, ...facts });

  const isCurrent = Object.entries(facts).every(
    ([column, value]) => known[column as keyof typeof facts] === value,
  );
  if (isCurrent || user.isPartial) return known;

  // A person with several identities goes by the name of one of them.
  if (known.person.name === known.name)
    await tx.person.update({ where: { id: known.personId }, data: nameColumns(name) });

  const identity = await tx.identity.update({ where: { id: known.id }, data: facts, include });
  if (known.presence !== presence) await reviewIdentityAccess(change, identity);
  return identity;
}

/** A Discord id is one user on every server. A Slack id means something only within its workspace. */
export async function findSameUser(
  { tx }: Change,
  workspace: Workspace,
  externalId: string,
): Promise<Identity | null> {
  const anywhere = workspace.platform === 'discord' ? { platform: workspace.platform } : { id: workspace.id };
  return tx.identity.findFirst({ where: { externalId, workspace: anywhere } });
}

async function createIdentity(
  change: Change,
  workspace: Workspace,
  columns: Omit<Identity, 'id' | 'personId'>,
): Promise<KnownIdentity> {
  const { tx, now } = change;
  await tx.lockName(`${workspace.platform} user ${columns.externalId}`);

  const elsewhere = await findSameUser(change, workspace, columns.externalId);
  const personId = elsewhere?.personId ?? newId();
  if (!elsewhere)
    await tx.person.create({ data: { id: personId, ...nameColumns(columns.name), createdAt: now } });

  const identity = await tx.identity.create({ data: { id: newId(), personId, ...columns }, include });
  if (elsewhere) await reviewIdentityAccess(change, identity);
  return identity;
}
