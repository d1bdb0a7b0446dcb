import type { VNode } from 'preact';
import { allOf } from '../../../../core/wording.js';
import { isWell, runCheck } from '../../../../watch/health.js';
import { Frame, Live } from '../frame.js';
import { capitalised } from '../marks.js';
import { Panel } from '../panel.js';
import { StatePill } from './state-pill.js';
import { SYSTEM, type Visit } from './system-page.js';

export async function healthPage({ parts, view }: Visit): Promise<VNode> {
  const components = await Promise.all(parts.checks.map(runCheck));
  const unwell = components.filter((each) => !isWell(each)).map(({ name }) => capitalised(name));
  const lead =
    unwell.length === 0
      ? 'Everything is well.'
      : `${allOf(unwell)} ${unwell.length === 1 ? 'needs' : 'need'} a look.`;

  return (
    <Frame view={view} title="Health" lead={lead} here={`${SYSTEM}/health`} every={5}>
      <Live id="components">
        <div class="columns">
          {components.map(({ name, state, detail }) => (
            <Panel
              key={name}
              id={`component-${name}`}
              title={capitalised(name)}
              actions={<StatePill state={state} />}
            >
              <p>{detail}</p>
            </Panel>
          ))}
        </div>
      </Live>
    </Frame>
  );
}
