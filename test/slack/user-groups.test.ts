import { describe, expect, it } from 'vitest';
import { startUsher } from '../support/slack/scripted-usher.js';

async function start() {
  const usher = await startUsher('http');
  const { workspace, platform } = usher;
  const [ada = '', bo = '', cy = ''] = ['Ada', 'Bo', 'Cy'].map((name) => workspace.addUser(name).id);

  const group = workspace.addGroup('designers', { members: new Set([ada]) });
  const at = [workspace.id, { kind: 'user_group', externalId: group.id }] as const;

  return {
    ...usher,
    ada,
    bo,
    cy,
    group,
    inspect: () => platform.access.inspect(...at),
    holders: () => platform.access.findHolders(...at, [ada, bo, cy], new AbortController().signal),
    give: (...userIds: string[]) => platform.access.give(...at, userIds),
    take: (...userIds: string[]) => platform.access.take(...at, userIds),
  };
}

describe('a user group', () => {
  it('loses nobody to changes made at once, or to a bad id', async () => {
    const { workspace, group, give, take, ada, bo, cy } = await start();
    const guest = workspace.addUser('Di', { guest: 'multi-channel' }).id;
    const gone = workspace.addUser('Ed', { isDeleted: true }).id;

    const [refused] = await Promise.all([give(guest, bo, gone), give(cy)]);
    expect(Object.fromEntries(refused)).toEqual({ [guest]: 'guest_refused', [gone]: 'user_gone' });
    expect(group.members).toEqual(new Set([ada, bo, cy]));

    group.members.add(gone);
    await take(bo);
    expect(group.members).toEqual(new Set([ada, cy]));
  });

  it.each([false, true])(
    'is disabled to empty it, and comes back without its old members (%s)',
    async (takesLists) => {
      const { workspace, group, inspect, holders, give, take, ada, bo } = await start();
      workspace.takesListsForDisabledGroups = takesLists;

      await take(ada);
      expect(group.disabledBy).toBe(workspace.botUser);
      expect(await holders()).toEqual(new Set());
      expect(await inspect()).toEqual({ name: 'designers', isManaged: false });

      expect(await give('UNOBODY')).toEqual(new Map([['UNOBODY', 'user_gone']]));
      expect(group.disabledBy).toBe(workspace.botUser);

      await give(bo);
      expect(group).toMatchObject({ disabledBy: undefined, members: new Set([bo]) });
    },
  );

  it('does not keep its old members when Slack fails just after enabling it', async () => {
    const { standIn, workspace, group, holders, give, take, ada, bo } = await start();
    const { emit } = workspace;
    await take(ada);

    for (const failing of [['usergroups.users.update'], ['usergroups.users.update', 'usergroups.disable']]) {
      Object.assign(workspace, {
        emit() {
          for (const method of failing) standIn.fail(method, { status: 503, times: 1 });
          Object.assign(workspace, { emit });
        },
      });

      await expect(give(bo)).rejects.toMatchObject({ reason: 'unavailable' });
      expect(Boolean(group.disabledBy)).toBe(failing.length === 1);
      expect(await holders()).toEqual(new Set());
    }

    await give(bo);
    expect(group).toMatchObject({ disabledBy: undefined, members: new Set([bo]) });
  });

  it('names each refusal, and leaves alone one that an admin disabled', async () => {
    const { slack, workspace, group, inspect, holders, give, ada, bo } = await start();

    workspace.onlyAdminsManageGroups = true;
    await expect(give(bo)).rejects.toMatchObject({ reason: 'missing_permission' });

    workspace.onlyAdminsManageGroups = false;
    Object.assign(group, { disabledBy: workspace.user(slack.owner.id), isManaged: true });
    await expect(give(bo)).rejects.toMatchObject({ reason: 'target_gone' });
    expect(await inspect()).toMatchObject({ obstacle: 'target_gone', isManaged: true });
    expect(await holders()).toEqual(new Set());
    expect(group.members).toEqual(new Set([ada]));

    workspace.groups.clear();
    await expect(inspect()).rejects.toMatchObject({ reason: 'target_gone' });

    workspace.isOnFreePlan = true;
    await expect(inspect()).rejects.toMatchObject({ reason: 'paid_plan_needed' });
  });
});
