import type { VNode } from 'preact';
import { type RowOutcome, tallyOf, worstFirst } from '../../../../core/imports/list-rows.js';
import { previewImport } from '../../../../core/imports/preview-import.js';
import { runImport, viewImport } from '../../../../core/imports/run-import.js';
import { MAX_PAGE_SIZE } from '../../../../core/limits.js';
import { invalid } from '../../../../core/refusal.js';
import { inviteUrl } from '../../../../core/site.js';
import { requireRole } from '../../../../core/teams/authority.js';
import { counted } from '../../../../core/wording.js';
import { readList } from '../../../../lists/read-list.js';
import { Link } from '../../link.js';
import { FileInput, LinesInput, Submit, TextInput } from '../inputs.js';
import { figure, Pill, Tile, Tiles } from '../marks.js';
import { Panel } from '../panel.js';
import { Paging, Table } from '../table.js';
import { TermInputs } from './invite-parts.js';
import { RolePill, Secret } from './parts.js';
import { startIn, termsIn, textIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame, useScene } from './team-frame.js';
import type { TeamPage } from './team-page.js';

const TONES = { invited: 'success', skipped: 'caution', invalid: 'danger' } as const;

const people = (rows: RowOutcome[]): string => counted(tallyOf(rows).invited, 'person', 'people');

export const importPage: TeamPage = {
  takesFile: true,

  async show({ core, authority }) {
    await requireRole(core.store.read, authority, 'admin', 'import a list');

    return (
      <TeamFrame title="Import" lead="Invite everyone on a list. You see a preview before anything is sent.">
        <ListForm />
      </TeamFrame>
    );
  },

  forms: {
    async preview({ core, actor, team, path }, typed, file) {
      const pasted = textIn(typed, 'list') && typed('list');
      if (file && pasted)
        throw invalid('list', 'That is two lists. Choose a file or paste one, but not both.');

      const list = file ?? pasted;
      if (!list) throw invalid('file', 'There is no list yet. Choose a file, or paste one.');

      const { id, rows } = await previewImport(core, actor, {
        teamId: team.id,
        terms: termsIn(typed, core.clock.now()),
        read: () => readList(list, textIn(typed, 'column')),
      });

      const actions = (
        <>
          <Link class="button" to={path}>
            Start again
          </Link>
          {tallyOf(rows).invited > 0 && (
            <Action form="run" id={id} class="primary">{`Invite ${people(rows)}`}</Action>
          )}
        </>
      );
      return { show: <Report rows={rows} isPreview actions={actions} /> };
    },

    async run({ core, site, actor, path }, typed) {
      const id = textIn(typed, 'id') ?? '';
      const { team, rows } = await runImport(core, actor, id);
      const links = rows.flatMap(({ email, token }) => (token ? `${email}\t${inviteUrl(site, token)}` : []));

      return {
        show: (
          <>
            <p class="alert success" role="status">
              Invited {people(rows)} to {team.name}.
            </p>
            {links.length > 0 && (
              <Panel
                title="Links to pass on"
                hint="This Usher sends no mail, and cannot show these again. They paste into a spreadsheet."
                isFresh
              >
                <Secret id="links" text={links.join('\n')} />
              </Panel>
            )}
            <Report
              rows={rows}
              actions={
                rows.length > MAX_PAGE_SIZE && (
                  <Link to={`${path}/${id}`} isNewTab={links.length > 0}>
                    See every row
                  </Link>
                )
              }
            />
          </>
        ),
      };
    },
  },
};

export const importOutcomesPage: TeamPage = {
  async show({ core, actor, id, here, query }) {
    const { rows } = await viewImport(core, actor, id);
    const lastStart = Math.floor(Math.max(0, rows.length - 1) / MAX_PAGE_SIZE) * MAX_PAGE_SIZE;
    const start = Math.min(startIn(query('cursor')), lastStart);
    const page = {
      previousCursor: start > 0 ? String(Math.max(0, start - MAX_PAGE_SIZE)) : null,
      nextCursor: start + MAX_PAGE_SIZE < rows.length ? String(start + MAX_PAGE_SIZE) : null,
    };

    return (
      <TeamFrame title="Import">
        <Report rows={rows} start={start} />
        <Paging page={page} here={here} />
      </TeamFrame>
    );
  },
};

function ListForm(): VNode | null {
  if (useScene().shown) return null;

  return (
    <Panel>
      <TeamForm name="preview" takesFile>
        <FileInput
          label="A file"
          name="file"
          hint="CSV, TSV, xlsx or text, of up to 5 MB and 10,000 rows."
          isWide
        />
        <LinesInput label="Or paste a list" name="list" placeholder="Ada Lovelace <ada@example.com>" />
        <Disclosure summary="Role, expiry and other terms" form="preview">
          <div class="form">
            <TermInputs />
            <TextInput label="Column of addresses" name="column" hint="Its heading, if several hold some." />
          </div>
        </Disclosure>
        <Submit isPrimary>Preview</Submit>
      </TeamForm>
    </Panel>
  );
}

interface ReportProps {
  rows: RowOutcome[];
  start?: number;
  isPreview?: boolean;
  actions?: VNode | false;
}

function Report({ rows, start = 0, isPreview, actions }: ReportProps): VNode {
  const tally = tallyOf(rows);
  const words = { invited: isPreview ? 'To invite' : 'Invited', skipped: 'Skipped', invalid: 'Invalid' };
  const shown = worstFirst(rows).slice(start, start + MAX_PAGE_SIZE);
  const span = `Rows ${figure(start + 1)} to ${figure(start + shown.length)} of ${figure(rows.length)}, those left out first.`;

  return (
    <>
      <Tiles>
        {(['invited', 'skipped', 'invalid'] as const).map((outcome) => (
          <Tile
            key={outcome}
            label={words[outcome]}
            value={tally[outcome]}
            tone={tally[outcome] > 0 ? TONES[outcome] : undefined}
          />
        ))}
      </Tiles>
      <Panel title={isPreview ? 'Preview: nothing has been sent' : 'Outcomes'} hint={span} actions={actions}>
        <Table
          label="Rows"
          items={shown}
          idOf={(row) => String(shown.indexOf(row))}
          columns={[
            { title: 'Who', cell: ({ email, name }) => <strong>{email ?? name ?? 'Not read'}</strong> },
            { title: 'Line', cell: ({ line }) => <span class="whole">{line}</span> },
            { title: 'Role', cell: ({ role }) => role && <RolePill role={role} /> },
            { title: 'Outcome', cell: ({ outcome }) => <Pill tone={TONES[outcome]}>{words[outcome]}</Pill> },
            { title: 'Detail', cell: ({ detail }) => detail },
          ]}
        />
      </Panel>
    </>
  );
}
