import { invalid } from '../../core/refusal.js';

export type Token = Piece & {
  /** The white space before it. */
  gap: string;
};

type Piece =
  /** `uses:`, `uses=`, or the flag `--uses`. The value is in the tokens that follow. */
  | { kind: 'option'; name: string; isFlag: boolean }
  | { kind: 'word'; text: string; isQuoted: boolean }
  /** A mention of a user, channel, role or group, as the platform marked it up. */
  | { kind: 'mention'; text: string };

const CLOSING_QUOTES: Record<string, string> = {
  '"': '"”“',
  '“': '”“"',
  '”': '”"',
  '„': '“”"',
  '«': '»',
  "'": "'’",
  '‘': "’'",
};

const SPACE = /[\s\u200b\u2060]+/y;
const MENTION = /<(?:@[!&]?|#|!)[^<>\s|]+(?:\|[^<>]*)?>/y;
const WRAPPED_ADDRESS = /<((?:https?:\/\/|mailto:|tel:)[^<>\s|]+)(?:\|([^<>]*))?>/iy;
const DASHED_OPTION = /(?:--|[—–])([a-z][a-z_-]*)[:=]?/iy;
/** A colon with a space only before it starts an emoji, as in `Welcome :tada:`. */
const OPTION = /(?!mailto:)([a-z][a-z_-]*)(?:[:=](?!\/\/)|\s=|\s:(?=\s))/iy;
const WORD = new RegExp(
  `(?:${WRAPPED_ADDRESS.source}|.)(?:${WRAPPED_ADDRESS.source}|(?!<[@#!])[^\\s\\u200b\\u2060])*`,
  'isy',
);
const PUNCTUATION = /[,;.]+/y;

/** Splits typed text. Slack's entities are decoded only afterwards, so that a typed `<` never becomes a mention. */
export function tokenise(text: string, isEscaped: boolean): Token[] {
  const decode = isEscaped ? decodeEntities : (plain: string): string => plain;
  const tokens: Token[] = [];
  let position = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  }

  function takeQuoted(): string | null {
    const opening = text[position] ?? '';
    const closing = CLOSING_QUOTES[opening];
    if (!closing) return null;

    // A closing mark ends a word, which tells it from an apostrophe.
    const match = take(new RegExp(`.(.*?)[${closing}](?=[\\s,;]|$)`, 'sy'));
    if (match) return match[1] ?? '';
    if (`'‘`.includes(opening)) return null;

    throw invalid('text', `The quote that opens with ${opening} is never closed. Add the closing mark.`);
  }

  function next(): Piece {
    const isValue = tokens.at(-1)?.kind === 'option' && !/\s/.test(text[position - 1] ?? '');

    const mention = take(MENTION);
    if (mention) {
      take(PUNCTUATION);
      return { kind: 'mention', text: mention[0] };
    }

    const quoted = takeQuoted();
    if (quoted !== null) return { kind: 'word', text: decode(unwrap(quoted)), isQuoted: true };

    const option = isValue ? null : (take(DASHED_OPTION) ?? take(OPTION));
    if (option) {
      const name = (option[1] ?? '').toLowerCase().replaceAll('-', '_');
      return { kind: 'option', name, isFlag: !/[:=]$/.test(option[0]) };
    }

    return { kind: 'word', text: decode(unwrap(take(WORD)?.[0] ?? '')), isQuoted: false };
  }

  for (let gap = take(SPACE); position < text.length; gap = take(SPACE))
    tokens.push({ ...next(), gap: gap?.[0] ?? '' });

  return tokens;
}

/** Gives back what was typed before Slack marked it up. */
function unwrap(text: string): string {
  return unwrapAddresses(text).replace(/<([@#])[^<>\s|]+\|([^<>]+)>/g, '$1$2');
}

export function unwrapAddresses(text: string): string {
  return text.replace(new RegExp(WRAPPED_ADDRESS.source, 'gi'), (_, address: string, label?: string) =>
    label && address.endsWith(label) ? label : address.replace(/^(mailto|tel):/i, ''),
  );
}

export function decodeEntities(text: string): string {
  return text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
}
