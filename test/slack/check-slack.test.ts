import { expect, it } from 'vitest';
import { checkSlack } from '../../src/slack/check-slack.js';
import { prepareUsher } from '../support/slack/scripted-usher.js';

it('checks each Slack setting, and gives the cure for each failure', async () => {
  const { standIn, workspace, settings, log } = await prepareUsher('socket');
  const check = async (changes = {}) =>
    (await checkSlack({ ...settings, ...changes }, log)).map(
      (found) => `${found.verdict} ${found.subject}: ${found.detail}`,
    );
  const lines = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

  expect(await check()).toEqual(
    lines(/^ok Slack bot token.*Acme/, /^ok Slack scopes/, /^ok Slack app token/),
  );
  expect(await check({ botToken: settings.appToken, appToken: settings.botToken })).toEqual(
    lines(
      /^failure.*refused SLACK_BOT_TOKEN.*xoxb-…/,
      /^failure.*refused SLACK_APP_TOKEN.*connections:write/,
    ),
  );
  expect(
    await check({
      botToken: undefined,
      client: standIn.oauth.client,
      appToken: undefined,
      signingSecret: 's',
    }),
  ).toEqual(lines(/^ok.*\/slack\/install/, /^warning.*PUBLIC_URL/));

  workspace.scopes.delete('groups:write');
  expect(await check()).toContainEqual(expect.stringMatching(/^failure Slack scopes.*lacks groups:write/));

  standIn.goDown();
  expect(await check()).toEqual(lines(/^failure.*check the network/, /^failure.*check the network/));
});
