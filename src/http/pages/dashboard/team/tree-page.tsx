import type { VNode } from 'preact';
import { outlineTree, type Twig } from '../../../../core/members/outline-tree.js';
import { counted } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { Avatar, figure, Pill } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Paging } from '../table.js';
import { RolePill } from './parts.js';
import { startIn } from './read-typed.js';
import { TeamFrame, useScene } from './team-frame.js';
import type { TeamPage } from './team-page.js';

export const treePage: TeamPage = {
  async show({ core, actor, team, path, here, query }) {
    const wanted = { under: query('under'), start: startIn(query('cursor')) };
    const { ancestors, tops, previous, next } = await outlineTree(core, actor, team.id, wanted);
    const focus = ancestors.at(-1);
    const page = { previousCursor: previous?.toString() ?? null, nextCursor: next?.toString() ?? null };

    return (
      <TeamFrame title="Invite tree" lead="Who let whom in, the largest branches first">
        <Live id="tree">
          <Panel>
            {focus && (
              <nav class="trail" aria-label="Above this branch">
                <Link to={path}>The whole team</Link>
                {ancestors.slice(0, -1).map(({ id, name }) => (
                  <Link to={`${path}?under=${id}`} key={id}>
                    {name}
                  </Link>
                ))}
              </nav>
            )}
            <div class="tree">
              {focus && <Node twig={focus} />}
              <ul>
                {tops.map((twig) => (
                  <Limb twig={twig} key={twig.id} />
                ))}
              </ul>
            </div>
            {focus?.childCount === 0 && <Empty title="They have let nobody in" />}
            {!focus && previous === null && tops.every(({ size }) => size === 0) && (
              <Empty title="No branches yet">
                Whoever joins by an invite shows under the one who made it.
              </Empty>
            )}
          </Panel>
          <Paging page={page} here={here} />
        </Live>
      </TeamFrame>
    );
  },
};

function Limb({ twig }: { twig: Twig }): VNode {
  const { path } = useScene().visit;
  const unshown = twig.childCount - twig.children.length;

  return (
    <li id={`twig-${twig.id}`}>
      <Node twig={twig} />
      {twig.children.length > 0 && (
        <ul>
          {twig.children.map((child) => (
            <Limb twig={child} key={child.id} />
          ))}
          {unshown > 0 && (
            <li>
              <Link class="node more" to={`${path}?under=${twig.id}`}>
                {figure(unshown)} more
              </Link>
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

function Node({ twig: { id, personId, name, role, isMember, size } }: { twig: Twig }): VNode {
  const { home, path, team } = useScene().visit;

  return (
    <div class="node">
      <Avatar name={name} />
      <strong>{isMember ? <Link to={`${home}/members/${personId}`}>{name}</Link> : name}</strong>
      {isMember ? role !== 'member' && <RolePill role={role} /> : <Pill>Gone</Pill>}
      {size > 0 && (
        <span class="progress">
          <progress value={size} max={team.memberCount} aria-label="Share of the team" />
          <Link to={`${path}?under=${id}`}>{counted(size, 'member')}</Link>
        </span>
      )}
    </div>
  );
}
