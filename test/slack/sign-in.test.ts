import { describe, expect, it } from 'vitest';
import { prepareUsher } from '../support/slack/scripted-usher.js';

const ATTEMPT = { redirectUri: 'https://usher.test/auth/slack/callback', state: 'state', nonce: 'nonce' };

async function start() {
  const { slack, standIn, platform } = await prepareUsher('http', {}, { oauth: true });
  const { signIn } = platform;
  if (!signIn) throw new Error('The platform offers no sign-in');

  const consent = async (user = slack.owner) => {
    slack.signInAs(user);
    const url = signIn.authorizeUrl({ ...ATTEMPT, workspaceId: slack.workspace.id });
    return new URL(await slack.consent(url, 'allow')).searchParams.get('code') ?? '';
  };

  return {
    slack,
    standIn,
    signIn,
    consent,
    prove: async (user = slack.owner) => signIn.prove(await consent(user), ATTEMPT),
  };
}

describe('Sign in with Slack', () => {
  it('proves a user and their own workspace, with only a verified address', async () => {
    const { slack, prove } = await start();
    const ada = await slack.addUser('Ada', { email: 'ada@example.com' });

    expect(await prove(ada)).toEqual({
      user: { externalId: ada.id, name: 'Ada', email: 'ada@example.com' },
      workspace: { platform: 'slack', externalId: slack.workspace.id, name: 'Acme' },
    });

    slack.workspace.user(ada.id).isEmailConfirmed = false;
    expect((await prove(ada)).user.email).toBeUndefined();
    expect((await prove(await slack.addStranger('Eve'))).workspace?.name).toBe('Elsewhere');
  });

  it('tells an outage from a code or a token that proves nothing', async () => {
    const { standIn, signIn, consent, prove } = await start();
    const rejected = { reason: 'rejected' };

    standIn.fail('/openid/connect/keys', { status: 503, times: 1 });
    await expect(prove()).rejects.toMatchObject({ reason: 'unavailable' });

    const code = await consent();
    await signIn.prove(code, ATTEMPT);
    await expect(signIn.prove(code, ATTEMPT)).rejects.toMatchObject(rejected);

    for (const claims of [
      { iss: 'https://elsewhere.test' },
      { aud: 'another app' },
      { exp: 1 },
      { exp: undefined },
      { nonce: 'another' },
      { 'https://slack.com/team_id': undefined },
    ]) {
      standIn.oauth.claims = claims;
      await expect(prove()).rejects.toMatchObject(rejected);
    }

    standIn.oauth.claims = {};
    standIn.oauth.tamper = (idToken) =>
      idToken.replace(/[^.]+$/, (signature) => 'A'.repeat(signature.length));
    await expect(prove()).rejects.toMatchObject(rejected);
  });
});
