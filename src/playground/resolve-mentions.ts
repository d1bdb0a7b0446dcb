import type { Directory } from './directory.js';

const QUOTED = /"[^"]*"|“[^”]*”/u;
const MENTION = /(?<=^|[\s,;:=])([@#])([\p{L}\p{N}_@.-]*[\p{L}\p{N}_])/u;
const QUOTED_OR_MENTION = new RegExp(`${QUOTED.source}|${MENTION.source}`, 'gu');

/** Does what a chat client does: `@ada` becomes `<@id>`, `#general` `<#id>`. Unknown names and quotes stay. */
export function resolveMentions(text: string, directory: Directory): string {
  return text.replace(QUOTED_OR_MENTION, (typed, sign?: string, name?: string) => {
    if (!name) return typed;

    const id =
      sign === '@' ? directory.personByHandle(name)?.user.externalId : directory.channelByName(name)?.id;
    return id ? `<${sign}${id}>` : typed;
  });
}
