import { pino } from 'pino';
import type { Finding } from '../../chat/finding.js';
import { readApiUrls } from '../../config.js';
import { checkSlack } from '../../slack/check-slack.js';
import { createAppUrl, REDIRECT_PATH } from '../../slack/manifest.js';
import type { SlackSettings } from '../../slack/slack-settings.js';
import { type Interview, refusal } from './interview.js';
import { publicUrl } from './set-up-public-url.js';
import { setUpSignIn } from './set-up-sign-in.js';

export async function setUpSlack(interview: Interview): Promise<void> {
  const { dialogue } = interview;
  const address = publicUrl(interview);
  const isHttps = /^https:/i.test(address);

  dialogue.say('', 'Slack', '-----');
  const usedHttp = Boolean(
    interview.current('SLACK_SIGNING_SECRET') && !interview.current('SLACK_APP_TOKEN'),
  );
  const usesHttp =
    (isHttps || usedHttp) &&
    !(await dialogue.confirm('Use Socket Mode, in which Slack need not reach Usher?', !usedHttp));

  await interview.settle({
    name: 'SLACK_BOT_TOKEN',
    label: 'Bot User OAuth Token',
    isSecret: true,
    // With a client, each workspace can install the app for itself.
    isOptional: Boolean(interview.current('SLACK_CLIENT_ID')),
    steps: [
      '1. Open this address, pick your workspace and create the app. Its manifest is filled in.',
      '',
      createAppUrl(isHttps ? { publicUrl: address, socketMode: !usesHttp } : {}),
      '',
      '2. Under OAuth & Permissions, install the app and copy the Bot User OAuth Token (xoxb-…).',
    ],
    check: (botToken) => check(interview, { botToken }, ['Slack bot token', 'Slack scopes']),
  });

  await (usesHttp ? askSigningSecret(interview) : askAppToken(interview));

  if (!isHttps) return;

  await setUpSignIn(interview, {
    platform: 'Slack',
    steps: [
      'The Client ID and Client Secret are under Basic Information. They also let other workspaces install the app.',
      'Under OAuth & Permissions, see that these are among the Redirect URLs:',
    ],
    redirectUrls: [`${address}/auth/slack/callback`, address + REDIRECT_PATH],
    checkId: (value) =>
      /^\d+\.\w+$/.test(value)
        ? []
        : [refusal('Client ID', 'It is two numbers with a dot between, unlike the App ID.')],
  });
}

async function askAppToken(interview: Interview): Promise<void> {
  await interview.settle({
    name: 'SLACK_APP_TOKEN',
    label: 'App-Level Token',
    isSecret: true,
    steps: [
      'Under Basic Information, generate an App-Level Token (xapp-…) with the scope connections:write.',
    ],
    check: (appToken) => check(interview, { appToken }, ['Slack app token']),
  });
}

async function askSigningSecret(interview: Interview): Promise<void> {
  const secret = await interview.ask({
    name: 'SLACK_SIGNING_SECRET',
    label: 'Signing Secret',
    isSecret: true,
    steps: ['Under Basic Information, show and copy the Signing Secret.'],
    // Slack has no call that checks one.
    check: (value) =>
      /^(xox|xapp-)/.test(value)
        ? [refusal('Signing Secret', 'That is a token: copy the Signing Secret.')]
        : [],
  });

  // An app token would choose Socket Mode.
  interview.save({ SLACK_SIGNING_SECRET: secret, SLACK_APP_TOKEN: '' });
}

async function check(
  interview: Interview,
  tokens: Partial<SlackSettings>,
  subjects: string[],
): Promise<Finding[]> {
  const settings = { ...tokens, apiUrl: readApiUrls(interview.settings).slack };
  const findings = await checkSlack(settings, pino({ level: 'silent' }));

  return findings.filter(({ subject }) => subjects.includes(subject));
}
