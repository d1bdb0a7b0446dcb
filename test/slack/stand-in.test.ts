import { WebClient } from '@slack/web-api';
import { describe, expect, it } from 'vitest';
import { renderCard } from '../../src/slack/render-card.js';
import { sendResponse } from '../../src/slack/send-message.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { DONE } from '../support/slack/scripted-usher.js';

describe('the stand-in', () => {
  it('refuses a sixth use of a response URL, and reports it on closing', async () => {
    const slack = await startSlackDriver('http');
    const { payload } = slack.standIn.command(slack.scene(slack.owner), '/members');
    const respond = () => sendResponse(String(payload.response_url), { card: DONE, replaces: false });

    for (let use = 0; use < 5; use++) await respond();

    await expect(respond()).rejects.toThrow('used_url');
    await expect(slack.close()).rejects.toThrow('used_url');
  });

  it('enforces scopes and the limits of Block Kit', async () => {
    const slack = await startSlackDriver('http');
    const client = new WebClient(slack.workspace.botToken, { slackApiUrl: slack.env.SLACK_API_URL });
    const message = renderCard(DONE);
    const blocks = Array(51).fill(message.blocks[0]);
    slack.workspace.scopes.delete('users:read');

    await expect(client.users.info({ user: slack.owner.id })).rejects.toThrow('missing_scope');
    await expect(client.chat.postMessage({ ...message, channel: slack.general.id, blocks })).rejects.toThrow(
      'invalid_blocks',
    );
    await expect(slack.close()).rejects.toThrow('chat.postMessage');
  });
});
