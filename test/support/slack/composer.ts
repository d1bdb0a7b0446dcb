import { commandName } from '../../../src/chat/command-names.js';
import { commandSpec, isCommandName } from '../../../src/chat/command-table.js';
import type { Options } from '../driver.js';
import { handleOf, type Workspace } from './workspace.js';

const LINKABLE = /(https?:\/\/[^\s<>"“”]*[^\s<>"“”.,)]|[\w.+-]+@[\w-]+(?:\.[\w-]+)+)/;
const PICKED = /(<[@#][A-Z0-9]+>)/;

/** A command as it leaves Slack. */
export interface Composed {
  command: string;
  text: string;
}

/** Types a command of the table as a person would. */
export function composeCommand(workspace: Workspace, name: string, options: Options): Composed {
  if (!isCommandName(name)) throw new Error(`The command table has no "${name}"`);

  const specs = commandSpec(name).options;
  const bare = Object.keys(specs).filter((option) => specs[option]?.bare && option in options);
  const named = Object.keys(options).filter((option) => !bare.includes(option));
  const typed = (option: string) => typeValue(workspace, options[option] ?? '');

  const [command = '', ...subcommand] = commandName({ platform: 'slack' }, name).split(' ');
  const words = [...subcommand, ...bare.map(typed), ...named.map((option) => `${option}:${typed(option)}`)];
  return { command, text: words.join(' ') };
}

/** Types a whole line. `<@id>` and `<#id>` stand for names picked from Slack's menu. */
export function composeLine(workspace: Workspace, line: string): Composed {
  const [, command = '', rest = ''] = /^(\S*)\s*(.*)$/s.exec(line) ?? [];
  const parts = rest
    .split(PICKED)
    .map((part, index) => (index % 2 === 1 ? mention(workspace, part.slice(2, -1)) : escapeTyped(part)));

  return { command, text: parts.join('') };
}

function typeValue(workspace: Workspace, value: Options[string]): string {
  if (Array.isArray(value)) return value.map((one) => typeValue(workspace, one)).join(' ');
  if (typeof value === 'object') return mention(workspace, value.id);

  const text = String(value);
  if (/^[^\s"]+$/.test(text)) return escapeTyped(text);

  return escapeTyped(text.includes('"') ? `“${text}”` : `"${text}"`);
}

function mention(workspace: Workspace, id: string): string {
  const channel = workspace.channels.get(id);
  if (channel) return `<#${id}|${channel.isPrivate ? '' : channel.name}>`;

  const group = workspace.groups.get(id);
  if (group) return `<!subteam^${id}|@${group.handle}>`;

  const user = workspace.users.get(id);
  return user ? `<@${id}|${handleOf(user)}>` : `<@${id}>`;
}

function escapeTyped(text: string): string {
  const parts = text.split(LINKABLE).map((part, index) => {
    const escaped = part.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    if (index % 2 === 0) return escaped;

    return part.includes('://') ? `<${escaped}>` : `<mailto:${escaped}|${escaped}>`;
  });

  return parts.join('');
}
