import { describe, expect, it } from 'vitest';
import { eventEnvelope } from '../support/slack/events.js';
import { MODES, startUsher } from '../support/slack/scripted-usher.js';

const FIVE_MINUTES = 300_000;

describe.each(MODES)('events over %s', (mode) => {
  it('tells the chat layer what concerns this workspace, and nothing else', async () => {
    const { slack, standIn, workspace, chat } = await startUsher(mode);
    const ada = workspace.addUser('Ada');
    const outsider = workspace.addUser('Eve', { teamId: 'TELSEWHERE' });
    const design = workspace.addChannel('design', {
      isPrivate: true,
      members: new Set([ada.id, outsider.id]),
    });
    const group = workspace.addGroup('designers');

    workspace.emit({ type: 'team_join', user: workspace.describeUser(ada) });
    workspace.setInChannel(design, workspace.botUser, true);
    workspace.setInChannel(design, ada, false);
    workspace.setDeactivated(ada, true);
    workspace.changeChannel(design, 'archive');
    workspace.changeGroup(group, ada, { disabledBy: ada });

    workspace.setInChannel(design, outsider, false);
    workspace.setDeactivated(outsider, true);
    workspace.changeGroup(group, workspace.botUser, { disabledBy: undefined });
    workspace.emit({ type: 'tokens_revoked', tokens: { oauth: [ada.id] } });
    workspace.emit({ type: 'user_change' });
    standIn.addWorkspace('Other').uninstall();
    await slack.uninstall();

    expect(chat.events).toMatchObject([
      { kind: 'connected', workspace: { platform: 'slack', externalId: workspace.id, name: 'Acme' } },
      { kind: 'user-present', user: { externalId: ada.id, name: 'Ada', standing: 'active' } },
      { kind: 'target-changed', targetId: design.id },
      { kind: 'left-channel', userId: ada.id, channelId: design.id },
      { kind: 'user-gone', userId: ada.id, reason: 'deactivated' },
      { kind: 'target-changed', targetId: design.id },
      { kind: 'target-changed', targetId: group.id },
      { kind: 'uninstalled' },
      { kind: 'uninstalled' },
    ]);
  });

  it('does not ack what it failed to record, and does not trust a late repeat', async () => {
    const { slack, standIn, workspace, chat } = await startUsher(mode);
    const { hear } = chat;
    const user = { ...workspace.describeUser(workspace.user(slack.owner.id)), deleted: true };
    const deactivation = eventEnvelope(workspace, { type: 'user_change', user }, Date.now() - FIVE_MINUTES);

    chat.hear = () => Promise.reject(new Error('The database is busy'));
    expect(await standIn.offer(eventEnvelope(workspace, { type: 'app_uninstalled' }), 200)).toBe(false);

    chat.hear = hear;
    await standIn.deliver(deactivation);
    await standIn.deliver(eventEnvelope(workspace, { type: 'app_uninstalled' }, Date.now() - FIVE_MINUTES));

    expect(chat.events.map(({ kind }) => kind)).toEqual(['connected', 'user-present']);
  });
});
