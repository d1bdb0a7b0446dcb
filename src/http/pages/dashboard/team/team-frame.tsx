import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { mayAdminister, mayInvite, mayPolice } from '../../../../core/teams/authority.js';
import { Done } from '../../done.js';
import { Form, RefusalAlert } from '../../form.js';
import type { Refused } from '../../take-form.js';
import { Frame } from '../frame.js';
import type { FrameView, Section } from '../navigation.js';
import { DEEDS } from './deeds.js';
import type { Visit } from './team-page.js';

/** What came of the form that led here. */
export interface News {
  done?: string;
  shown?: VNode;
  failed?: { form: string; refused: Refused };
}

interface SceneValue extends News {
  visit: Visit;
  view: FrameView;
}

export const Scene = createContext<SceneValue | null>(null);

export function useScene(): SceneValue {
  const scene = useContext(Scene);
  if (!scene) throw new Error('A team’s page was rendered outside serveTeamPages.');

  return scene;
}

/** Only what to offer. Each page asks the core again. */
function sectionsOf({ core, authority, team, home }: Visit): Section[] {
  const isAdmin = mayAdminister(authority);

  return [
    { label: 'Overview', path: home },
    { label: 'Roster', path: `${home}/members` },
    (mayInvite(authority) || mayPolice(authority)) && { label: 'Invites', path: `${home}/invites` },
    isAdmin && { label: 'Requests', path: `${home}/requests`, waiting: team.requestCount },
    isAdmin && mayInvite(authority) && { label: 'Import', path: `${home}/import` },
    { label: 'Invite tree', path: `${home}/tree` },
    isAdmin && { label: 'Audit trail', path: `${home}/audit` },
    team.homeWorkspaceId !== null && { label: 'Grants', path: `${home}/grants` },
    isAdmin && { label: 'Webhooks', path: `${home}/webhooks` },
    authority.role !== null && { label: 'Handbook', path: `${home}/handbook` },
    core.assistant !== undefined &&
      (team.assistantEnabled || isAdmin) && { label: 'Assistant', path: `${home}/assistant` },
    isAdmin && { label: 'Settings', path: `${home}/settings` },
  ].filter((section) => section !== false);
}

interface TeamFrameProps {
  title: string;
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  every?: number;
  children: ComponentChildren;
}

export function TeamFrame({ children, ...props }: TeamFrameProps): VNode {
  const { visit, view, done, shown, failed } = useScene();
  const { id, name } = visit.team;

  return (
    <Frame
      {...props}
      view={view}
      here={visit.here}
      events={`/events?team=${id}`}
      team={{ id, name, sections: sectionsOf(visit) }}
    >
      <Done deeds={DEEDS} what={done} />
      {failed && <RefusalAlert refusal={failed.refused.refusal} />}
      {shown}
      {children}
    </Frame>
  );
}

interface TeamFormProps {
  /** Its key among the page's `forms`. */
  name: string;
  class?: string;
  hidden?: Record<string, string>;
  takesFile?: boolean;
  children: ComponentChildren;
}

/** Keeps the page's query, so that a list is where it was afterwards. */
export function TeamForm({ name, class: className = 'form', ...props }: TeamFormProps): VNode {
  const { visit, failed } = useScene();
  const to = `${visit.path}/${name}${visit.here.slice(visit.path.length)}`;

  return (
    <Form
      {...props}
      to={to}
      class={className}
      refused={failed?.form === name ? failed.refused : undefined}
      isSilent
    />
  );
}

interface ActionProps {
  form: string;
  /** Of the row that it acts on. */
  id?: string;
  /** What it acts on, for those who cannot see the row. */
  subject?: string;
  class?: string;
  children: string;
}

/** A form that is one button. */
export function Action({ form, id = '', subject, class: className = 'small', children }: ActionProps): VNode {
  return (
    <TeamForm name={form} class="inline" hidden={{ id }}>
      <button class={`button ${className}`} type="submit" aria-label={subject && `${children} ${subject}`}>
        {children}
      </button>
    </TeamForm>
  );
}

interface DisclosureProps {
  summary: string;
  /** The form in it, whose refusal opens it. */
  form?: string;
  isDanger?: boolean;
  children: ComponentChildren;
}

/** Keeps a lesser form, or the last step of something grave, out of sight until it is asked for. */
export function Disclosure({ summary, form, isDanger, children }: DisclosureProps): VNode {
  const { failed } = useScene();

  return (
    <details class={isDanger ? 'disclosure danger' : 'disclosure'} open={failed && failed.form === form}>
      <summary>{summary}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
