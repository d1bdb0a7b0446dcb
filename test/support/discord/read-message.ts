import type { Seen } from '../driver.js';
import { buttonsOf, type MessageBody } from './message-rules.js';
import type { Message, World } from './world.js';

/** The footer of a reply that comes in parts. */
export const PART_NUMBER = /\n-# \((\d+)\/(\d+)\)$/;

/** Each button as it was when read, so that a stale one can still be pressed. */
export type Handle = { message: Message; label: string; customId: string }[];

type Rule = [RegExp, (match: string[]) => string];

/** Messages as Discord's client would show them, read from the markup that was really sent. */
export function readMessages(world: World, messages: Message[]): Seen {
  const links: string[] = [];
  const texts = messages.map(({ body }) => show(world, (body.content ?? '').replace(PART_NUMBER, ''), links));
  const handle: Handle = messages.flatMap((message) =>
    buttonsOf(message.body).map(({ label, custom_id }) => ({ message, label, customId: custom_id })),
  );

  return {
    text: texts.join('\n').replaceAll('\u200b', ''),
    buttons: handle.map((button) => button.label),
    links,
    pings: messages.flatMap(({ body }) => pings(body)),
    handle,
  };
}

function show(world: World, markup: string, links: string[]): string {
  const inner = (text = '') => show(world, text, links);
  const link = (url = '', shown = url) => {
    links.push(url);
    return shown;
  };

  const rules: Rule[] = [
    [/\\([^\dA-Za-z\s])/y, ([, character = '']) => character],
    [/```(?:\w*\n)?(.+?)\n?```/sy, ([, code = '']) => code],
    [/(`+)(.*?[^`])\1(?!`)/sy, ([, , code = '']) => code],
    [/^ *(?:-#|#{1,3}|>>>|>|[-*]|\d+\.) +/my, () => ''],
    [/\[([^\]]+)\]\(<?(https?:[^\s)>]+)>?\)/y, ([, label, url]) => link(url, inner(label))],
    [/<([^\s:>]+:\/[^\s>]+)>/y, ([, url]) => link(url)],
    [/(?:https?|steam):\/\/[^\s<]*[^\s<.,:;"')\]]/iy, ([url]) => link(url)],
    [/discord(?:\.gg|(?:app)?\.com\/invite)\/\w+/iy, ([url]) => link(url)],
    [/<t:(-?\d+)(?::(\w))?>/y, ([, seconds, style]) => showTime(Number(seconds), style)],
    [/<#(\d+)>/y, ([, id = '']) => `#${world.rooms.get(id)?.name ?? 'unknown'}`],
    [/<@[!&]?(\d+)>/y, ([, id = '']) => `@${world.accounts.get(id)?.name ?? 'unknown'}`],
    [/(\*\*|__|~~|\|\||\*|_)((?:\\.|[^\\])+?)\1/sy, ([, , text]) => inner(text)],
    [/./sy, ([character = '']) => character],
  ];

  let shown = '';
  for (let at = 0; at < markup.length; ) {
    for (const [pattern, replace] of rules) {
      pattern.lastIndex = at;
      const match = pattern.exec(markup);
      if (!match) continue;

      shown += replace(match);
      at += match[0].length;
      break;
    }
  }
  return shown;
}

function showTime(seconds: number, style = 'f'): string {
  const iso = new Date(seconds * 1000).toISOString();
  return /d/i.test(style) ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
}

/** Discord finds mentions in the raw text, so no markup hides one: only `allowed_mentions` does. */
function pings({ content = '', allowed_mentions: allowed }: MessageBody): string[] {
  return [...content.matchAll(/@(everyone|here)|<@(&|!)?(\d+)>/g)].flatMap(([, crowd, mark, id = '']) => {
    const kind = mark === '&' ? 'roles' : 'users';
    const isAllowed =
      !allowed || allowed.parse?.includes(crowd ? 'everyone' : kind) || allowed[kind]?.includes(id);
    return isAllowed ? [crowd ?? id] : [];
  });
}
