import type { Reader } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { Refusal } from '../refusal.js';
import { isInWorkspace } from '../teams/open-team.js';
import { type DetailedInvite, type InviteKey, inviteNotFound } from './find-invite.js';

/** The person whom an invite would let in, given who is asking and what they hold. */
export async function findRedeemer(
  db: Reader,
  actor: Actor,
  key: InviteKey,
  invite: DetailedInvite,
): Promise<string> {
  const holdsToken = 'token' in key;

  if (invite.identity) {
    // The token went to the invitee's DM, so it speaks for them. Its holder never joins in their place.
    const { personId } = invite.identity;
    if (actor.personId === personId || (holdsToken && !actor.personId)) return personId;

    throw new Refusal('wrong_recipient', 'That invite is for someone else. Ask for one of your own.');
  }

  if (!holdsToken) throw inviteNotFound();
  if (actor.personId && actor.chat && (await isInWorkspace(db, invite.team, actor.chat.workspace.id))) {
    return actor.personId;
  }

  throw new Refusal(
    'wrong_recipient',
    `That link is for people in the workspace of ${invite.team.name}. Use it from there.`,
  );
}
