import { OPERATOR } from '../../core/actor.js';
import type { Core } from '../../core/core.js';
import { changeRole, transferOwnership } from '../../core/members/change-role.js';
import { listMembers, type RosterEntry } from '../../core/members/list-members.js';
import { invalid } from '../../core/refusal.js';
import { createTeam } from '../../core/teams/create-team.js';
import { deleteTeam } from '../../core/teams/delete-team.js';
import { listAllTeams } from '../../core/teams/list-own-teams.js';
import { type TeamSettings, updateTeam } from '../../core/teams/update-team.js';
import { counted } from '../../core/wording.js';
import { teamJson } from '../../http/api/shapes/team.js';
import type { Team } from '../../store/store.js';
import { type Limit, limitOf } from '../declare-operations.js';
import { type Consent, requireConsent } from './confirm.js';
import { namedMember, namedNewcomer, namedTeam } from './find-named.js';
import type { Context, Report } from './operate.js';
import { type Columns, details } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<Team> = {
  Id: (team) => team.id,
  Slug: (team) => team.slug,
  Name: (team) => team.name,
  Members: (team) => team.memberCount,
  Created: (team) => team.createdAt,
};

const DETAILS: Columns<Team> = {
  ...COLUMNS,
  Description: (team) => team.description,
  'Who can invite': (team) => team.whoCanInvite,
  'Join policy': (team) => team.joinPolicy,
  'Max invites per member': (team) => team.maxInvitesPerMember,
  'Seat limit': (team) => team.seatLimit ?? 'none',
  Assistant: (team) => (team.assistantEnabled ? 'on' : 'off'),
  'Assistant budget': (team) => team.assistantBudget ?? 'none',
};

const teamReport = (team: Team): Report => ({ json: teamJson(team), text: details(team, DETAILS) });

export async function list({ core }: Context): Promise<Report> {
  const teams = await readAllPages((page) => listAllTeams(core, OPERATOR, page));
  return listReport(teams, teamJson, COLUMNS, 'There are no teams.');
}

export async function create(
  { core }: Context,
  name: string,
  { owner, ...wanted }: { owner: string; slug?: string; description?: string },
): Promise<Report> {
  const ownerId = await namedNewcomer(core, owner);
  return teamReport(await createTeam(core, OPERATOR, { ...wanted, name, ownerId }));
}

export async function show({ core }: Context, named: string): Promise<Report> {
  return teamReport(await namedTeam(core, named));
}

export async function update(
  { core }: Context,
  named: string,
  options: Omit<TeamSettings, 'seatLimit' | 'assistantBudget'> & {
    seatLimit?: Limit;
    assistantBudget?: Limit;
  },
): Promise<Report> {
  if (Object.keys(options).length === 0)
    throw invalid('options', 'Nothing to change was given: see “usher team update --help”.');

  const { id } = await namedTeam(core, named);
  return teamReport(
    await updateTeam(core, OPERATOR, id, {
      ...options,
      seatLimit: limitOf(options.seatLimit),
      assistantBudget: limitOf(options.assistantBudget),
    }),
  );
}

export async function transfer(
  { core }: Context,
  named: string,
  person: string,
  { from }: { from?: string },
): Promise<Report> {
  const team = await namedTeam(core, named);
  const personId = await namedMember(core, team, person);
  const giver = await findGiver(core, team, from);
  if (giver?.personId === personId)
    throw invalid('person', `${giver.person.name} already owns ${team.name}: name another member.`);

  // In this order, so that the team has an owner at every moment.
  const { member } = await transferOwnership(core, OPERATOR, team.id, personId);
  if (giver) await changeRole(core, OPERATOR, team.id, giver.personId, 'admin');

  const steppedDown = giver ? `, and ${giver.person.name} is an admin` : '';
  return { json: teamJson(team), text: `${member.person.name} owns ${team.name}${steppedDown}.` };
}

/** The operator is on no team, so some owner steps down in their place. An ownerless team has none. */
async function findGiver(core: Core, team: Team, from?: string): Promise<RosterEntry | undefined> {
  const personId = from === undefined ? undefined : await namedMember(core, team, from);
  const { items } = await listMembers(core, OPERATOR, team.id, { role: 'owner', personId });

  if (items.length > 1 || (personId && items.length === 0))
    throw invalid(
      'from',
      `Name with --from the owner who steps down: see “usher member list ${team.slug} --role owner”.`,
    );

  return items[0];
}

export async function remove({ core, shell }: Context, named: string, consent: Consent): Promise<Report> {
  const team = await namedTeam(core, named);
  await requireConsent(
    shell,
    consent,
    `delete ${team.name} for good, with its ${counted(team.memberCount, 'member')}`,
  );

  await deleteTeam(core, OPERATOR, team.id);
  return { json: teamJson(team), text: `${team.name} is deleted.` };
}
