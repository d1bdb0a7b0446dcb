import type { ComponentChildren, VNode } from 'preact';

interface PanelProps {
  title?: string;
  hint?: ComponentChildren;
  /** Beside the title. */
  actions?: ComponentChildren;
  id?: string;
  /** It holds what a form has just made. */
  isFresh?: boolean;
  children?: ComponentChildren;
}

export function Panel({ title, hint, actions, id, isFresh, children }: PanelProps): VNode {
  return (
    <section class={isFresh ? 'panel fresh' : 'panel'} id={id}>
      {title && (
        <header>
          <div>
            <h2>{title}</h2>
            {hint && <p class="hint">{hint}</p>}
          </div>
          {actions && <div class="toolbar">{actions}</div>}
        </header>
      )}
      {children}
    </section>
  );
}

/** Says what would be here, and how it gets here. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}
