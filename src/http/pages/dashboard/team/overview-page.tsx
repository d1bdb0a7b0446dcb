import type { VNode } from 'preact';
import { listAudit } from '../../../../core/audit/list-audit.js';
import { listGrants } from '../../../../core/grants/access-state.js';
import { mayAdminister, mayInvite, mayPolice } from '../../../../core/teams/authority.js';
import { PERIODS, type Period, type TeamStats, teamStats } from '../../../../core/teams/team-stats.js';
import { counted } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { usePath } from '../../send-page.js';
import { Live } from '../frame.js';
import { figure, Tile, Tiles } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Activity } from './audit-page.js';
import { AcceptanceChart, JoinsChart } from './charts.js';
import { TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

const RECENT_ENTRIES = 5;
const LENGTHS: Record<Period, string> = { month: '30 days', quarter: '13 weeks', year: '52 weeks' };

export const overviewPage: TeamPage = {
  async show(visit) {
    const { core, actor, authority, team, home, query } = visit;
    const period = PERIODS.find((each) => each === query('period')) ?? 'month';

    const stats = await teamStats(core, actor, team.id, period);
    const { tasks } = await listGrants(core, actor, team.id);
    const recent =
      mayAdminister(authority) && (await listAudit(core, actor, team.id, { limit: RECENT_ENTRIES }));
    const invite = (
      <Link class="button primary" to={`${home}/invites`}>
        Invite people
      </Link>
    );

    return (
      <TeamFrame title="Overview" lead={team.description} actions={mayInvite(authority) && invite}>
        <Live id="overview">
          {tasks.length > 0 && (
            <p class="alert caution" id="tasks">
              A platform refused to change some people’s access.{' '}
              <Link to={`${home}/grants`}>See what to do</Link>
            </p>
          )}
          <Figures visit={visit} stats={stats} period={period} />
          <Charts visit={visit} stats={stats} period={period} />
          {recent && (
            <Panel title="Lately" actions={<Link to={`${home}/audit`}>The whole audit trail</Link>}>
              <Activity entries={recent.items} />
            </Panel>
          )}
        </Live>
      </TeamFrame>
    );
  },
};

interface PartProps {
  visit: Visit;
  stats: TeamStats;
  period: Period;
}

const totalOf = (joins: TeamStats['joins']): number => joins.reduce((sum, { count }) => sum + count, 0);
const hasInvites = ({ authority }: Visit): boolean => mayPolice(authority) || mayInvite(authority);

function Figures({ visit, stats: { team, joins, links }, period }: PartProps): VNode {
  const { seatLimit, memberCount, requestCount } = team;
  const seats =
    seatLimit === null ? 'No seat limit' : `${counted(Math.max(0, seatLimit - memberCount), 'seat')} free`;
  const requests = <Link to={`${visit.home}/requests`}>Approve or deny</Link>;

  return (
    <Tiles>
      <Tile label="Members" value={memberCount} note={seats} />
      <Tile label="Joins" value={totalOf(joins)} note={`In the last ${LENGTHS[period]}`} />
      {hasInvites(visit) && (
        <Tile
          label={mayPolice(visit.authority) ? 'Links made' : 'Links you made'}
          value={links.made}
          note={`${figure(links.live)} live, ${counted(links.uses, 'use')} in all`}
        />
      )}
      {mayAdminister(visit.authority) && (
        <Tile
          label="Requests"
          value={requestCount}
          note={requestCount > 0 ? requests : 'Nobody is waiting'}
        />
      )}
    </Tiles>
  );
}

function Charts({ visit, stats, period }: PartProps): VNode {
  const home = usePath(visit.home);
  const periods = (
    <nav class="segments" aria-label="Period">
      {PERIODS.map((each) => (
        <a href={`${home}?period=${each}`} aria-current={each === period} key={each}>
          {LENGTHS[each]}
        </a>
      ))}
    </nav>
  );

  return (
    <div class="charts">
      <Panel
        title="Joins over time"
        hint={`By ${stats.stepDays === 1 ? 'day' : 'week'}, in UTC`}
        actions={periods}
      >
        {totalOf(stats.joins) > 0 ? <JoinsChart {...stats} /> : <Empty title="Nobody joined in this time" />}
      </Panel>
      {hasInvites(visit) && (
        <Panel
          title={mayPolice(visit.authority) ? 'Invites accepted' : 'Your invites accepted'}
          hint={`Personal invites of the last ${LENGTHS[period]}`}
        >
          {stats.personal.made > 0 ? (
            <AcceptanceChart {...stats} />
          ) : (
            <Empty title="None made">Invite someone by name or address, and see here what came of it.</Empty>
          )}
        </Panel>
      )}
    </div>
  );
}
