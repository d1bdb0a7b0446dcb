import type { VNode } from 'preact';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import type { InstanceRole, Team } from '../../../store/store.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import { usePath } from '../send-page.js';
import { Avatar } from './marks.js';

export interface FrameView {
  signedIn: SignedIn;
  teams: Team[];
}

export interface Section {
  label: string;
  path: string;
  /** How many things there wait for the viewer. */
  waiting?: number;
}

/** The team whose page this is, with the sections that the viewer may open. */
export interface OpenTeam extends Pick<Team, 'id' | 'name'> {
  sections: Section[];
}

const USERS = { label: 'Users', path: '/dashboard/system/users' };

const SYSTEM: Record<InstanceRole, Section[]> = {
  admin: [
    { label: 'Health', path: '/dashboard/system/health' },
    USERS,
    { label: 'Jobs', path: '/dashboard/system/jobs' },
    { label: 'Routes', path: '/dashboard/system/routes' },
    { label: 'Load test', path: '/dashboard/system/load-test' },
  ],
  moderator: [USERS],
  user: [],
};

export const teamPath = ({ slug }: Pick<Team, 'slug'>): string =>
  `/dashboard/teams/${encodeURIComponent(slug)}`;

interface NavigationProps {
  view: FrameView;
  here: string;
  team?: OpenTeam;
}

/** A side bar. On a phone the sections at hand are a row of tabs, and the rest is on `/dashboard/teams`. */
export function Navigation({ view: { signedIn, teams }, here, team: open }: NavigationProps): VNode {
  const system = SYSTEM[signedIn.account?.role ?? 'user'];
  const name = signedIn.person.name;

  return (
    <header class={open || here.startsWith('/dashboard/system') ? 'sidebar tabbed' : 'sidebar'}>
      <Link to="/dashboard" class="brand">
        <img src={usePath('/assets/icon.svg')} alt="" width={20} height={20} />
        Usher
      </Link>
      <Link to="/dashboard/teams" class="menu">
        {system.length > 0 ? 'Teams and system' : 'Teams'}
      </Link>
      <nav aria-label="Dashboard" id="navigation" data-live>
        <p class="eyebrow">Teams</p>
        {teams.map((team) => (
          <div key={team.id} id={`team-${team.id}`} class={team.id === open?.id ? 'at-hand' : undefined}>
            <Link to={teamPath(team)} class="team">
              <Avatar name={team.name} />
              <span>{team.name}</span>
            </Link>
            {team.id === open?.id && <Sections sections={open.sections} here={here} />}
          </div>
        ))}
        <Link to="/dashboard/teams" class="new-team">
          + New team
        </Link>
        {system.length > 0 && (
          <div class={here.startsWith('/dashboard/system') ? 'system at-hand' : 'system'}>
            <p class="eyebrow">System</p>
            <Sections sections={system} here={here} />
          </div>
        )}
      </nav>
      <div class="viewer">
        <a href={usePath('/account')} aria-label={`${name}: your account`}>
          <Avatar name={name} />
          <span>{name}</span>
        </a>
        <Form to="/logout" class="inline">
          <button class="button quiet small" type="submit">
            Sign out
          </button>
        </Form>
      </div>
    </header>
  );
}

function Sections({ sections, here }: { sections: Section[]; here: string }): VNode {
  const base = usePath('');
  const current = sections.findLast(({ path }) => here.startsWith(path));

  return (
    <ul class="sections">
      {sections.map(({ label, path, waiting = 0 }) => (
        <li key={path}>
          <a href={base + path} aria-current={path === current?.path ? 'page' : undefined}>
            {label}
            {waiting > 0 && <span class="count">{waiting}</span>}
          </a>
        </li>
      ))}
    </ul>
  );
}
