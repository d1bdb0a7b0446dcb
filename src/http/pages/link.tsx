import type { ComponentChildren, VNode } from 'preact';
import { usePath } from './send-page.js';

interface LinkProps {
  /** One of Usher's paths. */
  to: string;
  class?: string;
  /** For a page that shows something only once, and so must stay open. */
  isNewTab?: boolean;
  children: ComponentChildren;
}

export function Link({ to, class: className, isNewTab, children }: LinkProps): VNode {
  return (
    <a class={className} href={usePath(to)} target={isNewTab ? '_blank' : undefined}>
      {children}
    </a>
  );
}
