import type { VNode } from 'preact';
import { counted } from '../../../core/wording.js';
import { Done } from '../done.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import type { Refused } from '../take-form.js';
import { Frame } from './frame.js';
import { Submit, TextInput } from './inputs.js';
import { Avatar } from './marks.js';
import { type FrameView, teamPath } from './navigation.js';
import { Empty, Panel } from './panel.js';
import { DEEDS } from './team/deeds.js';

interface TeamsProps {
  view: FrameView;
  done?: unknown;
  refused?: Refused;
}

export function TeamsPage({ view, done, refused }: TeamsProps): VNode {
  return (
    <Frame view={view} title="Teams" here="/dashboard/teams">
      <Done deeds={DEEDS} what={done} />
      {view.teams.length === 0 ? (
        <Panel>
          <Empty title="You are on no team yet">
            To join one, open the invite that you were sent. If you are an admin of a workspace, your first
            invite in chat creates its team. Or create one here.
          </Empty>
        </Panel>
      ) : (
        <div class="tiles cards">
          {view.teams.map((team) => (
            <Link class="tile who" to={teamPath(team)} key={team.id}>
              <Avatar name={team.name} />
              <span>
                <strong>{team.name}</strong>
                <span class="hint">{counted(team.memberCount, 'member')}</span>
              </span>
            </Link>
          ))}
        </div>
      )}
      <Panel
        title="Create a team"
        hint="You are its owner, and people join it with an account. For a team with channels or roles, use /team create in chat."
      >
        <Form to="/dashboard/teams" class="form" refused={refused}>
          <TextInput label="Name" name="name" isRequired />
          <TextInput label="Description" name="description" />
          <Submit isPrimary>Create team</Submit>
        </Form>
      </Panel>
    </Frame>
  );
}
