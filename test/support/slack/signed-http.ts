import { createHmac } from 'node:crypto';
import { request } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import type { Envelope } from './payloads.js';

export interface SignedRequest {
  headers: Record<string, string>;
  body: string;
}

export function signedRequest({ type, payload }: Envelope, secret: string, at = Date.now()): SignedRequest {
  const isJson = type === 'events_api';
  const fields = type === 'interactive' ? { payload: JSON.stringify(payload) } : payload;
  const body = isJson
    ? JSON.stringify(payload)
    : String(new URLSearchParams(fields as Record<string, string>));

  const timestamp = String(Math.floor(at / 1000));
  const signature = createHmac('sha256', secret).update(`v0:${timestamp}:${body}`).digest('hex');

  return {
    body,
    headers: {
      'content-type': isJson ? 'application/json' : 'application/x-www-form-urlencoded',
      'x-slack-request-timestamp': timestamp,
      'x-slack-signature': `v0=${signature}`,
    },
  };
}

/** Resolves with the ack's body. Each delivery has a connection of its own, as from Slack's many servers. */
export function postSigned(
  url: string,
  { headers, body }: SignedRequest,
  signal: AbortSignal,
): Promise<string> {
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers, signal, agent: false }, (response) => {
      if (response.statusCode === 200) return resolve(readText(response));

      response.resume();
      reject(new Error(`The app answered ${response.statusCode}`));
    })
      .on('error', reject)
      .end(body);
  });
}
