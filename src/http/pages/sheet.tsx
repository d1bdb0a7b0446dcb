import type { ComponentChildren, VNode } from 'preact';
import { Head } from './head.js';
import { usePath } from './send-page.js';

interface SheetProps {
  /** For the tab and for link previews, which others may see: so never a team's or a person's name. */
  title: string;
  /** As large as the screen or the paper allows. */
  isPoster?: boolean;
  children: ComponentChildren;
}

/** A page that is one centred card. */
export function Sheet({ title, isPoster, children }: SheetProps): VNode {
  const icon = usePath('/assets/icon.svg');

  return (
    <html lang="en">
      <Head title={title} />
      <body class="page">
        <main class={isPoster ? 'sheet poster' : 'sheet'}>
          <p class="brand">
            <img src={icon} alt="" width={20} height={20} />
            Usher
          </p>
          {children}
        </main>
      </body>
    </html>
  );
}

export function Emblem({ tone, children }: { tone?: 'success' | 'dead'; children: string }): VNode {
  return (
    <div class={tone ? `emblem ${tone}` : 'emblem'} aria-hidden="true">
      {children}
    </div>
  );
}

export function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}'’])[\p{L}\p{N}]/gu) ?? ['#'];
  return letters.slice(0, 2).join('').toUpperCase();
}
