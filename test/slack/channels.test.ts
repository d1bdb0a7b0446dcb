import { describe, expect, it } from 'vitest';
import { startUsher } from '../support/slack/scripted-usher.js';

const NEVER = new AbortController().signal;

async function start() {
  const usher = await startUsher('http');
  const { workspace, platform } = usher;

  function channel(traits = {}) {
    const state = workspace.addChannel('design', traits);
    const at = [workspace.id, { kind: 'channel', externalId: state.id }] as const;

    return {
      state,
      inspect: (userId?: string) => platform.access.inspect(...at, userId),
      holders: (userIds: string[], signal = NEVER) => platform.access.findHolders(...at, userIds, signal),
      give: (...userIds: string[]) => platform.access.give(...at, userIds),
      take: (...userIds: string[]) => platform.access.take(...at, userIds),
    };
  }

  return { ...usher, channel, ada: workspace.addUser('Ada').id, bo: workspace.addUser('Bo').id };
}

describe('a channel', () => {
  it('is described, with whether someone is in it', async () => {
    const { channel, ada, bo } = await start();
    const shared = channel({ isPrivate: true, isShared: true, hasBot: true, members: new Set([ada]) });

    expect(await shared.inspect(ada)).toEqual({
      name: 'design',
      isEveryone: false,
      isPublic: false,
      user: { isInChannel: true },
    });
    expect((await shared.inspect(bo)).user).toEqual({ isInChannel: false });
    expect(await channel({ isGeneral: true }).inspect()).toMatchObject({ isEveryone: true, isPublic: true });
    expect(await channel({ isArchived: true }).inspect(ada)).toMatchObject({ obstacle: 'target_gone' });
    await expect(channel({ isPrivate: true }).inspect()).rejects.toMatchObject({ reason: 'not_in_channel' });
  });

  it('is given to all who can have it, and taken back, with the bot joining by itself', async () => {
    const { channel, workspace, standIn, ada, bo } = await start();
    const design = channel({ members: new Set([bo]) });
    const gone = workspace.addUser('Cy', { isDeleted: true }).id;
    const guest = workspace.addUser('Di', { guest: 'single-channel' }).id;
    const outsider = workspace.addUser('Eve', { teamId: 'TELSEWHERE' }).id;

    expect(Object.fromEntries(await design.give(gone, ada, bo, guest, outsider, 'UNOBODY'))).toEqual({
      [gone]: 'user_gone',
      [guest]: 'guest_refused',
      [outsider]: 'rejected',
      UNOBODY: 'user_gone',
    });
    expect(design.state.members).toEqual(new Set([ada, bo]));

    await standIn.events.settled();
    design.state.hasBot = false;
    expect(await design.take('UNOBODY', guest, ada)).toEqual(new Map([['UNOBODY', 'user_gone']]));
    expect(design.state.members).toEqual(new Set([bo]));

    standIn.fail('conversations.invite', { error: 'cant_invite', times: 1 });
    expect(await design.give(ada, gone)).toEqual(new Map([[gone, 'user_gone']]));
    expect(design.state.members).toContain(ada);
  });

  it('names each refusal that holds for everyone', async () => {
    const { channel, workspace, standIn, ada, bo } = await start();
    const refuses = (call: Promise<unknown>, reason: string) =>
      expect(call).rejects.toMatchObject({ reason });
    const design = channel({ hasBot: true, members: new Set([ada]) });

    await refuses(channel({ isPrivate: true }).give(ada), 'not_in_channel');
    await refuses(channel({ isPrivate: true }).take(ada), 'not_in_channel');
    await refuses(channel({ isArchived: true }).give(ada), 'target_gone');
    await refuses(channel({ isGeneral: true }).take(ada), 'removal_restricted');

    workspace.restrictsRemoval.public = true;
    await refuses(design.take(ada), 'removal_restricted');

    standIn.fail('conversations.invite', { status: 429, retryAfterSeconds: 9, times: 1 });
    await expect(design.give(bo)).rejects.toMatchObject({ reason: 'unavailable', retryAfterMs: 9000 });

    workspace.scopes.delete('channels:manage');
    await refuses(design.give(bo), 'missing_permission');

    workspace.changeChannel(design.state, 'deleted');
    await standIn.events.settled();
    await refuses(design.give(bo), 'target_gone');
  });

  it('has its holders found across pages and rate limits, until told to stop', async () => {
    const { channel, workspace, standIn, ada } = await start();
    const crowd = Array.from({ length: 450 }, (_, index) => workspace.addUser(`User ${index}`).id);
    const design = channel({ members: new Set(crowd) });

    standIn.fail('conversations.members', { status: 429, retryAfterSeconds: 0, times: 2 });
    expect(await design.holders([ada, ...crowd.slice(1)])).toEqual(new Set(crowd.slice(1)));

    standIn.fail('conversations.members', { status: 429, retryAfterSeconds: 60 });
    await expect(design.holders([ada], AbortSignal.timeout(50))).rejects.toMatchObject({
      reason: 'unavailable',
    });
  });
});

describe('finding who is missing', () => {
  it('asks after a few, lists for many, confirms an absence, and never guesses', async () => {
    const { workspace, standIn, platform, ada } = await start();
    const crowd = Array.from({ length: 450 }, (_, index) => workspace.addUser(`User ${index}`).id);
    const gone = workspace.addUser('Cy', { isDeleted: true }).id;
    const unlisted = workspace.addUser('Di', { isUnlisted: true }).id;
    const missing = (...userIds: string[]) => platform.findMissing(workspace.id, userIds, NEVER);

    expect(await missing(ada, gone, 'UNOBODY')).toEqual(new Set([gone, 'UNOBODY']));
    expect(standIn.calls.splice(0)).not.toContain('users.list');

    standIn.fail('users.list', { status: 429, retryAfterSeconds: 0, times: 1 });
    expect(await missing(...crowd, gone, unlisted, 'UNOBODY')).toEqual(new Set([gone, 'UNOBODY']));
    expect(standIn.calls).toEqual([...Array(4).fill('users.list'), 'users.info', 'users.info']);

    standIn.fail('users.info', { status: 503 });
    await expect(missing(...crowd, unlisted)).rejects.toMatchObject({ reason: 'unavailable' });
  });
});
