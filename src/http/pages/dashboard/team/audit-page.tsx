import type { VNode } from 'preact';
import { readPeriod } from '../../../../chat/parsing/read-period.js';
import { type DescribedEntry, placeOf } from '../../../../core/audit/describe-entries.js';
import { type AuditFilters, listAudit } from '../../../../core/audit/list-audit.js';
import { AUDIT_GROUPS } from '../../../../core/audit/match-actions.js';
import { exportList } from '../../../../core/exports/export-list.js';
import { orRefusal, Refusal } from '../../../../core/refusal.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { Avatar, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, Paging, SearchFilter } from '../table.js';
import { Action, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

const GROUPS = {
  '': 'Everything',
  ...Object.fromEntries(
    AUDIT_GROUPS.map((group) => [group, `About ${group === 'team' ? 'the team' : `${group}s`}`]),
  ),
};

function filtersOf({ core, query }: Visit): AuditFilters {
  return {
    action: query('action'),
    inviteId: query('invite'),
    personId: query('person'),
    actorId: query('actor'),
    ...readPeriod({ since: query('since'), until: query('until') }, core.clock.now()),
  };
}

export const auditPage: TeamPage = {
  async show(visit) {
    const { core, actor, team, path, here, query } = visit;
    const list = async () =>
      listAudit(core, actor, team.id, { ...filtersOf(visit), cursor: query('cursor') });

    // A mistake in a filter is shown beside the filters, where it can be put right.
    const entries = await orRefusal(list());
    if (entries instanceof Refusal && entries.code !== 'invalid_input') throw entries;

    return (
      <TeamFrame title="Audit trail" lead="Who did what, newest first">
        <Filters to={path}>
          <ChoiceFilter label="Subject" name="action" value={query('action')} options={GROUPS} />
          <SearchFilter label="An invite’s id" name="invite" value={query('invite')} />
          <label>
            From <input type="date" name="since" value={query('since')} />
          </label>
          <label>
            To <input type="date" name="until" value={query('until')} />
          </label>
          {['person', 'actor'].map(
            (name) =>
              query(name) && (
                <p class="narrowed" key={name}>
                  <input type="hidden" name={name} value={query(name)} />
                  Only what was done {name === 'actor' ? 'by' : 'to'} one person.{' '}
                  <Link to={path}>Show everyone</Link>
                </p>
              ),
          )}
        </Filters>
        <Live id="audit">
          {entries instanceof Refusal ? (
            <p class="alert" role="alert">
              {entries.message}
            </p>
          ) : (
            <>
              <Panel title="Entries" actions={<Action form="export">Export as CSV</Action>}>
                <Activity entries={entries.items} />
              </Panel>
              <Paging page={entries} here={here} />
            </>
          )}
        </Live>
      </TeamFrame>
    );
  },

  forms: {
    export: async (visit) => ({
      file: await exportList(visit.core, visit.actor, visit.team.id, 'audit', filtersOf(visit)),
    }),
  },
};

export function Activity({ entries }: { entries: DescribedEntry[] }): VNode {
  if (entries.length === 0)
    return <Empty title="Nothing matches">Try a longer time, or fewer filters.</Empty>;

  return (
    <ul class="activity">
      {entries.map((entry) => (
        <li id={`entry-${entry.id}`} key={entry.id}>
          <Avatar name={entry.actor?.name ?? 'Usher'} />
          <span>{entry.sentence}</span>
          <span class="hint">
            {placeOf(entry)} · <When at={entry.at} />
          </span>
        </li>
      ))}
    </ul>
  );
}
