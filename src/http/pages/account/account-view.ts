import { listApiKeys } from '../../../accounts/api-keys.js';
import { actorOf, type SignedIn } from '../../../accounts/sign-ins.js';
import type { PlatformName } from '../../../chat/platform.js';
import type { DetailedInvite } from '../../../core/invites/find-invite.js';
import { listWaitingInvites } from '../../../core/invites/list-invites.js';
import type { Role } from '../../../core/members/roles.js';
import type { Page } from '../../../core/paging.js';
import { type Contact, listIdentities } from '../../../core/people/find-identity.js';
import { listOwnRequests, type OwnRequest } from '../../../core/requests/list-requests.js';
import { listOwnTeams } from '../../../core/teams/list-own-teams.js';
import type { ApiKey, Team } from '../../../store/store.js';
import type { ServerParts } from '../../server-parts.js';
import { signInPlatforms } from '../../sign-in-platforms.js';
import type { Refused } from '../take-form.js';

const MOST_SHOWN = 100;

export type AccountForm = 'invites' | 'verify' | 'name' | 'address' | 'password' | 'new-key' | 'keys';

/** The form that was refused, if any. */
export type Refusals = Partial<Record<AccountForm, Refused>>;

export interface AccountView extends Pick<SignedIn, 'person' | 'account'> {
  invites: DetailedInvite[];
  requests: OwnRequest[];
  teams: Page<Team & { role: Role }>;
  apiKeys: ApiKey[];
  identities: Contact[];
  signInWith: PlatformName[];
  /** False with no chat, and in the playground, which has only the one workspace. */
  mayConnect: boolean;
  canMail: boolean;
}

export async function viewAccount(parts: ServerParts, signedIn: SignedIn): Promise<AccountView> {
  const { core, platforms, playground } = parts;
  const { person, account } = signedIn;
  const actor = actorOf(signedIn, 'web');

  return {
    person,
    account,
    invites: await listWaitingInvites(core, actor, MOST_SHOWN),
    requests: await listOwnRequests(core, actor, MOST_SHOWN),
    teams: await listOwnTeams(core, actor, { limit: MOST_SHOWN }),
    apiKeys: (await listApiKeys(core, signedIn, { limit: MOST_SHOWN })).items,
    identities: await listIdentities(core, person.id),
    signInWith: signInPlatforms(parts).map(({ name }) => name),
    mayConnect: !playground && platforms.length > 0,
    canMail: core.canMail(),
  };
}
