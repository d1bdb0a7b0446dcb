import type { ComponentChildren, VNode } from 'preact';
import { initials } from '../sheet.js';

export type Tone = 'success' | 'caution' | 'danger' | 'accent';

const HUES = 6;
const DAY_FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const TIME_FORMAT = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: 'UTC',
});

export const figure = (value: number): string => value.toLocaleString('en');

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export function Pill({ tone, children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={tone ? `pill ${tone}` : 'pill'}>{children}</span>;
}

export function Avatar({ name }: { name: string }): VNode {
  const hue = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % HUES;

  return <span class={`avatar hue-${hue}`} data-initials={initials(name)} aria-hidden="true" />;
}

/** In UTC, until the script puts it in the reader's zone. */
export function When({ at, isDay }: { at: Date; isDay?: boolean }): VNode {
  return (
    <time dateTime={at.toISOString()} data-local={isDay ? 'day' : 'time'}>
      {isDay ? DAY_FORMAT.format(at) : `${TIME_FORMAT.format(at)} UTC`}
    </time>
  );
}

export function Progress({ done, total, label }: { done: number; total: number; label: string }): VNode {
  return (
    <span class="progress">
      <progress value={done} max={Math.max(total, 1)} aria-label={label} />
      <span>
        {figure(done)} of {figure(total)}
      </span>
    </span>
  );
}

export function Tiles({ children }: { children: ComponentChildren }): VNode {
  return <dl class="tiles">{children}</dl>;
}

interface TileProps {
  label: string;
  value: number | string;
  note?: ComponentChildren;
  tone?: Tone;
}

export function Tile({ label, value, note, tone }: TileProps): VNode {
  return (
    <div class={tone ? `tile ${tone}` : 'tile'}>
      <dt>{label}</dt>
      <dd class="value">{typeof value === 'number' ? figure(value) : value}</dd>
      {note && <dd class="hint">{note}</dd>}
    </div>
  );
}
