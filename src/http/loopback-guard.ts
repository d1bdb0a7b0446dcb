import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../core/refusal.js';

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/;
const LOOPBACK_HOST = /^(localhost|\[::1\]|127(\.\d{1,3}){3})(:\d+)?$/i;
const PROXY_HEADER = /^(forwarded|via|x-forwarded-.*|x-real-ip|cf-connecting-ip|true-client-ip)$/;

/** The playground lets anyone be anyone, so it must not be reached from outside by a proxy or a borrowed host name. */
export function requireLoopback(address: string | undefined, headers: IncomingHttpHeaders): void {
  const isDirect = !Object.keys(headers).some((name) => PROXY_HEADER.test(name));
  if (isDirect && LOOPBACK_ADDRESS.test(address ?? '') && LOOPBACK_HOST.test(headers.host ?? '')) return;

  throw new Refusal(
    'forbidden',
    'This playground answers only on its own machine. To share it, start Usher with --playground; to run for real, set PUBLIC_URL.',
  );
}
