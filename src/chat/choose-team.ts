import { Refusal } from '../core/refusal.js';
import { maySee } from '../core/teams/authority.js';
import { listTeamsHere, matchTeams, type TeamHere } from '../core/teams/list-teams.js';
import { DEFAULT_TEAM, type TeamId } from '../core/teams/open-team.js';
import { allOf, quoted } from '../core/wording.js';
import { runAction } from './actions.js';
import { buttons, type Card, card, code, MAX_BUTTONS, note, text } from './cards.js';
import type { CommandContext } from './conversation.js';

const MAX_TEAMS_NAMED = 10;

/** Stops a command to ask the caller something. */
export class Question extends Error {
  constructor(readonly card: Card) {
    super('The command needs an answer first');
  }
}

type Fit = (team: TeamHere) => boolean;

/** The team that a command means: `team:`; else the one tied to this channel; else the only one that fits. */
export async function chooseTeam(context: CommandContext, ...fits: Fit[]): Promise<TeamHere> {
  const chosen = await chooseAmong(context, await listTeamsHere(context.core, context.actor), fits);
  if (chosen) return chosen;

  throw new Refusal(
    'not_found',
    `${context.actor.chat.workspace.name} has no team yet. An admin’s first invite creates one.`,
  );
}

/** The same for a command that may be the workspace's first. */
export async function chooseTeamOrDefault(context: CommandContext, ...fits: Fit[]): Promise<TeamId> {
  const chosen = await chooseAmong(context, await listTeamsHere(context.core, context.actor), fits);
  return chosen?.team.id ?? DEFAULT_TEAM;
}

async function chooseAmong(
  context: CommandContext,
  teams: TeamHere[],
  fits: Fit[],
): Promise<TeamHere | undefined> {
  const { core, actor, invocation } = context;
  const named = invocation.options.team?.trim();

  if (named !== undefined) {
    const matches = await matchTeams(core, teams, named);
    if (matches.length === 0) throw noSuchTeam(named, teams.filter(maySee));

    return onlyOne(context, matches);
  }

  const { channelId } = actor.chat;
  const tied = teams.find(({ place }) => channelId !== null && place.channelId === channelId);
  if (tied) return tied;

  const fitting = fits
    .map((fit) => teams.filter((team) => maySee(team) && fit(team)))
    .find((some) => some.length > 0);
  if (fitting) return onlyOne(context, fitting);

  // None fits. The core will refuse, and say whom to ask.
  return teams.find(maySee) ?? teams[0];
}

function onlyOne({ invocation }: CommandContext, teams: TeamHere[]): TeamHere | undefined {
  if (teams.length === 1) return teams[0];

  const offered = teams.slice(0, MAX_BUTTONS).map(({ team }) => ({
    label: team.name,
    action: runAction({ ...invocation, options: { ...invocation.options, team: team.id } }),
  }));

  throw new Question(
    card(
      'info',
      text`Which team?`,
      buttons(...offered),
      note`You can also name it in the command, like ${code(`team:${teams[0]?.team.slug}`)}.`,
    ),
  );
}

function noSuchTeam(named: string, visible: TeamHere[]): Refusal {
  const slugs = visible.slice(0, MAX_TEAMS_NAMED).map(({ team }) => team.slug);
  const cure = slugs.length > 0 ? `You can use ${allOf(slugs)}.` : 'Check its name.';

  return new Refusal('not_found', `There is no team ${quoted(named)} here. ${cure}`);
}
