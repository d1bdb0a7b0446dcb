import type { ComponentChildren, VNode } from 'preact';

interface PanelProps {
  title?: string;
  hint?: ComponentChildren;
  /** Beside the title. */
  actions?: ComponentChildren;
  id?: string;
  children?: ComponentChildren;
}

export function Panel({ title, hint, actions, id, children }: PanelProps): VNode {
  return (
    <section class="panel" id={id}>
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
