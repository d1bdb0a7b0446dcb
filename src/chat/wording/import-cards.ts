import { type RowOutcome, type Tally, tallyOf, worstFirst } from '../../core/imports/list-rows.js';
import type { ImportReport } from '../../core/imports/preview-import.js';
import { MAX_PEOPLE_AT_ONCE } from '../../core/limits.js';
import { ROLES } from '../../core/members/roles.js';
import type { Notice } from '../../core/outbox/notices.js';
import type { Site } from '../../core/site.js';
import { allOf, counted, someOf } from '../../core/wording.js';
import { action } from '../actions.js';
import {
  type Block,
  buttons,
  type Card,
  card,
  code,
  type Line,
  line,
  list,
  note,
  strong,
  text,
} from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { formAction } from '../forms.js';
import type { RawOptions } from '../platform.js';
import { passOnBlocks } from './invite-cards.js';
import { exampleOf } from './refusal-card.js';

const MAX_SHOWN = 10;
const PAGE_SIZE = 15;

const people = (count: number): string => counted(count, 'person', 'people');
const whoIs = ({ name, email }: RowOutcome): string => email ?? name ?? '';

export function howToImportCard(place: CommandPlace, given: Partial<RawOptions>): Card {
  const example = note`For a short list: ${code(exampleOf(place, 'team import'))}`;
  const preview = 'You see a preview before anyone is invited.';

  switch (place.platform) {
    case 'slack':
      return card(
        'info',
        text`Invite from a CSV, TSV or xlsx file, or a pasted list. ${preview}`,
        buttons({ label: 'Choose a list', action: formAction('import', given), style: 'primary' }),
        example,
      );
    case 'discord':
      return card(
        'info',
        text`Attach a CSV, TSV or xlsx file as ${code('file:')}, or paste people as ${code('list:')}. ${preview}`,
      );
    case 'playground':
      return card('info', text`Paste addresses or mentions after the command. ${preview}`, example);
  }
}

export function previewCard({ id, team, rows }: ImportReport & { id: string }, canMail: boolean): Card {
  const invited = rows.filter(({ outcome }) => outcome === 'invited');
  const heading = strong(team.name);
  if (invited.length === 0)
    return card('warning', text`Nobody on that list can be invited to ${heading}.`, ...leftOutBlocks(rows));

  const byRole = ROLES.flatMap((role) => {
    const names = invited.filter((row) => row.role === role).map(whoIs);
    const some = someOf({ names: names.slice(0, MAX_SHOWN), count: names.length });
    return names.length > 0 ? [line`${counted(names.length, role)}: ${some}`] : [];
  });

  return card(
    'info',
    text`Invite ${people(invited.length)} to ${heading}? Nothing has been sent yet.`,
    list(byRole),
    ...leftOutBlocks(rows),
    !canMail &&
      invited.some(({ email }) => email) &&
      note`This Usher sends no mail. For those whom it cannot DM, you get links to pass on, ${MAX_PEOPLE_AT_ONCE} at a time.`,
    buttons(
      { label: `Invite ${people(invited.length)}`, action: action('import', id), style: 'primary' },
      { label: 'Cancel', action: action('cancel') },
    ),
  );
}

export function importedCard(
  id: string,
  { team, rows }: ImportReport,
  site: Site,
  place: CommandPlace,
): Card {
  const { invited, invalid } = tallyOf(rows);
  const byHand = rows.map(({ email, token = null }) => ({ invite: { email }, token }));

  return card(
    invited > 0 && invalid === 0 ? 'success' : 'warning',
    text`Invited ${people(invited)} to ${strong(team.name)}. A DM from Usher shows how far the sending has got.`,
    ...passOnBlocks(byHand, site, place),
    ...leftOutBlocks(rows),
    everyRowButton(id),
  );
}

export function outcomesCard(id: string, { team, rows }: ImportReport, start: number): Card {
  const page = worstFirst(rows).slice(start, start + PAGE_SIZE);
  const turn = (label: string, to: number) => ({ label, action: action('import-page', id, String(to)) });

  return card(
    'info',
    text`The import into ${strong(team.name)}: ${summary(tallyOf(rows))}.`,
    list(page.map(rowLine)),
    note`${start + 1} to ${start + page.length} of ${rows.length}, those not invited first.`,
    buttons(
      start > 0 && turn('Previous', Math.max(0, start - PAGE_SIZE)),
      start + PAGE_SIZE < rows.length && turn('Next', start + PAGE_SIZE),
    ),
  );
}

export function importProgressCard(
  notice: Extract<Notice, { kind: 'import-progress' }>,
  place: CommandPlace,
): Card {
  const { counts, importId } = notice;
  const team = strong(notice.teamName);
  if (!counts) return card('info', text`Importing a list into ${team}…`);

  const { invited, waiting, failed } = counts;
  return card(
    waiting > 0 ? 'info' : failed > 0 ? 'warning' : 'success',
    waiting > 0
      ? text`Sending the invites to ${team}: ${invited - waiting} of ${invited} done.`
      : text`Finished the import into ${team}: ${summary(counts)}.`,
    failed > 0 &&
      text`Not delivered: ${failed}. Those invites are still live, and ${code(`${commandName(place, 'members')} show:invites`)} marks them.`,
    waiting === 0 && everyRowButton(importId),
  );
}

function everyRowButton(id: string): Block | null {
  return buttons({ label: 'See every row', action: action('import-rows', id) });
}

function summary({ invited, skipped, invalid }: Tally): string {
  const parts = Object.entries({ invited, skipped, invalid }).filter(
    ([name, count]) => count > 0 || name === 'invited',
  );
  return allOf(parts.map(([name, count]) => `${count.toLocaleString('en')} ${name}`));
}

function leftOutBlocks(rows: RowOutcome[]): (Block | null | false)[] {
  const leftOut = worstFirst(rows).filter(({ outcome }) => outcome !== 'invited');

  return [
    leftOut.length > 0 && text`Not invited: ${counted(leftOut.length, 'row')}.`,
    list(leftOut.slice(0, MAX_SHOWN).map(rowLine)),
    leftOut.length > MAX_SHOWN && note`And ${leftOut.length - MAX_SHOWN} more.`,
  ];
}

function rowLine(row: RowOutcome): Line {
  const who = whoIs(row);
  return line`Line ${row.line}${who && `, ${who}`}: ${row.outcome}. ${row.detail}`;
}
