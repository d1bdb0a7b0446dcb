import { type Arguments, type Method, refuse } from './refusal.js';
import { describeGroup, type SlackGroup, type Workspace } from './workspace.js';

function findGroup(workspace: Workspace, args: Arguments): SlackGroup {
  if (workspace.isOnFreePlan) refuse('plan_upgrade_required');
  return workspace.groups.get(args.usergroup ?? '') ?? refuse('no_such_subteam');
}

function changing(
  change: (workspace: Workspace, group: SlackGroup, args: Arguments) => Partial<SlackGroup>,
): Method {
  return {
    scope: 'usergroups:write',
    answer(workspace, args) {
      const group = findGroup(workspace, args);
      if (workspace.onlyAdminsManageGroups || group.isManaged) refuse('permission_denied');

      workspace.changeGroup(group, workspace.botUser, change(workspace, group, args));
      return { usergroup: describeGroup(group) };
    },
  };
}

export const GROUP_METHODS: Record<string, Method> = {
  'usergroups.list': {
    scope: 'usergroups:read',
    answer(workspace, args) {
      if (workspace.isOnFreePlan) refuse('plan_upgrade_required');

      const listed = [...workspace.groups.values()].filter(
        (group) => !group.disabledBy || args.include_disabled === 'true',
      );
      return { usergroups: listed.map(describeGroup) };
    },
  },

  'usergroups.users.list': {
    scope: 'usergroups:read',
    answer(workspace, args) {
      const group = findGroup(workspace, args);
      if (group.disabledBy && args.include_disabled !== 'true') refuse('no_such_subteam');

      return { users: [...group.members] };
    },
  },

  'usergroups.users.update': changing((workspace, group, args) => {
    if (!args.users) refuse('no_users_provided', 'a user group cannot be empty');
    if (group.disabledBy && !workspace.takesListsForDisabledGroups) refuse('no_such_subteam');

    const members = new Set(args.users.split(','));
    for (const id of members) {
      const user = workspace.users.get(id);
      if (!user || user.isDeleted || user.teamId !== workspace.id) refuse('invalid_users');
      if (user.guest === 'single-channel') refuse('single_channel_guests_cannot_be_added');
      if (user.guest || user.isBot) refuse('invalid_user');
    }

    return { members };
  }),

  // A disabled group keeps its list.
  'usergroups.disable': changing((workspace) => ({ disabledBy: workspace.botUser })),
  'usergroups.enable': changing(() => ({ disabledBy: undefined })),
};
