import { listGrants } from '../../core/grants/access-state.js';
import { addGrant } from '../../core/grants/add-grant.js';
import { targetLabel } from '../../core/grants/grantable.js';
import { type GrantKey, removeGrant } from '../../core/grants/remove-grant.js';
import type { ChatTarget } from '../../core/grants/target.js';
import { invalid } from '../../core/refusal.js';
import { mayAdminister, maySee } from '../../core/teams/authority.js';
import { type Card, card, note, strong, text } from '../cards.js';
import { chooseTeam, chooseTeamOrDefault } from '../choose-team.js';
import { optionsOn } from '../command-table.js';
import type { CommandContext, CommandHandler, Conversation } from '../conversation.js';
import { inspectTarget } from '../inspect-target.js';
import type { Arguments } from '../parsing/read-arguments.js';
import { accessCure } from '../wording/access-cures.js';
import { grantsCard } from '../wording/grant-cards.js';

const KINDS = { channel: 'channel', group: 'user_group', role: 'role' } as const;

export const teamGrant: CommandHandler<'team grant'> = async (context, args) => {
  const { core, actor, platform } = context;
  const wanted = readTarget(context, args);
  if (!wanted) return showGrants(context);

  const teamId = await chooseTeamOrDefault(context, mayAdminister);
  const facts = await inspectTarget(core, platform, actor, teamId, wanted);
  const { team, target, isNew, showsProgress } = await addGrant(core, actor, teamId, wanted, facts);
  const label = strong(targetLabel(target));
  if (!isNew) return card('info', text`${strong(team.name)} already gives ${label}. Nothing changed.`);

  return card(
    facts.obstacle ? 'warning' : 'success',
    text`Members of ${strong(team.name)} get ${label} on joining, and lose it on leaving.`,
    facts.obstacle
      ? text`Usher cannot give it yet. ${accessCure(facts.obstacle, target.kind, platform.name)}`
      : note`Those already on the team are getting it now.${showsProgress && ' A DM shows the progress.'}`,
    facts.isPublic &&
      note`It is a public channel, so anyone can join it unasked. A private one keeps people out.`,
  );
};

export const teamUngrant: CommandHandler<'team ungrant'> = async (context, args) => {
  const wanted = readTarget(context, args);
  if (!wanted) return showGrants(context);

  const { team } = await chooseTeam(
    context,
    (here) => mayAdminister(here) && here.team.grantCount > 0,
    mayAdminister,
  );
  const workspaceId = context.actor.chat.workspace.id;
  return ungrant(context, team.id, { target: { workspaceId, externalId: wanted.externalId } });
};

export async function ungrant({ core, actor }: Conversation, teamId: string, key: GrantKey): Promise<Card> {
  const { team, target } = await removeGrant(core, actor, teamId, key);

  return card(
    'success',
    text`${strong(team.name)} no longer gives ${strong(targetLabel(target))}.`,
    note`Usher is taking it back, except from those who had it before or get it from another team.`,
  );
}

async function showGrants(context: CommandContext): Promise<Card> {
  const { core, actor } = context;
  const { team } = await chooseTeam(context, mayAdminister, maySee);
  return grantsCard(await listGrants(core, actor, team.id), actor.chat.workspace);
}

function readTarget({ platform }: Conversation, args: Arguments<'team grant'>): ChatTarget | null {
  const [option, second] = (['channel', 'group', 'role'] as const).filter((name) => args[name] !== undefined);
  if (!option) return null;

  if (second) throw invalid(second, 'That names two things. Give one at a time.');
  if (!optionsOn(platform.name, 'team grant').some(([name]) => name === option))
    throw invalid(option, `A ${option} cannot be granted on this platform.`);

  return { kind: KINDS[option], externalId: args[option] ?? '' };
}
