import type { ComponentChildren, VNode } from 'preact';
import { actorOf, type SignedIn } from '../../../accounts/sign-ins.js';
import type { Core } from '../../../core/core.js';
import { listTeamsInSight } from '../../../core/teams/teams-in-sight.js';
import { Head } from '../head.js';
import { usePath } from '../send-page.js';
import { type FrameView, Navigation, type OpenTeam } from './navigation.js';

export async function viewFrame(core: Core, signedIn: SignedIn): Promise<FrameView> {
  return { signedIn, teams: await listTeamsInSight(core, actorOf(signedIn, 'web')) };
}

interface FrameProps {
  view: FrameView;
  /** The heading, and the tab's title, which others may see: so never a team's or a person's name. */
  title: string;
  lead?: ComponentChildren;
  /** The path and query that show this page. Navigation marks it, and a live update fetches it. */
  here: string;
  /** The address of the events after which the page's `Live` parts are renewed. */
  events?: string;
  /** For figures that change with no event: renews them every so many seconds. */
  every?: number;
  /** Beside the heading. */
  actions?: ComponentChildren;
  team?: OpenTeam;
  children: ComponentChildren;
}

/** What every page of the dashboard sits in. */
export function Frame({
  view,
  title,
  lead,
  here,
  events,
  every,
  actions,
  team,
  children,
}: FrameProps): VNode {
  const base = usePath('');

  return (
    <html lang="en">
      <Head
        title={title}
        stylesheets={[
          'dashboard.css',
          team && 'dashboard-team.css',
          here.startsWith('/dashboard/system') && 'dashboard-system.css',
        ]}
      >
        <script type="module" src={`${base}/assets/dashboard.js`} />
      </Head>
      <body
        class="dashboard"
        data-source={base + here}
        data-events={events && base + events}
        data-every={every}
      >
        <a class="skip button" href="#content">
          Skip to the page
        </a>
        <Navigation view={view} here={here} team={team} />
        <main id="content">
          <header class="heading">
            <div id="heading" data-live>
              {team && <p class="eyebrow">{team.name}</p>}
              <h1>{title}</h1>
              {lead && <p class="subtitle">{lead}</p>}
            </div>
            <p class="pulse" id="pulse" role="status" />
            {actions && <div class="toolbar">{actions}</div>}
          </header>
          {children}
        </main>
      </body>
    </html>
  );
}

/** A part that live updates renew. Rows in it need ids, so that focus and open folds stay with their row. */
export function Live({ id, children }: { id: string; children: ComponentChildren }): VNode {
  return (
    <div class="stack" id={id} data-live>
      {children}
    </div>
  );
}
