import type { VNode } from 'preact';

/** The page's script puts it in the reader's zone. */
export function SentAt({ at }: { at: Date }): VNode {
  const iso = at.toISOString();

  return (
    <time dateTime={iso} data-precision="clock">
      {iso.slice(11, 16)} UTC
    </time>
  );
}
