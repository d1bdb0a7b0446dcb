import { OPERATOR } from '../../core/actor.js';
import { addDirectly } from '../../core/members/add-directly.js';
import { changeRole } from '../../core/members/change-role.js';
import {
  listMembers,
  type RosterEntry,
  type RosterQuery,
  viewMember,
} from '../../core/members/list-members.js';
import { previewRemoval, removeMember } from '../../core/members/remove-member.js';
import { type Role, withArticle } from '../../core/members/roles.js';
import { counted } from '../../core/wording.js';
import { rosterEntryJson } from '../../http/api/shapes/member.js';
import { askAtTerminal, type Consent } from './confirm.js';
import { namedMember, namedNewcomer, namedTeam } from './find-named.js';
import type { Context, Report } from './operate.js';
import type { Columns } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<RosterEntry> = {
  Id: (member) => member.personId,
  Name: (member) => member.person.name,
  Email: (member) => member.email,
  Role: (member) => member.role,
  Joined: (member) => member.joinedAt,
  'Invited by': (member) => member.invitedBy?.name,
};

export async function list({ core }: Context, named: string, query: RosterQuery): Promise<Report> {
  const team = await namedTeam(core, named);
  const members = await readAllPages((page) => listMembers(core, OPERATOR, team.id, { ...query, ...page }));

  return listReport(members, rosterEntryJson, COLUMNS, `${team.name} has no such members.`);
}

export async function add(
  { core }: Context,
  named: string,
  person: string,
  { role }: { role?: Role },
): Promise<Report> {
  const team = await namedTeam(core, named);
  const member = await addDirectly(core, OPERATOR, team.id, await namedNewcomer(core, person), role);

  return {
    json: rosterEntryJson(await viewMember(core, OPERATOR, team.id, member.personId)),
    text: `${member.person.name} is on ${team.name}, as ${withArticle(member.role)}.`,
  };
}

export async function setRole({ core }: Context, named: string, person: string, role: Role): Promise<Report> {
  const team = await namedTeam(core, named);
  const personId = await namedMember(core, team, person);
  const { member, invitesRevoked } = await changeRole(core, OPERATOR, team.id, personId, role);

  return {
    json: rosterEntryJson(await viewMember(core, OPERATOR, team.id, personId)),
    text: `${member.person.name} is ${withArticle(role)} of ${team.name}.${lapsed(invitesRevoked)}`,
  };
}

export async function remove(
  { core, shell }: Context,
  named: string,
  person: string,
  consent: Consent,
): Promise<Report> {
  const team = await namedTeam(core, named);
  const personId = await namedMember(core, team, person);
  const member = await viewMember(core, OPERATOR, team.id, personId);

  await previewRemoval(core, OPERATOR, team.id, personId);
  await askAtTerminal(shell, consent, `remove ${member.person.name} from ${team.name}`);
  const { invitesRevoked } = await removeMember(core, OPERATOR, team.id, personId);

  return {
    json: rosterEntryJson(member),
    text: `${member.person.name} is removed from ${team.name}.${lapsed(invitesRevoked)}`,
  };
}

function lapsed(invites: number): string {
  return invites > 0 ? ` That revoked ${counted(invites, 'invite')} of theirs.` : '';
}
