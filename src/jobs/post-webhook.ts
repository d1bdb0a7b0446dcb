import type { LookupAddress } from 'node:dns';
import { once } from 'node:events';
import { type IncomingMessage, request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import type { LookupFunction } from 'node:net';
import { SECOND } from '../core/time.js';
import { allowedAddresses, PrivateAddressError, type WebhookPolicy } from '../core/webhooks/address-guard.js';
import type { Outcome } from '../core/webhooks/attempts.js';

const TIMEOUT = 10 * SECOND;

const UNTRUSTED =
  'The receiver’s certificate is not trusted. Serve its whole chain, or ask whoever hosts Usher to set NODE_EXTRA_CA_CERTS.';

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'The receiver’s name is not in DNS.',
  ECONNREFUSED: 'The receiver refused the connection.',
  ECONNRESET: 'The receiver closed the connection without answering.',
  EPROTO: 'The receiver does not speak TLS on that port. Check the address.',
  CERT_HAS_EXPIRED: 'The receiver’s certificate has expired. Renew it.',
  ERR_TLS_CERT_ALTNAME_INVALID: 'The receiver’s certificate is for another name. Check the address.',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
};

interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
}

/** One POST on a connection of its own. It follows no redirect, and reads no further than the answer's headers. */
export async function postWebhook(
  policy: WebhookPolicy,
  { url, headers, body }: Post,
  stopping: AbortSignal,
  timeout = TIMEOUT,
): Promise<Outcome> {
  if (policy.isPlayground) return { error: 'No webhook leaves the playground.', isFinal: true };

  const target = new URL(url);
  const patience = new AbortController();
  const { signal } = patience;
  const giveUp = (): void => patience.abort();
  const timer = setTimeout(giveUp, timeout);
  stopping.addEventListener('abort', giveUp);

  try {
    const addresses = await Promise.race([
      allowedAddresses(policy, target),
      once(signal, 'abort').then(() => []),
    ]);
    signal.throwIfAborted();

    const { statusCode = 0, headers: answered } = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = target.protocol === 'https:' ? requestHttps : requestHttp;
      request(target, { method: 'POST', headers, signal, agent: false, lookup: lookupAmong(addresses) })
        .on('response', (response) => resolve(response.destroy()))
        .on('error', reject)
        // An answer of 101 ends the request with neither of those.
        .on('close', () => reject(Object.assign(new Error('Closed'), { code: 'ECONNRESET' })))
        .end(body);
    });
    return { status: statusCode, retryAfterMs: readRetryAfter(answered['retry-after']) };
  } catch (error) {
    // No fault of the receiver's, so it does not count. The job runs again at the next start.
    stopping.throwIfAborted();

    if (signal.aborted) return { error: `The receiver did not answer within ${timeout / SECOND} seconds.` };
    if (error instanceof PrivateAddressError) return { error: error.message };

    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    return { error: CAUSES[code] ?? `The connection failed (${code}).` };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', giveUp);
  }
}

/** The connection's own lookup, which gives only what the guard has just passed. */
function lookupAmong(addresses: LookupAddress[]): LookupFunction {
  return (hostname, { all }, callback) => {
    const [first] = addresses;

    // As a real lookup does, so that a connection that fails at once has its listeners by then.
    setImmediate(() => {
      if (!first) callback(Object.assign(new Error(hostname), { code: 'ENOTFOUND' }), []);
      else if (all) callback(null, addresses);
      else callback(null, first.address, first.family);
    });
  };
}

function readRetryAfter(header = ''): number | undefined {
  return (/^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now()) || undefined;
}
