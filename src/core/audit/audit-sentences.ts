import type { TargetKind } from '../../store/store.js';
import { targetLabel } from '../grants/grantable.js';
import type { RevocationReason } from '../invites/revoke-invite.js';
import { type Role, withArticle } from '../members/roles.js';
import { allOf, counted, quoted } from '../wording.js';
import type { AuditAction } from './record-audit.js';

export type AuditDetails = Record<string, string | number | boolean | null>;

/** What a sentence is made from. */
export interface Telling {
  actor: string;
  /** The person acted on, or the address that was invited. */
  subject: string;
  /** Like "invite k7m2qx9p for Ada" or "link k7m2qx9p". Empty where there is none. */
  invite: string;
  details: AuditDetails;
}

const SETTING_NAMES: Record<string, string> = {
  channelId: 'the team’s channel',
  announceChannelId: 'the announcement channel',
  hasJoinUrl: 'having a join address',
};

const WHY_REVOKED: Record<RevocationReason, string> = {
  maker_lost_right: 'its maker lost the right to have made it',
  invitee_gone: 'its invitee is gone',
  not_invitable: 'its invitee cannot be invited',
  import_interrupted: 'its import was cut off before the link was shown',
};

const SENTENCES: Record<AuditAction, (telling: Telling) => string> = {
  'team.created': ({ actor, details }) => `${actor} created the team ${quoted(String(details.name))}`,
  'team.updated': ({ actor, details }) => `${actor} ${settingsChanged(details)}`,
  'team.transferred': ({ actor, subject }) => `${actor} handed the team to ${subject}`,
  'team.linked': ({ actor, details }) => `${actor} linked the workspace ${details.workspace}`,
  'team.unlinked': ({ actor, details }) => `${actor} unlinked the workspace ${details.workspace}`,
  'team.exported': ({ actor, details }) =>
    `${actor} exported the ${details.list === 'audit' ? 'audit trail' : 'roster'}`,

  'grant.added': ({ actor, details }) => `${actor} granted ${targetIn(details)}`,
  'grant.removed': ({ actor, details }) => `${actor} ended the grant of ${targetIn(details)}`,
  'grant.dismissed': ({ actor, details }) =>
    `${actor} gave up on taking ${details.name} back from ${counted(Number(details.count), 'person', 'people')}`,

  'invite.created': ({ actor, invite, details }) =>
    `${actor} made ${invite}, to join as ${roleIn(details)}${details.kind === 'link' ? ` (${termsIn(details)})` : ''}`,
  'invite.resent': ({ actor, invite }) => `${actor} resent ${invite}`,
  'invite.extended': ({ actor, invite, details }) => `${actor} extended ${invite} (${termsIn(details)})`,
  'invite.revoked': ({ actor, invite, details }) =>
    details.reason
      ? `Usher revoked ${invite}, because ${WHY_REVOKED[details.reason as RevocationReason]}`
      : `${actor} revoked ${invite}`,
  'invite.declined': ({ subject }) => `${subject} declined their invite`,

  'request.made': ({ subject, invite }) => `${subject} asked to join${through(invite)}`,
  'request.approved': ({ actor, subject }) => `${actor} approved ${subject}’s request to join`,
  'request.denied': ({ actor, subject }) => `${actor} denied ${subject}’s request to join`,
  'request.withdrawn': ({ subject }) => `${subject}’s request to join was withdrawn`,

  'member.joined': joined,
  'member.extended': ({ actor, subject, details }) =>
    details.reason === 'last_owner'
      ? `${subject}’s membership lost its end, because they are the last owner`
      : `${actor} set ${subject}’s membership to ${details.endsAt ? `end on ${dayOf(details.endsAt)}` : 'never end'}`,
  'member.expired': ({ subject }) => `${subject}’s membership ran out`,
  'member.left': ({ subject, details }) =>
    details.reason === 'gone' ? `${subject} is gone, so their membership ended` : `${subject} left`,
  'member.removed': ({ actor, subject, invite }) =>
    `${actor} removed ${subject}${invite && `, in cleaning up after ${invite}`}`,
  'member.identities_joined': ({ subject }) => `${subject} connected two of their identities`,
  'member.role_changed': ({ actor, subject, details }) =>
    `${actor} changed ${subject}’s role from ${details.previousRole} to ${details.role}`,

  'handbook.added': ({ actor, details }) => `${actor} added ${titleIn(details)} to the handbook`,
  'handbook.replaced': ({ actor, details }) => `${actor} replaced ${titleIn(details)} in the handbook`,
  'handbook.deleted': ({ actor, details }) => `${actor} deleted ${titleIn(details)} from the handbook`,
  'handbook.indexed': ({ details }) =>
    `Usher indexed ${titleIn(details)}, in ${counted(Number(details.passages), 'passage')}`,
  'handbook.embedded': ({ details }) => `Usher had ${titleIn(details)} embedded by ${details.model}`,

  'webhook.added': ({ actor, details }) => `${actor} added a webhook to ${details.host}`,
  'webhook.changed': ({ actor, details }) => `${actor} ${details.deed} the webhook to ${details.host}`,
  'webhook.removed': ({ actor, details }) => `${actor} removed the webhook to ${details.host}`,
  'webhook.tested': ({ actor, details }) => `${actor} tested the webhook to ${details.host}`,
  'webhook.disabled': ({ details }) =>
    `Usher turned off the webhook to ${details.host}, because its receiver ${details.reason === 'gone' ? 'is gone' : 'kept failing'}`,
};

export const AUDIT_ACTIONS = Object.keys(SENTENCES) as AuditAction[];

export function auditSentence(action: string, telling: Telling): string {
  // A newer Usher on the same database may know more actions.
  const tell = SENTENCES[action as AuditAction] ?? (() => `${telling.actor}: ${action}`);
  return `${tell(telling)}.`;
}

function joined({ actor, subject, invite, details }: Telling): string {
  const role = roleIn(details);

  switch (details.way) {
    case 'founded':
      return `${subject} became the first owner`;
    case 'enrolled':
      return `${subject} was enrolled as ${role}, by their rank in the workspace`;
    case 'appointed':
    case 'added':
      return `${actor} added ${subject} as ${role}`;
    case 'walked_in':
      return `${subject} joined the open team as ${role}`;
    default:
      return `${subject} joined as ${role}${through(invite)}`;
  }
}

function settingsChanged({ workspace, ...settings }: AuditDetails): string {
  const changes = Object.entries(settings).map(([key, value]) => {
    const name = SETTING_NAMES[key] ?? key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    return `${name} to ${typeof value === 'string' ? quoted(value) : (value ?? 'none')}`;
  });

  return changes.length > 0
    ? `set ${allOf(changes)}${workspace ? ` for ${workspace}` : ''}`
    : 'saved the settings';
}

function termsIn({ maxUses, expiresAt }: AuditDetails): string {
  return `${maxUses ? counted(Number(maxUses), 'use') : 'no cap'}, ${expiresAt ? `until ${dayOf(expiresAt)}` : 'no expiry'}`;
}

function targetIn({ kind, name }: AuditDetails): string {
  return targetLabel({ kind: kind as TargetKind, name: String(name) });
}

function titleIn({ title }: AuditDetails): string {
  return quoted(String(title));
}

function roleIn({ role }: AuditDetails): string {
  return withArticle(role as Role);
}

function through(invite: string): string {
  return invite && `, through ${invite}`;
}

function dayOf(time: AuditDetails[string]): string {
  return String(time).slice(0, 'YYYY-MM-DD'.length);
}
