import type { ComponentChildren, VNode } from 'preact';
import { useFormToken, usePath } from './send-page.js';

interface FormProps {
  /** One of Usher's paths. Without it, the page's own address. */
  to?: string;
  class?: string;
  hidden?: Record<string, string>;
  children: ComponentChildren;
}

/** Every form is one of these, so that it carries what the form guard asks for. */
export function Form({ to, class: className = 'choices', hidden, children }: FormProps): VNode {
  const action = usePath(to ?? '');
  const fields = Object.entries({ ...hidden, form_token: useFormToken() }).filter(([, value]) => value);

  return (
    <form class={className} method="post" action={to && action}>
      {fields.map(([name, value]) => (
        <input type="hidden" name={name} value={value} key={name} />
      ))}
      {children}
    </form>
  );
}
