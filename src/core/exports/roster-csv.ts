import type { Identity, Member, Person, Reader, Team } from '../../store/store.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import { type CsvColumns, csvChunks } from './csv.js';

interface RosterRow extends Member {
  person?: Person;
  invitedBy?: Person;
  slack?: Identity;
  discord?: Identity;
}

/** An import knows these headings. */
const COLUMNS: CsvColumns<RosterRow> = {
  name: (row) => row.person?.name,
  email: (row) => row.person?.email,
  role: (row) => row.role,
  joined_at: (row) => row.joinedAt,
  ends_at: (row) => row.endsAt,
  invited_by: (row) => row.invitedBy?.name,
  invite_id: (row) => row.inviteId,
  person_id: (row) => row.personId,
  slack_user_id: (row) => row.slack?.externalId,
  discord_user_id: (row) => row.discord?.externalId,
};

/** In order of joining. */
export function rosterCsv(db: Reader, team: Team): AsyncGenerator<string> {
  return csvChunks(COLUMNS, rosterPages(db, team));
}

async function* rosterPages(db: Reader, team: Team): AsyncGenerator<RosterRow[]> {
  const teamId = team.id;
  const workspaces = await db.workspace.findMany({ where: { teams: { some: { teamId } } } });
  const platformOf = new Map(workspaces.map(({ id, platform }) => [id, platform]));

  for (let after = ''; ; ) {
    const listing = { orderBy: ['id' as const], take: MAX_PAGE_SIZE };
    const members = await db.rows.list('Member', { teamId, id: { gt: after } }, listing);
    const last = members.at(-1);
    if (!last) return;

    const named = members.flatMap(({ personId, invitedById }) => [personId, invitedById ?? personId]);
    const people = await db.rows.list('Person', { id: { in: named } });
    const personById = new Map(people.map((person) => [person.id, person]));

    // Who they are in a workspace that is not the team's is none of its business.
    const identities = await db.rows.list('Identity', {
      personId: { in: members.map(({ personId }) => personId) },
      presence: 'present',
    });
    const identityOn = (platform: string, personId: string): Identity | undefined => {
      const theirs = identities.filter(
        (each) => each.personId === personId && platformOf.get(each.workspaceId) === platform,
      );
      return theirs.find(({ workspaceId }) => workspaceId === team.homeWorkspaceId) ?? theirs[0];
    };

    yield members.map((member) => ({
      ...member,
      person: personById.get(member.personId),
      invitedBy: personById.get(member.invitedById ?? ''),
      slack: identityOn('slack', member.personId),
      discord: identityOn('discord', member.personId),
    }));
    after = last.id;
  }
}
