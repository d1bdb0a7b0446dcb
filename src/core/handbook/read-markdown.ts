import { composed, oneLine } from '../user-text.js';

const MAX_HEADING_LENGTH = 120;

const FRONT_MATTER = /^(---|\+\+\+)\n+((?:#.*\n+)*[\w-]+ *[:=].*\n(?:.*\n){0,100}?)(?:\1|\.\.\.)(?:\n|$)/;
const FRONT_TITLE = /^title *[:=] *(["']?)([^>|].*)\1$/im;
const FENCE = /^ {0,8}(`{3,}(?=[^`]*$)|~{3,})/;
const HASH_HEADING = /^ {0,3}(#{1,6})(?:[ \t\u3000]|$)(.*)/;
const UNDERLINE = /^ {0,3}(?:={2,}|-{2,})$/;
const RULE = /^ {0,3}(?:[-*_] ?){3,}$/;
const LIST_OR_QUOTE = /^\s*(?:[-*+>|]|\d+[.)])\s/;
/** How plain text marks a heading. */
const CAPITALS = /^(?=.*\p{Lu}{3})[^\p{Ll}\p{Lo}]{3,60}(?<![.!])$/u;

export interface Heading {
  level: number;
  title: string;
}

/** A heading, or a paragraph, list, table or piece of code. */
export type Block = Heading | string;

/** Text as it is stored, whichever editor and system saved it. */
export function cleanText(text: string): string {
  const printable = text
    .replace(/\r{0,2}\n|[\r\v\f\x85\u2028\u2029]/g, '\n')
    .replace(/[^\P{Cc}\t\n]|[\u00ad\u200b\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu, '')
    .replace(/[\u00a0\u202f]/g, ' ');

  return composed(printable)
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trim();
}

/** Reads clean Markdown or plain text. Front matter and comments are left out, as a reader never sees them. */
export function readMarkdown(text: string): { frontTitle?: string; blocks: Block[] } {
  const [frontMatter = '', , fields = ''] = FRONT_MATTER.exec(text) ?? [];
  const blocks = readBlocks(text.slice(frontMatter.length).split('\n'));
  const hasHeadings = blocks.some((block) => typeof block !== 'string');

  return {
    frontTitle: FRONT_TITLE.exec(fields)?.[2],
    blocks: hasHeadings ? blocks : blocks.flatMap(headingInCapitals),
  };
}

function readBlocks(lines: string[]): Block[] {
  const blocks: Block[] = [];
  let open: string[] = [];
  let fence: string | undefined;
  let isInComment = false;

  function close(): void {
    if (open.length > 0) blocks.push(open.join('\n').trim());
    open = [];
  }

  for (const written of lines) {
    if (fence) {
      open.push(written);
      if (written.trim().startsWith(fence) && /^\s*[`~]+$/.test(written)) fence = undefined;
      continue;
    }

    let line: string;
    [line, isInComment] = withoutComments(written, isInComment);
    const [, hashes, title = ''] = HASH_HEADING.exec(line) ?? [];
    const [above = ''] = open;

    if (UNDERLINE.test(line) && open.length === 1 && !LIST_OR_QUOTE.test(above)) {
      blocks.push(...heading(line.includes('=') ? 1 : 2, above));
      open = [];
    } else if (hashes || !line || RULE.test(line)) {
      close();
      if (hashes) blocks.push(...heading(hashes.length, title));
    } else {
      fence = FENCE.exec(line)?.[1];
      open.push(line);
    }
  }

  close();
  return blocks;
}

/** Only a comment that starts its line may run on, as in Markdown. Gives whether one still does. */
function withoutComments(line: string, isInComment: boolean): [rest: string, isInComment: boolean] {
  if ((isInComment || line.trimStart().startsWith('<!--')) && !line.includes('-->')) return ['', true];

  const parts = (isInComment ? `<!--${line}` : line).split('-->');
  const last = parts.pop();
  const kept = parts.map((part) =>
    part.includes('<!--') ? part.slice(0, part.indexOf('<!--')) : `${part}-->`,
  );
  return [[...kept, last].join('').trimEnd(), false];
}

/** One that is too long for a heading is kept as text. */
function heading(level: number, written: string): Block[] {
  if (written.length > 4 * MAX_HEADING_LENGTH) return [written.trim()];

  const title = oneLine(
    written.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/ #+$| \{#[\w-]+\}$|\*\*|`/g, ''),
  );
  if (!title) return [];

  return [title.length > MAX_HEADING_LENGTH ? title : { level, title }];
}

function headingInCapitals(block: Block, index: number, blocks: Block[]): Block[] {
  const [first = '', ...rest] = String(block).split('\n');
  const isHeading = first.length <= MAX_HEADING_LENGTH && CAPITALS.test(first) && !LIST_OR_QUOTE.test(first);
  const isFollowed = rest.length > 0 || index < blocks.length - 1;
  if (!isHeading || !isFollowed) return [block];

  return [...heading(2, first), ...(rest.length > 0 ? [rest.join('\n')] : [])];
}
