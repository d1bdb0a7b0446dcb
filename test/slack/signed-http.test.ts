import { describe, expect, it } from 'vitest';
import { startUsher } from '../support/slack/scripted-usher.js';
import { type SignedRequest, signedRequest } from '../support/slack/signed-http.js';

const TEN_MINUTES = 600_000;

const post = (url: string, request: Partial<SignedRequest>) =>
  fetch(`${url}/slack/events`, { method: 'POST', ...request });

describe('the signed route', () => {
  it('answers 401 to a wrong, missing, stale or future signature, and does nothing', async () => {
    const { slack, standIn, platform, chat, url } = await startUsher('http');
    const delivery = standIn.command(slack.scene(slack.owner), '/members');
    const good = signedRequest(delivery, standIn.signingSecret);

    const requests = [
      signedRequest(delivery, 'another secret'),
      signedRequest(delivery, standIn.signingSecret, Date.now() - TEN_MINUTES),
      signedRequest(delivery, standIn.signingSecret, Date.now() + TEN_MINUTES),
      { ...good, body: `${good.body}&text=more` },
      { ...good, headers: { ...good.headers, 'x-slack-request-timestamp': 'soon' } },
      { body: good.body },
      {},
    ];
    for (const request of requests) expect((await post(url, request)).status).toBe(401);

    await platform.stop();
    expect(chat.heard).toEqual([]);
    expect(standIn.calls).toEqual(['auth.test']);
  });

  it('answers the challenge with which Slack checks the address', async () => {
    const { standIn, url } = await startUsher('http');
    const payload = { type: 'url_verification', challenge: 'abc' };

    const response = await post(url, signedRequest({ type: 'events_api', payload }, standIn.signingSecret));

    expect(await response.json()).toEqual({ challenge: 'abc' });
  });

  it.each([{}, { actions: [] }, { type: 'block_actions', actions: [{}] }])(
    'answers 400 to the signed body %j, which is no delivery',
    async (payload) => {
      const { standIn, url } = await startUsher('http');

      const response = await post(
        url,
        signedRequest({ type: 'interactive', payload }, standIn.signingSecret),
      );

      expect(response.status).toBe(400);
    },
  );

  it('does not exist in Socket Mode', async () => {
    const { url } = await startUsher('socket');

    expect((await post(url, {})).status).toBe(404);
  });
});
