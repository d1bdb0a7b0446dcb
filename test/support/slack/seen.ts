import type { Seen } from '../driver.js';
import type { Inline, MessageBody, SlackButton } from './message-rules.js';
import type { SlackView } from './views.js';
import type { SlackMessage, Workspace } from './workspace.js';

/** The buttons are those of the moment of reading, so that a stale one can still be pressed. */
export interface Handle {
  message: SlackMessage;
  buttons: SlackButton[];
}

export interface ViewHandle {
  view: SlackView;
  buttons: SlackButton[];
}

/** Reads a message as Slack's client would show it. */
export function see(workspace: Workspace, message: SlackMessage): Seen & { handle: Handle } {
  const { blocks, text } = message.body;
  const { seen, buttons } = read(workspace, blocks, liveInFallback(message.body));

  return { ...seen, ...(blocks.length === 0 && { text }), handle: { message, buttons } };
}

/** Reads a Home tab or a modal. A form's fields show as their labels. */
export function seeView(workspace: Workspace, view: SlackView): Seen & { handle: ViewHandle } {
  const { seen, buttons } = read(workspace, view.body.blocks, { links: [], pings: [] });
  return { ...seen, handle: { view, buttons } };
}

function read(
  workspace: Workspace,
  blocks: SlackView['body']['blocks'],
  { links, pings }: Pick<Seen, 'links' | 'pings'>,
) {
  function show(element: Inline): string {
    switch (element.type) {
      case 'text':
        return element.text;
      case 'emoji':
        return '';
      case 'link':
        links.push(element.url);
        return element.text ?? element.url;
      case 'channel':
        return `#${workspace.channels.get(element.channel_id)?.name ?? 'unknown'}`;
      case 'user':
        pings.push(element.user_id);
        return `@${workspace.users.get(element.user_id)?.name}`;
      case 'broadcast':
        pings.push(element.range);
        return `@${element.range}`;
      case 'date': {
        const [day = '', time = ''] = new Date(element.timestamp * 1000).toISOString().split('T');
        return element.format.includes('{time}') ? `${day} ${time.slice(0, 5)} UTC` : day;
      }
    }
  }

  const lines = blocks.flatMap((block) => {
    if (block.type === 'header') return [block.text.text];
    if (block.type === 'input') return [block.label.text];
    if (block.type !== 'rich_text') return [];

    return block.elements
      .flatMap((paragraph): { elements: Inline[] }[] =>
        paragraph.type === 'rich_text_list' ? paragraph.elements : [paragraph],
      )
      .map(({ elements }) => elements.map(show).join('').trim());
  });

  const buttons = blocks.flatMap((block) => (block.type === 'actions' ? block.elements : []));

  const seen = {
    text: lines.join('\n'),
    buttons: buttons.map((button) => button.text.text),
    links: [...new Set(links)],
    pings: [...new Set(pings)],
  };

  return { seen, buttons };
}

/** The top-level text notifies people even when blocks are shown in its place. */
function liveInFallback({ text, parse, link_names }: MessageBody): Pick<Seen, 'links' | 'pings'> {
  const all = (pattern: RegExp) => [...text.matchAll(pattern)].map(([whole, part]) => part ?? whole);

  const links = all(/<([a-z]+:[^|>]+)[^>]*>/g);
  if (parse !== 'none') links.push(...all(/(?:https?:\/\/|www\.)[^\s<>|]+/g));

  const pings = all(/<[@!](?!date\^)([^|>]+)[^>]*>/g);
  if (link_names || parse === 'full') pings.push(...all(/@(here|channel|everyone)\b/g));

  return { links, pings };
}
