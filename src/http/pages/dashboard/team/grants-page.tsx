import type { VNode } from 'preact';
import { grantFromOutside } from '../../../../chat/grant-from-outside.js';
import { accessCure } from '../../../../chat/wording/access-cures.js';
import { type AccessTask, listGrants } from '../../../../core/grants/access-state.js';
import { dismissLeftovers, retryAccess } from '../../../../core/grants/access-tasks.js';
import { removeGrant } from '../../../../core/grants/remove-grant.js';
import type { TargetKind } from '../../../../core/grants/target.js';
import { invalid } from '../../../../core/refusal.js';
import { mayAdminister } from '../../../../core/teams/authority.js';
import { listWorkspacesOf } from '../../../../core/teams/list-workspaces.js';
import { someOf } from '../../../../core/wording.js';
import type { Target, Workspace } from '../../../../store/store.js';
import { Live } from '../frame.js';
import { ChoiceInput, Submit, TextInput } from '../inputs.js';
import { When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Table } from '../table.js';
import { choiceIn, textIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';

const KINDS: Record<TargetKind, string> = { channel: 'Channel', user_group: 'User group', role: 'Role' };

const nameOf = ({ kind, name }: Target): string => `${kind === 'channel' ? '#' : '@'}${name}`;

export const grantsPage: TeamPage = {
  async show({ core, actor, authority, team }) {
    const { grants, tasks } = await listGrants(core, actor, team.id);
    const isAdmin = mayAdminister(authority);
    const workspaces = isAdmin ? await listWorkspacesOf(core.store.read, team) : [];

    return (
      <TeamFrame title="Grants" lead="What members get on joining, and lose on leaving">
        <Live id="grants">
          {tasks.map((task) => (
            <Task {...task} key={task.target.id} />
          ))}
          <Panel id="granted">
            <Table
              label="Grants"
              items={grants}
              idOf={({ id }) => id}
              empty={
                <Empty title="Nothing is granted">
                  A grant is a Slack channel or user group, or a Discord role.
                </Empty>
              }
              columns={[
                { title: 'Grant', cell: ({ target }) => <strong>{nameOf(target)}</strong> },
                { title: 'Kind', cell: ({ target }) => KINDS[target.kind] },
                { title: 'Workspace', cell: ({ target }) => target.workspace.name },
                { title: 'Since', cell: ({ createdAt }) => <When at={createdAt} isDay /> },
                isAdmin && {
                  title: 'Actions',
                  isActions: true,
                  cell: ({ id, target }) => (
                    <Disclosure summary="Ungrant" isDanger>
                      <Action form="remove" id={id} subject={nameOf(target)} class="small danger">
                        Yes, take back
                      </Action>
                    </Disclosure>
                  ),
                },
              ]}
            />
          </Panel>
        </Live>
        {workspaces.length > 0 && <NewGrant workspaces={workspaces} />}
      </TeamFrame>
    );
  },

  forms: {
    async add({ core, platforms, actor, team }, typed) {
      const externalId = textIn(typed, 'external_id') ?? '';
      if (!/^[\w-]{1,100}$/.test(externalId))
        throw invalid(
          'external_id',
          'That is not an id. Copy it from the platform: it looks like C0123ABCD.',
        );

      const kind = choiceIn(typed, 'kind', ['channel', 'user_group', 'role']);
      const wanted = { kind, externalId, workspaceId: textIn(typed, 'workspace_id') };
      const { obstacle } = await grantFromOutside(core, platforms, actor, team.id, wanted);

      return obstacle
        ? { show: <p class="alert caution">It is granted, but cannot be given yet. {obstacle}</p> }
        : { done: 'granted' };
    },

    async remove({ core, actor, team }, typed) {
      await removeGrant(core, actor, team.id, { id: textIn(typed, 'id') ?? '' });
      return { done: 'ungranted' };
    },

    async retry({ core, actor, team }, typed) {
      await retryAccess(core, actor, team.id, textIn(typed, 'id') ?? '');
      return { done: 'retried' };
    },

    async dismiss({ core, actor, team }, typed) {
      await dismissLeftovers(core, actor, team.id, textIn(typed, 'id') ?? '');
      return { done: 'dismissed' };
    },
  },
};

function Task({ target, refused, reason, count, names }: AccessTask): VNode {
  const who = someOf({ names, count });
  const actions = (
    <>
      {refused === 'take' && (
        <Action form="dismiss" id={target.id}>
          I have seen to it
        </Action>
      )}
      <Action form="retry" id={target.id} subject={nameOf(target)} class="small primary">
        Retry
      </Action>
    </>
  );

  return (
    <Panel
      id={`task-${target.id}-${refused}-${reason}`}
      title={`Usher could not ${refused === 'give' ? 'give' : 'take back'} ${nameOf(target)}`}
      hint={`It concerns ${who}.`}
      actions={actions}
    >
      <p class="alert caution">{accessCure(reason, target.kind, target.workspace.platform, refused)}</p>
    </Panel>
  );
}

function NewGrant({ workspaces }: { workspaces: Workspace[] }): VNode {
  return (
    <Panel
      title="Add a grant"
      hint="You must be able to give it by hand. In chat, /team grant lets you pick it by name."
    >
      <TeamForm name="add">
        <ChoiceInput
          label="Workspace"
          name="workspace_id"
          options={Object.fromEntries(workspaces.map(({ id, name }) => [id, name]))}
        />
        <ChoiceInput
          label="Kind"
          name="kind"
          options={KINDS}
          value={workspaces[0]?.platform === 'discord' ? 'role' : 'channel'}
        />
        <TextInput label="Its id on the platform" name="external_id" placeholder="C0123ABCD" isRequired />
        <Submit>Grant</Submit>
      </TeamForm>
    </Panel>
  );
}
