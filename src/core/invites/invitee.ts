import type { Workspace } from '../../store/store.js';
import { requireAddress } from '../address.js';
import type { Change, Core } from '../core.js';
import type { ChatUser } from '../people/chat-user.js';
import { type KnownIdentity, knowChatUser } from '../people/know-chat-user.js';
import { invalid } from '../refusal.js';
import { fittedName } from '../user-text.js';

const WHY_NOT_INVITED = {
  bot: 'is a bot, and only people can be invited',
  deactivated: 'is deactivated, and cannot be invited until an admin brings them back',
  outsider: 'is not in this workspace, and cannot be invited until they are',
} as const;

/** Whom someone wants to invite: a user of the workspace that they are in, or an address as typed. */
export type Named = ChatUser | string;

/** What the platforms said of someone named. */
export interface Sighting {
  named: Named;
  inChat?: { workspace: Workspace; user: ChatUser };
  /** Nobody could be asked, so the job that mails the invite asks first. */
  mayBeInChat?: boolean;
}

export interface Invitee {
  identity: KnownIdentity | null;
  email: string | null;
  mayBeInChat?: boolean;
}

/** The workspaces of a team in which an address can be looked up. */
export async function listSearchableWorkspaces(core: Core, teamId: string): Promise<Workspace[]> {
  const { rows } = core.store.read;
  const places = await rows.list('TeamWorkspace', { teamId });

  return rows.list('Workspace', {
    id: { in: places.map(({ workspaceId }) => workspaceId) },
    platform: 'slack',
    uninstalledAt: null,
  });
}

export async function lookUpAddress(
  core: Core,
  workspaces: Workspace[],
  email: string,
): Promise<Omit<Sighting, 'named'>> {
  let mayBeInChat = false;

  for (const workspace of workspaces) {
    const user = await core.directory.findByAddress(workspace, email);
    if (user && user.standing !== 'outsider') return { inChat: { workspace, user } };

    mayBeInChat ||= user === undefined;
  }
  return { mayBeInChat };
}

/** Refuses whoever cannot be invited, before writing anything. */
export async function knowInvitee(
  change: Change,
  { named, inChat, mayBeInChat }: Sighting,
): Promise<Invitee> {
  const email = typeof named === 'string' ? requireAddress('email', named) : null;
  if (!inChat) return { identity: null, email, mayBeInChat };

  const { workspace, user } = inChat;
  if (user.standing !== 'active') {
    const name = email ?? fittedName(user.name, user.externalId);
    throw invalid(email ? 'email' : 'people', `${name} ${WHY_NOT_INVITED[user.standing]}.`);
  }
  return { identity: await knowChatUser(change, workspace, user), email };
}
