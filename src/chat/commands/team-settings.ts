import { invalid } from '../../core/refusal.js';
import { setOutsiders } from '../../core/teams/admit-outsiders.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { listTeamsHere, type TeamHere } from '../../core/teams/list-teams.js';
import { teamNotFound, viewTeam } from '../../core/teams/open-team.js';
import { setWhoCanCreateTeams, type TeamSettings, updateTeam } from '../../core/teams/update-team.js';
import {
  type Card,
  card,
  channel,
  code,
  type Line,
  line,
  link,
  list,
  note,
  type Span,
  text,
  titled,
} from '../cards.js';
import { chooseTeam, chooseTeamOrDefault } from '../choose-team.js';
import { commandName } from '../command-names.js';
import type { CommandHandler, Conversation } from '../conversation.js';
import { type Arguments, readInteger } from '../parsing/read-arguments.js';
import { exampleOf } from '../wording/refusal-card.js';

export const teamSettings: CommandHandler<'team settings'> = async (context, args) => {
  const { core, actor } = context;
  const settings = readSettings(args);
  const outsiders = { allowOutsiders: args.allow_outsiders, joinUrl: orNone(args.join_url) };
  const changesOutsiders = hasAny(outsiders);
  const changesTeam = hasAny(settings) || changesOutsiders;

  if (args.who_can_create_teams) {
    if (changesTeam)
      throw invalid(
        'who_can_create_teams',
        'who_can_create_teams is for the whole workspace. Set it by itself.',
      );

    await setWhoCanCreateTeams(core, actor, args.who_can_create_teams);
    return card('success', text`Saved. In this workspace, ${args.who_can_create_teams} may create teams.`);
  }

  if (!changesTeam) {
    const here = await chooseTeam(context, mayAdminister, () => true);
    await viewTeam(core, actor, here.team.id);
    return settingsCard(context, here, false);
  }

  const teamId = await chooseTeamOrDefault(context, mayAdminister, () => changesOutsiders);
  const { id } = hasAny(settings)
    ? await updateTeam(core, actor, teamId, { ...settings, ...outsiders })
    : await setOutsiders(core, actor, teamId, outsiders);
  const saved = (await listTeamsHere(core, actor)).find(({ team }) => team.id === id);
  if (!saved) throw teamNotFound();

  return settingsCard(context, saved, true);
};

const hasAny = (settings: object): boolean => Object.values(settings).some((value) => value !== undefined);

const orNone = (text: string | undefined): string | null | undefined =>
  text?.toLowerCase() === 'none' ? null : text;

function readLimit(name: string, text: string | undefined, example: string): number | null | undefined {
  const limit = text === undefined ? undefined : readInteger(name, text, example);
  return limit === Number.POSITIVE_INFINITY ? null : limit;
}

function readSettings(args: Arguments<'team settings'>): TeamSettings {
  return {
    name: args.name,
    description: orNone(args.description),
    whoCanInvite: args.who_can_invite,
    joinPolicy: args.join_policy,
    maxInvitesPerMember: args.max_invites_per_member,
    seatLimit: readLimit('seat_limit', args.seat_limit, '25'),
    assistantEnabled: args.assistant_enabled,
    assistantBudget: readLimit('assistant_budget', args.assistant_budget, '2000000'),
    enrolAdmins: args.enrol_admins,
    welcomeMentionsAsk: args.welcome_mentions_ask,
    channelId: args.reset === 'channel' ? null : args.channel,
    announceChannelId: args.reset === 'announce' ? null : args.announce,
  };
}

function settingsCard(
  { core, actor, site }: Conversation,
  { team, place }: TeamHere,
  isSaved: boolean,
): Card {
  const setting = (name: string, value: Span | number | boolean): Line =>
    line`${code(name)} ${typeof value === 'boolean' ? String(value) : value}`;

  const settings = [
    setting('slug', team.slug),
    setting('description', team.description ?? 'none'),
    setting('who_can_invite', team.whoCanInvite),
    setting('join_policy', team.joinPolicy),
    setting('max_invites_per_member', team.maxInvitesPerMember),
    setting('seat_limit', team.seatLimit ?? 'none'),
    setting('channel', place.channelId ? channel(place.channelId) : 'none'),
    setting(
      'announce',
      place.announceChannelId ? channel(place.announceChannelId) : 'where each invite was made',
    ),
    ...(team.isDefault ? [setting('enrol_admins', team.enrolAdmins)] : []),
    ...(team.assistantEnabled || team.welcomeMentionsAsk
      ? [setting('welcome_mentions_ask', team.welcomeMentionsAsk)]
      : []),
    setting('allow_outsiders', place.allowOutsiders),
    ...(actor.chat.workspace.platform === 'slack'
      ? [setting('join_url', place.joinUrl ? 'set' : 'none')]
      : []),
    ...(core.assistant || team.assistantEnabled
      ? [
          setting('assistant_enabled', team.assistantEnabled),
          setting('assistant_budget', team.assistantBudget ?? 'none'),
        ]
      : []),
    setting('who_can_create_teams', actor.chat.workspace.whoCanCreateTeams),
  ];
  const isJoinable = team.joinPolicy === 'open' || team.joinPolicy === 'request';

  return titled(
    `${team.name}: settings${isSaved ? ' saved' : ''}`,
    card(
      isSaved ? 'success' : 'info',
      list(settings),
      isJoinable &&
        note`People ${team.joinPolicy === 'open' ? 'join' : 'ask'} with ${code(`${commandName(actor.chat.workspace, 'team join')} ${team.slug}`)}${site.isReachable && line`, or at ${link(`${site.baseUrl}/join/${team.slug}`)}`}`,
      !isSaved && note`To change some: ${code(exampleOf(actor.chat.workspace, 'team settings'))}`,
    ),
  );
}
