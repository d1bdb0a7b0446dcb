import type { Identity, Person, Workspace } from '../../store/store.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import { fittedName, foldForSearch } from '../user-text.js';
import type { ChatUser } from './chat-user.js';

export type KnownIdentity = Identity & { person: Person };

export function nameColumns(name: string): Pick<Person, 'name' | 'searchName'> {
  return { name, searchName: foldForSearch(name) };
}

/** The identity of a chat user, made on first sight and kept in step with what the platform says. */
export async function knowChatUser(
  change: Change,
  workspace: Workspace,
  user: ChatUser,
): Promise<KnownIdentity> {
  const { tx } = change;
  const key = { externalId: user.externalId, workspaceId: workspace.id };
  const name = fittedName(user.name, user.externalId);
  const facts = { rank: user.rank, email: user.email?.toLowerCase() ?? null };

  const known = await tx.identity.findUnique({
    where: { externalId_workspaceId: key },
    include: { person: true },
  });
  if (!known) {
    const personId = await findOrCreatePerson(change, workspace, user.externalId, name);
    return tx.identity.create({
      data: { id: newId(), personId, ...key, ...facts },
      include: { person: true },
    });
  }

  const isCurrent = known.rank === facts.rank && known.email === facts.email && known.person.name === name;
  if (isCurrent || user.isPartial) return known;

  await tx.person.update({ where: { id: known.personId }, data: nameColumns(name) });
  return tx.identity.update({ where: { id: known.id }, data: facts, include: { person: true } });
}

async function findOrCreatePerson(
  { tx, now }: Change,
  workspace: Workspace,
  externalId: string,
  name: string,
): Promise<string> {
  // A Discord id is one user on every server. A Slack id means something only within its workspace.
  if (workspace.platform === 'discord') {
    await tx.lockName(`discord user ${externalId}`);
    const elsewhere = await tx.identity.findFirst({
      where: { externalId, workspace: { platform: 'discord' } },
    });
    if (elsewhere) return elsewhere.personId;
  }

  const person = await tx.person.create({ data: { id: newId(), ...nameColumns(name), createdAt: now } });
  return person.id;
}
