import type { LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import ipaddr from 'ipaddr.js';
import { invalid } from '../refusal.js';
import { SECOND } from '../time.js';

const MAX_URL_LENGTH = 500;
const LOOKUP_PATIENCE = 2 * SECOND;

/** The only part of IPv6 that is given out. Elsewhere lie old ways to write an IPv4 address, like `::127.0.0.1`. */
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** Where this instance's webhooks may go. */
export interface WebhookPolicy {
  /** Then none goes anywhere, and no name is looked up. */
  isPlayground: boolean;
  /** Also allows plain http. */
  allowsPrivate: boolean;
  resolve(hostname: string): Promise<LookupAddress[]>;
}

export class PrivateAddressError extends Error {
  constructor(hostname: string) {
    super(
      `${hostname} is a private or reserved address. Use a public one, or ask whoever hosts Usher to set WEBHOOK_ALLOW_PRIVATE.`,
    );
  }
}

/** The addresses that a connection to this URL may use. It must use no others: a second lookup could answer otherwise. */
export async function allowedAddresses(policy: WebhookPolicy, { hostname }: URL): Promise<LookupAddress[]> {
  const address = hostname.replace(/^\[|\]$/g, '');
  const family = isIP(address);
  if (!policy.allowsPrivate && /(^|\.)localhost\.?$/.test(hostname)) throw new PrivateAddressError(hostname);

  const found = family ? [{ address, family }] : policy.isPlayground ? [] : await policy.resolve(hostname);
  if (!policy.allowsPrivate && !found.every(isPublic)) throw new PrivateAddressError(hostname);

  return found;
}

/** A receiver's URL as it is kept. Never call this in a transaction: it waits for DNS. */
export async function checkedWebhookUrl(policy: WebhookPolicy, typed: string): Promise<string> {
  const text = typed.trim();
  const url = !/[\s\p{Cc}]/u.test(text) && URL.canParse(text) ? new URL(text) : null;

  if (!url || !/^https?:$/.test(url.protocol))
    throw invalid('url', 'The url must be a whole web address, like https://example.com/usher.');
  if (url.href.length > MAX_URL_LENGTH)
    throw invalid(
      'url',
      `The url has ${url.href.length} characters. Shorten it to ${MAX_URL_LENGTH} or fewer.`,
    );
  if (url.username || url.password)
    throw invalid(
      'url',
      'The url holds a user name or password. Leave them out, and check the signature instead.',
    );

  // A name that does not resolve yet may be saved, since each connection is checked again.
  await Promise.race([
    allowedAddresses(policy, url),
    setTimeout(LOOKUP_PATIENCE, null, { ref: false }),
  ]).catch((error: unknown) => {
    if (error instanceof PrivateAddressError) throw invalid('url', error.message);
  });
  if (url.protocol === 'http:' && !policy.allowsPrivate)
    throw invalid('url', 'Events hold people’s names and addresses, so the url must start with https://.');

  url.hash = '';
  return url.href;
}

function isPublic({ address }: LookupAddress): boolean {
  if (!ipaddr.isValid(address)) return false;

  const parsed = ipaddr.parse(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}
