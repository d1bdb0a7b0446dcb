import type { Workspace } from '../../store/store.js';
import { requireAddress } from '../address.js';
import type { Core } from '../core.js';
import { listSearchableWorkspaces, lookUpAddress, type Sighting } from '../invites/invitee.js';
import type { ChatUser } from '../people/chat-user.js';
import { invalid, Refusal } from '../refusal.js';
import { quoted } from '../wording.js';
import type { ListRow } from './list-rows.js';

const DISCORD_ID = /^\d{15,20}$/;
const OTHER_ID = /^(?!\d+$)[\w-]{1,64}$/;

export type RowFinder = (row: ListRow) => Promise<Sighting>;

/**
 * Says whom a row means, asking the platforms as little as it can: they would refuse thousands of questions. It looks
 * up at most `addressLookUps` addresses, and stops once a platform does not answer. The mail's job asks about the rest.
 */
export async function createRowFinder(
  core: Core,
  teamId: string,
  addressLookUps: number,
): Promise<RowFinder> {
  const { rows } = core.store.read;
  const searchable = await listSearchableWorkspaces(core, teamId);
  const id = { in: (await rows.list('TeamWorkspace', { teamId })).map(({ workspaceId }) => workspaceId) };
  const workspaces = await rows.list('Workspace', { id, uninstalledAt: null });
  const silent = new Set<Workspace>();
  let lookUpsLeft = addressLookUps;

  const placesOf = (userIds: string[]): [Workspace, string][] =>
    workspaces.flatMap((workspace) =>
      userIds
        .filter((userId) => (workspace.platform === 'discord' ? DISCORD_ID : OTHER_ID).test(userId))
        .map((userId): [Workspace, string] => [workspace, userId]),
    );

  async function recall(userIds: string[]): Promise<Sighting | null> {
    for (const [workspace, externalId] of placesOf(userIds)) {
      const known = await rows.find('Identity', {
        externalId,
        workspaceId: workspace.id,
        presence: 'present',
      });
      if (!known) continue;

      const user: ChatUser = {
        externalId,
        name: known.name,
        rank: 'member',
        standing: 'active',
        isPartial: true,
      };
      return { named: user, inChat: { workspace, user } };
    }
    return null;
  }

  async function ask(userIds: string[]): Promise<Sighting> {
    const places = placesOf(userIds);

    for (const [workspace, userId] of places) {
      const user = silent.has(workspace) ? undefined : await core.directory.findUser(workspace, userId);
      if (user) return { named: user, inChat: { workspace, user } };
      if (user === undefined) silent.add(workspace);
    }

    if (places.some(([workspace]) => silent.has(workspace)))
      throw new Refusal(
        'unavailable',
        'The platform could not be asked who this is. Import the list again later.',
      );

    throw invalid(
      'people',
      `No user ${quoted(userIds[0] ?? '')} is in this team’s workspaces. Give their address.`,
    );
  }

  async function lookUp(email: string): Promise<Sighting> {
    if (lookUpsLeft <= 0) return { named: email, mayBeInChat: searchable.length > 0 };

    const found = await lookUpAddress(core, searchable, email);
    lookUpsLeft = found.mayBeInChat ? 0 : lookUpsLeft - 1;
    return { named: email, ...found };
  }

  return async ({ address, userIds = [] }) => {
    const known = await recall(userIds);
    if (known) return known;
    if (address) return lookUp(requireAddress('email', address));
    if (userIds.length > 0) return ask(userIds);

    throw invalid('email', 'This row has no address. Add one, or delete the row.');
  };
}
