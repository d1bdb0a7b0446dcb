import type { AccessTask, GrantList } from '../../core/grants/access-state.js';
import { targetLabel } from '../../core/grants/grantable.js';
import type { Notice } from '../../core/outbox/notices.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { counted, someOf } from '../../core/wording.js';
import { action } from '../actions.js';
import {
  type Block,
  type Button,
  buttons,
  type Card,
  card,
  code,
  line,
  list,
  note,
  strong,
  text,
  titled,
} from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { accessCure } from './access-cures.js';

const MAX_TASKS_SHOWN = 4;
const MAX_UNGRANT_BUTTONS = 15;

export function grantsCard({ authority, grants, tasks }: GrantList, place: CommandPlace): Card {
  const { team } = authority;
  const ungrants = grants.slice(0, MAX_UNGRANT_BUTTONS).map(
    ({ id, target }): Button => ({
      label: `Ungrant ${targetLabel(target)}`,
      action: action('ungrant', team.id, id),
    }),
  );

  return titled(
    `${team.name}: what members get`,
    card(
      tasks.length > 0 ? 'warning' : 'info',
      list(grants.map(({ target }) => line`${strong(targetLabel(target))} in ${target.workspace.name}`)) ??
        text`Nothing yet. An admin adds something with ${code(commandName(place, 'team grant'))}.`,
      mayAdminister(authority) && buttons(...ungrants),
      ...tasks.slice(0, MAX_TASKS_SHOWN).flatMap((task, index) => taskBlocks(team.id, task, index)),
      tasks.length > MAX_TASKS_SHOWN &&
        note`${tasks.length - MAX_TASKS_SHOWN} more show once these are seen to.`,
    ),
  );
}

function taskBlocks(teamId: string, task: AccessTask, index: number): (Block | null)[] {
  const { target, refused, reason } = task;
  const label = targetLabel(target);
  const cure = accessCure(reason, target.kind, target.workspace.platform, refused);

  // The index only keeps the actions of one card apart.
  const args = [teamId, target.id, String(index)];
  return [
    refused === 'give'
      ? text`Could not give ${strong(label)} to ${someOf(task)}. ${cure}`
      : text`Could not take ${strong(label)} back from ${someOf(task)}. ${cure}`,
    buttons(
      { label: `Retry ${label}`, action: action('retry', ...args), style: 'primary' },
      refused === 'take' && { label: `Stop trying ${label}`, action: action('dismiss', ...args) },
    ),
  ];
}

export function accessRefusedCard(
  notice: Extract<Notice, { kind: 'access-refused' }>,
  place: CommandPlace,
): Card {
  const { target, teamId, name } = notice;
  const [label, team] = [strong(targetLabel(target)), strong(notice.teamName)];

  return card(
    'warning',
    notice.refused === 'give'
      ? text`Usher could not give ${label} to ${name}, of ${team}.`
      : text`Usher could not take ${label} back from ${name}, who had it through ${team}.`,
    text`${accessCure(notice.reason, target.kind, target.platform, notice.refused)}`,
    buttons({ label: 'Retry', action: action('retry', teamId, target.id), style: 'primary' }),
    note`You hear this once. ${code(commandName(place, 'team grant'))} lists everyone concerned.`,
  );
}

export function grantProgressCard(notice: Extract<Notice, { kind: 'grant-progress' }>): Card {
  const { total, waiting, failed } = notice;
  const what = line`${strong(targetLabel(notice.target))} to ${strong(notice.teamName)}`;

  if (waiting > 0)
    return card('info', text`Giving ${what}: ${Math.max(0, total - waiting)} of ${total} done.`);

  return failed > 0
    ? card('warning', text`Finished giving ${what}. It failed for ${counted(failed, 'person', 'people')}.`)
    : card('success', text`Finished giving ${what}: every member in this workspace has it.`);
}
