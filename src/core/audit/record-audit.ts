import type { AuditEntry } from '../../store/store.js';
import type { Change } from '../core.js';
import { newId } from '../ids.js';
import { publishTeamEvent } from '../live/events.js';
import { fanOut } from '../webhooks/fan-out.js';

export type AuditAction =
  | 'team.created'
  | 'team.updated'
  | 'team.transferred'
  | 'team.linked'
  | 'team.unlinked'
  | 'team.exported'
  | 'webhook.added'
  | 'webhook.changed'
  | 'webhook.removed'
  | 'webhook.tested'
  | 'webhook.disabled'
  | 'handbook.added'
  | 'handbook.replaced'
  | 'handbook.deleted'
  | 'handbook.indexed'
  | 'handbook.embedded'
  | 'grant.added'
  | 'grant.removed'
  | 'grant.dismissed'
  | 'invite.created'
  | 'invite.resent'
  | 'invite.extended'
  | 'invite.revoked'
  | 'invite.declined'
  | 'request.made'
  | 'request.approved'
  | 'request.denied'
  | 'request.withdrawn'
  | 'member.joined'
  | 'member.extended'
  | 'member.expired'
  | 'member.left'
  | 'member.removed'
  | 'member.identities_joined'
  | 'member.role_changed';

interface AuditFacts {
  subjectId?: string | null;
  inviteId?: string | null;
  /** Never a token, nor a person's name or address: people are named by id, so that they can be erased. */
  details?: Record<string, string | number | boolean | Date | null | undefined>;
}

export async function recordAudit(
  change: Change,
  teamId: string,
  action: AuditAction,
  { subjectId, inviteId, details = {} }: AuditFacts = {},
): Promise<AuditEntry> {
  const { tx, actor, now } = change;
  publishTeamEvent(change, teamId, action, { subjectId, inviteId });

  const entry = await tx.rows.insert('AuditEntry', {
    id: newId(),
    teamId,
    at: now,
    action,
    actorId: actor.personId,
    via: actor.via,
    subjectId,
    inviteId,
    details: JSON.stringify(details),
  });

  await fanOut(change, entry);
  return entry;
}
