import { describe, expect, it } from 'vitest';
import { card, text } from '../../src/chat/cards.js';
import { DONE, prepareUsher, startUsher } from '../support/slack/scripted-usher.js';

async function start() {
  const usher = await startUsher('http');
  return { ...usher, message: { workspaceId: usher.workspace.id, card: DONE, key: 'done' } };
}

describe('finding a user', () => {
  it('tells bots, deactivated users, outsiders and unknown ids apart', async () => {
    const { workspace, platform } = await start();
    const standing = async (traits: object) =>
      (await platform.findUser(workspace.id, workspace.addUser('Ada', traits).id))?.standing;

    expect(await standing({})).toBe('active');
    expect(await standing({ isBot: true })).toBe('bot');
    expect(await standing({ id: 'USLACKBOT' })).toBe('bot');
    expect(await standing({ isDeleted: true })).toBe('deactivated');
    expect(await standing({ teamId: 'TELSEWHERE' })).toBe('outsider');
    expect(await platform.findUser(workspace.id, 'UNOBODY')).toBeNull();
  });

  it('gives an address only when this workspace has confirmed it', async () => {
    const { workspace, platform } = await start();
    const email = async (traits: object) => {
      const { id } = workspace.addUser('Ada', { email: 'ada@example.com', ...traits });
      return (await platform.findUser(workspace.id, id))?.email;
    };

    expect(await email({})).toBe('ada@example.com');
    expect(await email({ isEmailConfirmed: false })).toBeUndefined();
    expect(await email({ teamId: 'TELSEWHERE' })).toBeUndefined();
  });

  it('finds by address only a user who has confirmed it, and takes no failure for an absence', async () => {
    const { standIn, workspace, platform } = await start();
    const find = (email: string) => platform.findUserByAddress?.(workspace.id, email);
    const ada = workspace.addUser('Ada', { email: 'ada@example.com' });
    workspace.addUser('Bo', { email: 'bo@example.com', isEmailConfirmed: false });
    workspace.addUser('Cy', { email: 'cy@example.com', isDeleted: true });

    expect(await find('ada@example.com')).toMatchObject({ externalId: ada.id, email: 'ada@example.com' });
    for (const name of ['bo', 'cy', 'nobody']) expect(await find(`${name}@example.com`)).toBeNull();

    standIn.fail('users.lookupByEmail', { status: 429, retryAfterSeconds: 7, times: 1 });
    await expect(find('ada@example.com')).rejects.toMatchObject({ retryAfterMs: 7000 });

    workspace.scopes.delete('users:read.email');
    await expect(find('ada@example.com')).rejects.toThrow('missing_scope');
  });

  it('shares one call among those who ask at once', async () => {
    const { slack, standIn, workspace, platform } = await start();

    await Promise.all([1, 2, 3].map(() => platform.findUser(workspace.id, slack.owner.id)));

    expect(standIn.calls).toEqual(['auth.test', 'users.info']);
  });
});

describe('sending', () => {
  it('edits a DM in place', async () => {
    const { slack, platform, message } = await start();

    const messageId = await platform.sendDirect(slack.owner.id, message);
    await platform.editDirect(messageId, { ...message, card: card('info', text`Half-way, @here.`) });

    expect(await slack.directMessages(slack.owner)).toMatchObject([{ text: 'Half-way, @here.', pings: [] }]);
  });

  it('says why a DM is refused', async () => {
    const { slack, workspace, platform, message } = await start();
    const gone = workspace.addUser('Bo', { isDeleted: true });
    await slack.closeDirectMessages(slack.owner);

    await expect(platform.sendDirect(slack.owner.id, message)).rejects.toMatchObject({ reason: 'dm_closed' });
    await expect(platform.sendDirect(gone.id, message)).rejects.toMatchObject({ reason: 'user_gone' });
  });

  it('says why a post is refused', async () => {
    const { workspace, platform, message } = await start();
    const post = (traits: object) => platform.post(workspace.addChannel('design', traits).id, message);

    await expect(post({ isPrivate: true })).rejects.toMatchObject({ reason: 'not_in_channel' });
    await expect(post({ isArchived: true })).rejects.toMatchObject({ reason: 'channel_gone' });
  });

  it.each([
    [
      { status: 429, retryAfterSeconds: 7 },
      { reason: 'unavailable', retryAfterMs: 7000 },
    ],
    [{ status: 502 }, { reason: 'unavailable' }],
    [{ error: 'internal_error' }, { reason: 'unavailable' }],
    [{ error: 'token_revoked' }, { reason: 'unavailable' }],
    [{ error: 'ekm_access_denied' }, { reason: 'rejected', message: 'Slack answered ekm_access_denied' }],
  ])('turns %j into %j, and does not try again', async (fault, expected) => {
    const { slack, standIn, platform, message } = await start();
    standIn.fail('chat.postMessage', { ...fault, times: 1 });

    await expect(platform.post(slack.general.id, message)).rejects.toMatchObject(expected);
    expect(standIn.calls).toEqual(['auth.test', 'chat.postMessage']);
  });

  it('is worth another try before Usher has connected, but not for a workspace with no token', async () => {
    const { slack, workspace, platform, chat } = await prepareUsher('http');
    const post = (workspaceId: string) =>
      platform.post(slack.general.id, { workspaceId, card: DONE, key: 'a' });

    await expect(post(workspace.id)).rejects.toMatchObject({ reason: 'unavailable' });
    await platform.start(chat);
    await expect(post('TELSEWHERE')).rejects.toMatchObject({ reason: 'rejected' });
  });
});
