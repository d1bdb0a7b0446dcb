import type { VNode } from 'preact';

const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });

export function Moment({ at }: { at: Date }): VNode {
  return <time dateTime={at.toISOString()}>{FORMAT.format(at)} UTC</time>;
}
