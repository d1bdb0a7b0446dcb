import { OPERATOR } from '../../core/actor.js';
import { exportList } from '../../core/exports/export-list.js';
import { addDirectly } from '../../core/members/add-directly.js';
import { changeRole } from '../../core/members/change-role.js';
import { extendMembership } from '../../core/members/extend-membership.js';
import { listTree, type TreeEntry } from '../../core/members/invite-tree.js';
import {
  listMembers,
  type RosterEntry,
  type RosterQuery,
  viewMember,
} from '../../core/members/list-members.js';
import { previewRemoval, removeMember } from '../../core/members/remove-member.js';
import { type Role, withArticle } from '../../core/members/roles.js';
import { invalid } from '../../core/refusal.js';
import { counted } from '../../core/wording.js';
import { rosterEntryJson, treeEntryJson } from '../../http/api/shapes/member.js';
import { askAtTerminal, type Consent } from './confirm.js';
import { namedInvite, namedMember, namedNewcomer, namedTeam } from './find-named.js';
import type { Context, FileReport, Report } from './operate.js';
import { readExpiresOption, readForOption } from './read-times.js';
import { type Columns, details } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<RosterEntry> = {
  Id: (member) => member.personId,
  Name: (member) => member.person.name,
  Email: (member) => member.email,
  Role: (member) => member.role,
  Joined: (member) => member.joinedAt,
  Ends: (member) => member.endsAt ?? 'never',
  'Invited by': (member) => member.invitedBy?.name,
};

/** A chain of invites may be thousands deep. */
const MAX_INDENT = 20;

const TREE_COLUMNS: Columns<TreeEntry> = {
  Name: ({ depth, name }) =>
    `${'· '.repeat(Math.min(depth, MAX_INDENT))}${depth > MAX_INDENT ? `(${depth}) ` : ''}${name}`,
  Role: ({ isMember, role }) => (isMember ? role : 'gone'),
  Invite: (entry) => entry.inviteId,
  Id: (entry) => entry.personId,
};

export async function list(
  { core }: Context,
  named: string,
  { invite, ...query }: RosterQuery & { invite?: string },
): Promise<Report> {
  const team = await namedTeam(core, named);
  const inviteId = invite === undefined ? undefined : await namedInvite(core, team, invite);
  const members = await readAllPages((page) =>
    listMembers(core, OPERATOR, team.id, { ...query, inviteId, ...page }),
  );

  return listReport(members, rosterEntryJson, COLUMNS, `${team.name} has no such members.`);
}

export async function tree(
  { core }: Context,
  named: string,
  { invite }: { invite?: string },
): Promise<Report> {
  const team = await namedTeam(core, named);
  const inviteId = invite === undefined ? undefined : await namedInvite(core, team, invite);
  const entries = await readAllPages((page) => listTree(core, OPERATOR, team.id, { inviteId, ...page }));

  return listReport(entries, treeEntryJson, TREE_COLUMNS, `${team.name} has no such members.`);
}

export async function exportRoster({ core }: Context, named: string): Promise<FileReport> {
  return exportList(core, OPERATOR, (await namedTeam(core, named)).id, 'members');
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

export async function extend(
  { core }: Context,
  named: string,
  person: string,
  options: { for?: string; expires?: string },
): Promise<Report> {
  const seconds = readForOption(options.for);
  const endsAt = readExpiresOption(options.expires, core.clock.now());
  if (seconds === undefined && endsAt === undefined)
    throw invalid('options', 'Nothing to change was given: add --for or --expires.');

  const team = await namedTeam(core, named);
  const personId = await namedMember(core, team, person);
  await extendMembership(
    core,
    OPERATOR,
    team.id,
    personId,
    seconds ? { seconds } : { endsAt: endsAt ?? null },
  );

  const member = await viewMember(core, OPERATOR, team.id, personId);
  return { json: rosterEntryJson(member), text: details(member, COLUMNS) };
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
