import type { VNode } from 'preact';
import { counted } from '../../../../core/wording.js';
import { Frame, Live } from '../frame.js';
import { Pill, type Tone } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, SearchFilter, Table, withQuery } from '../table.js';
import { SYSTEM, type Visit } from './system-page.js';

const PATH = `${SYSTEM}/routes`;
const TONES: Record<string, Tone> = { POST: 'success', PATCH: 'caution', DELETE: 'danger' };

export async function routesPage({ request, view, asked }: Visit): Promise<VNode> {
  const [search, who] = [asked('search'), asked('who')];
  const words = search?.toLowerCase().split(' ') ?? [];
  const all = request.server.listRoutes();
  const routes = all.filter(({ method, path, summary, access }) => {
    const text = `${method} ${path} ${summary ?? ''}`.toLowerCase();
    return (!who || access === who) && words.every((word) => text.includes(word));
  });
  const callers = Object.fromEntries(all.map(({ access }) => [access, access]));

  return (
    <Frame
      view={view}
      title="Routes"
      lead={`The ${counted(all.length, 'route')} that this Usher serves, and who may call each.`}
      here={withQuery(PATH, { search, who })}
    >
      <Panel>
        <Filters to={PATH}>
          <SearchFilter label="Search routes" name="search" value={search} />
          <ChoiceFilter
            label="Who may call it"
            name="who"
            value={who}
            options={{ '': 'Every caller', ...callers }}
          />
        </Filters>
        <Live id="routes">
          <Table
            label="Routes"
            items={routes}
            idOf={(route) => `route-${all.indexOf(route)}`}
            empty={<Empty title="No route matches">Try fewer words, or every caller.</Empty>}
            columns={[
              {
                title: 'Route',
                cell: ({ method, path }) => (
                  <span class="route">
                    <Pill tone={TONES[method]}>{method}</Pill> <code>{path}</code>
                  </span>
                ),
              },
              { title: 'Callers', cell: ({ access }) => access },
              { title: 'Does', cell: ({ summary }) => summary },
            ]}
          />
        </Live>
      </Panel>
    </Frame>
  );
}
