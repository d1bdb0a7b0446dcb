import type { AuditEntry, Invite, Person, Reader } from '../../store/store.js';
import { type AuditDetails, auditSentence } from './audit-sentences.js';

export interface DescribedEntry extends Omit<AuditEntry, 'details'> {
  details: AuditDetails;
  actor: Person | null;
  subject: Person | null;
  /** The subject's address, or the one that the invite went to. */
  subjectEmail: string | null;
  /** Who did what to whom. */
  sentence: string;
}

const NAMELESS_ACTORS: Record<string, string> = { cli: 'The operator', system: 'Usher' };

const PLACES: Record<string, string> = {
  slack: 'Slack',
  discord: 'Discord',
  playground: 'playground',
  web: 'web',
  api: 'API',
  cli: 'command line',
  system: 'automatic',
};

/** From where, in a word or two. */
export function placeOf({ via }: { via: string }): string {
  return PLACES[via] ?? via;
}

/** Puts names to entries as they are read, so that someone who has been erased is named nowhere. For admins' eyes. */
export async function describeEntries({ rows }: Reader, entries: AuditEntry[]): Promise<DescribedEntry[]> {
  const invites = byId(await rows.list('Invite', among(entries.map(({ inviteId }) => inviteId))));
  const identityIds = [...invites.values()].map(({ identityId }) => identityId);
  const identities = byId(await rows.list('Identity', among(identityIds)));

  const personIds = [
    ...entries.flatMap(({ actorId, subjectId }) => [actorId, subjectId]),
    ...[...identities.values()].map(({ personId }) => personId),
  ];
  const people = byId(await rows.list('Person', among(personIds)));

  return entries.map((entry) => {
    const invite = invites.get(entry.inviteId);
    const actor = people.get(entry.actorId) ?? null;
    const subject = people.get(
      entry.subjectId ?? identities.get(invite?.identityId ?? null)?.personId ?? null,
    );
    const isAboutInvite = entry.action.startsWith('invite.');
    const invitedEmail = isAboutInvite ? invite?.email : null;
    const subjectName = subject?.name ?? invitedEmail;
    const details: AuditDetails = JSON.parse(entry.details);

    const sentence = auditSentence(entry.action, {
      actor: actor?.name ?? NAMELESS_ACTORS[entry.via] ?? 'Someone',
      subject: subjectName ?? 'Someone',
      invite: invite ? inviteLabel(invite, isAboutInvite ? subjectName : null) : '',
      details,
    });
    const subjectEmail = invitedEmail ?? subject?.email ?? null;
    return { ...entry, details, actor, subject: subject ?? null, subjectEmail, sentence };
  });
}

function inviteLabel({ id, kind }: Invite, inviteeName?: string | null): string {
  return kind === 'link' ? `link ${id}` : `invite ${id}${inviteeName ? ` for ${inviteeName}` : ''}`;
}

function among(ids: (string | null)[]): { id: { in: string[] } } {
  return { id: { in: [...new Set(ids)].filter((id) => id !== null) } };
}

function byId<Row extends { id: string }>(rows: Row[]): Map<string | null, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}
