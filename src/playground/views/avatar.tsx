import type { VNode } from 'preact';
import type { Person } from '../directory.js';

/** As many as the stylesheet has `.hue-*` classes. */
const HUES = 6;

/** With no person, Usher's own. */
export function Avatar({ person }: { person?: Person | undefined }): VNode {
  if (!person) return <img class="avatar" src="assets/icon.svg" alt="" />;

  const initials = person.user.name.match(/(?<!\S)\p{L}/gu) ?? ['?'];

  return (
    <span class={`avatar hue-${person.position % HUES}`} aria-hidden="true">
      {initials.slice(0, 2).join('')}
    </span>
  );
}
