import type { ComponentChildren, VNode } from 'preact';
import { usePath } from './send-page.js';

interface LinkProps {
  /** One of Usher's paths. */
  to: string;
  class?: string;
  children: ComponentChildren;
}

export function Link({ to, class: className, children }: LinkProps): VNode {
  return (
    <a class={className} href={usePath(to)}>
      {children}
    </a>
  );
}
