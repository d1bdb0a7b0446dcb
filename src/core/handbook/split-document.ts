import { type Block, type Heading, readMarkdown } from './read-markdown.js';

export const MAX_PASSAGE_LENGTH = 1_000;

/** Where a long text is cut, best first. */
const BREAKS = [/\n/g, /[.!?] |[。！？]/g, /\s/g];

export interface Piece {
  heading: string | null;
  text: string;
}

const isHeading = (block: Block | undefined): block is Heading => typeof block === 'object';

/** The title that a clean text gives itself, and its passages. None of them runs past a heading. */
export function splitDocument(text: string): { title?: string; pieces: Piece[] } {
  const { frontTitle, blocks } = readMarkdown(text);
  const [top, another] = blocks.filter(isHeading).filter(({ level }) => level === 1);
  const titleHeading = top === blocks[0] && !another ? top : undefined;

  const pieces: Piece[] = [];
  let trail: Heading[] = [];
  let open: Piece | undefined;

  for (const [index, block] of blocks.entries()) {
    if (block === titleHeading) continue;

    if (isHeading(block)) {
      trail = [...trail.filter(({ level }) => level < block.level), block];
      open = undefined;

      // With nothing under it, the heading is all that was said.
      const next = blocks[index + 1];
      if (!next || (isHeading(next) && next.level <= block.level))
        pieces.push({ heading: headingOf(trail), text: block.title });
      continue;
    }

    for (const part of cutToFit(block)) {
      if (open && `${open.text}\n\n${part}`.length <= MAX_PASSAGE_LENGTH) open.text += `\n\n${part}`;
      else {
        open = { heading: headingOf(trail), text: part };
        pieces.push(open);
      }
    }
  }
  return { title: frontTitle ?? titleHeading?.title, pieces };
}

const headingOf = (trail: Heading[]): string | null => trail.map(({ title }) => title).join(' › ') || null;

function cutToFit(text: string): string[] {
  const parts: string[] = [];
  let rest = text;

  while (rest.length > MAX_PASSAGE_LENGTH) {
    const end = lastBreakIn(rest.slice(0, MAX_PASSAGE_LENGTH));
    parts.push(rest.slice(0, end).trim());
    rest = rest.slice(end).trimStart();
  }
  return [...parts, rest].filter(Boolean);
}

function lastBreakIn(text: string): number {
  for (const pattern of BREAKS) {
    const at = [...text.matchAll(pattern)].at(-1)?.index ?? 0;
    if (at > text.length / 3) return at + 1;
  }
  return text.isWellFormed() ? text.length : text.length - 1;
}
