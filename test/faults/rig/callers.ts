import type { Seen } from '../../support/driver.js';
import type { Host } from './host.js';

/** A caller who hears nothing for this long gives up, and cannot know what became of the request. */
const CHAT_PATIENCE_MS = 6000;
const HUNG_AFTER_MS = 30_000;

/** What a caller may conclude. `fault` is an answer that Usher must never give. */
export interface Answer {
  verdict: 'done' | 'refused' | 'unavailable' | 'silence' | 'fault';
  text: string;
}

const DONE_IN_CHAT = /^(Welcome!|You are already on|Removed |Invited |Your link to )/;
const REFUSED_IN_CHAT = /is full|ran out|is not on|already has a live invite|is already on|ended after/;
const UNAVAILABLE_IN_CHAT = /Try again in a (moment|minute)/i;

export async function overHttp(host: Host, token: string, line: string, body?: object): Promise<Answer> {
  const { life } = host;
  if (life.aborted) return { verdict: 'silence', text: line };

  try {
    const [method, path] = line.split(' ');
    const response = await fetch(`${host.url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(HUNG_AFTER_MS),
    });
    const text = await response.text();

    if (response.ok) return { verdict: 'done', text };
    if (response.status === 503 && JSON.parse(text).code === 'unavailable')
      return { verdict: 'unavailable', text };
    if (/team_full|invite_used_up|already_|removed_from_team|is not on/.test(text))
      return { verdict: 'refused', text };
    return { verdict: 'fault', text: `${line}: ${response.status} ${text}` };
  } catch (error) {
    const hasHung = (error as Error).name === 'TimeoutError';
    return { verdict: hasHung ? 'fault' : 'silence', text: `${line}: ${error}` };
  }
}

export async function inChat(
  { life }: Host,
  talk: () => Promise<Seen>,
  patienceMs = CHAT_PATIENCE_MS,
): Promise<Answer> {
  const seen = await new Promise<Seen | undefined>((resolve) => {
    const timer = setTimeout(end, patienceMs);
    function end(reply?: Seen) {
      clearTimeout(timer);
      life.removeEventListener('abort', giveUp);
      resolve(reply);
    }
    const giveUp = () => end();

    if (life.aborted) return giveUp();
    life.addEventListener('abort', giveUp);
    talk().then(end, giveUp);
  });
  if (!seen) return { verdict: 'silence', text: '' };

  const text = [seen.text, ...seen.links].join('\n');
  if (DONE_IN_CHAT.test(text)) return { verdict: 'done', text };
  if (UNAVAILABLE_IN_CHAT.test(text)) return { verdict: 'unavailable', text };
  return { verdict: REFUSED_IN_CHAT.test(text) ? 'refused' : 'fault', text };
}

export function tokenIn(text: string) {
  return /\b[a-z\d]{43}\b/i.exec(text)?.[0];
}
