import type { Seen } from '../driver.js';

export interface Served extends Omit<Seen, 'handle'> {
  id: string;
  isPrivate: boolean;
  /** In the order of `buttons`. */
  actions: string[];
}

const BUTTON = /<button[^>]* data-action="([^"]*)"[^>]*>(.*?)<\/button>/gs;

/** Reads the served HTML. Every `<` in users' text is escaped there, so any tag is the page's own. */
export function readMessages(html: string): Served[] {
  return [...html.matchAll(/<article id="([^"]+)"(.*?)<\/header>(.*?)<\/article>/gs)].map(
    ([, id = '', head = '', body = '']) => {
      const buttons = [...body.matchAll(BUTTON)];

      return {
        id,
        isPrivate: head.includes('<span class="only-you">'),
        text: readText(body),
        buttons: buttons.map(([, , label]) => decode(label)),
        actions: buttons.map(([, action]) => decode(action)),
        links: [...body.matchAll(/<a href="([^"]*)"/g)].map(([, url]) => decode(url)),
        // The playground has no way to notify anyone.
        pings: [],
      };
    },
  );
}

function readText(html: string): string {
  const text = html
    .replace(/<button.*?<\/button>/gs, '')
    .replace(/<\/(p|li|h2)>/g, '\n')
    .replace(/<[^>]*>/g, '');
  return decode(text).trim();
}

function decode(escaped = ''): string {
  return escaped.replaceAll('&lt;', '<').replaceAll('&quot;', '"').replaceAll('&amp;', '&');
}
