import type { RawOptions } from '../platform.js';
import { decodeEntities, unwrapAddresses } from './tokenise.js';

const TEAM = String.raw`(?:(?:--|[—–])team[:= ]|team[:=]) ?("[^"]{1,200}"|“[^”]{1,200}”|[^\s"“]{1,200})`;
const LEADING_TEAM = new RegExp(`^${TEAM}(?:\\s|$)`, 'i');
/** Stricter, since a sentence may end like “who leads the team: Ada?”. */
const TRAILING_TEAM = /\s(?:--team[:= ]|team[:=])("[^"]{1,200}"|“[^”]{1,200}”|[\w-]{1,200})$/i;
const WHOLLY_QUOTED = /^(?:"([^"]*)"|“([^“”]*)”)$/;

/** A sentence may hold colons and lone quotes, so nothing in it is an option but `team:` at either end. */
export function readFreeText(name: string, typed: string, isEscaped: boolean): RawOptions {
  const whole = typed.trim();
  const team = LEADING_TEAM.exec(whole) ?? TRAILING_TEAM.exec(whole);
  const rest = team ? whole.slice(0, team.index) + whole.slice(team.index + team[0].length) : whole;
  const sentence = rest.trim().replace(new RegExp(`^${name}[:=]\\s*`, 'i'), '');

  const plain = (text: string): string => {
    const bare = unwrapAddresses(text.replace(WHOLLY_QUOTED, '$1$2'));
    return isEscaped ? decodeEntities(bare) : bare;
  };
  return { ...(sentence && { [name]: plain(sentence) }), ...(team?.[1] && { team: plain(team[1]) }) };
}
