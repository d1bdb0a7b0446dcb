import type { Actor } from '../actor.js';
import { normaliseAddress } from '../address.js';
import type { Core } from '../core.js';
import { inviteeName } from '../invites/find-invite.js';
import { viewTeamInvite } from '../invites/list-invites.js';
import { previewRemoval } from '../members/remove-member.js';
import { type Role, withArticle } from '../members/roles.js';
import { invalid } from '../refusal.js';
import { invitingRole, requireRole } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { checkCount, foldForSearch } from '../user-text.js';
import { counted, quoted } from '../wording.js';

/** A chat user whom the asker picked in the question. */
export interface Mention {
  userId: string;
  name: string;
}

/**
 * An ordinary command that the assistant proposes. It confers nothing: whoever takes it up is checked then.
 * The checks here only keep anyone from being offered what they may not do.
 */
export type Offer = { summary: string } & (
  | { kind: 'invite'; role: Role; email?: string; userId?: string; maxUses?: number }
  | { kind: 'remove'; personId: string }
  | { kind: 'revoke'; inviteId: string }
);

export interface WantedInvite {
  /** An address, or the name of someone mentioned. Without it, a link. */
  person?: string;
  role?: Role;
  maxUses?: number;
}

export async function offerInvite(
  core: Core,
  actor: Actor,
  teamId: string,
  { person, role = 'member', maxUses }: WantedInvite,
  mentions: Mention[],
): Promise<Offer> {
  const authority = await viewTeam(core, actor, teamId);
  await requireRole(core.store.read, authority, invitingRole(authority.team), 'invite');
  await requireRole(core.store.read, authority, role, `give the role ${role}`);
  const terms = `to ${authority.team.name}, as ${withArticle(role)}`;

  if (person === undefined) {
    if (role === 'owner') throw invalid('role', 'A link never makes an owner. Invite them by name.');

    const cap = maxUses === undefined ? '' : ` for ${counted(checkCount('uses', 'The cap', maxUses), 'use')}`;
    return { kind: 'invite', role, maxUses, summary: `Make a link${cap} ${terms}` };
  }

  const email = normaliseAddress(person);
  if (email) return { kind: 'invite', role, email, summary: `Invite ${email} ${terms}` };

  const { userId, name } = findMention(person, mentions);
  return { kind: 'invite', role, userId, summary: `Invite ${name} ${terms}` };
}

/** Names are not unique, so only those that the asker picked will do. */
function findMention(person: string, mentions: Mention[]): Mention {
  const wanted = foldForSearch(person.replace(/^@/, ''));
  const [match, namesake] = mentions.filter(({ name }) => foldForSearch(name) === wanted);
  if (match && !namesake) return match;

  throw invalid('person', `${quoted(person)} is not an address, or one person mentioned in this question.`);
}

export async function offerRemoval(
  core: Core,
  actor: Actor,
  teamId: string,
  personId: string,
): Promise<Offer> {
  const { team, member } = await previewRemoval(core, actor, teamId, personId);
  return { kind: 'remove', personId, summary: `Remove ${member.person.name} from ${team.name}` };
}

export async function offerRevocation(core: Core, actor: Actor, teamId: string, id: string): Promise<Offer> {
  const invite = await viewTeamInvite(core, actor, teamId, id);
  const what =
    invite.kind === 'link' ? `link ${invite.id}` : `invite ${invite.id} for ${inviteeName(invite)}`;

  return { kind: 'revoke', inviteId: invite.id, summary: `Revoke the ${what}` };
}
