import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Refusal } from '../../core/refusal.js';
import { useFormToken, usePath } from './send-page.js';
import type { Refused } from './take-form.js';

const LastTry = createContext<Refused | undefined>(undefined);

/** The id of the refusal, of which a page has one at most. */
export const REFUSAL_ID = 'refusal';

interface FormProps {
  /** One of Usher's paths. Without it, the page's own address. */
  to?: string;
  class?: string;
  hidden?: Record<string, string>;
  /** Shown above the fields, which keep what was typed. */
  refused?: Refused;
  /** The page shows the refusal itself. */
  isSilent?: boolean;
  takesFile?: boolean;
  children: ComponentChildren;
}

/** Every form is one of these, so that it carries what the form guard asks for. */
export function Form({
  to,
  class: className = 'choices',
  hidden,
  refused,
  isSilent,
  takesFile,
  children,
}: FormProps): VNode {
  const action = usePath(to ?? '');
  const fields = Object.entries({ ...hidden, form_token: useFormToken() }).filter(([, value]) => value);

  return (
    <form
      class={className}
      method="post"
      action={to && action}
      enctype={takesFile ? 'multipart/form-data' : undefined}
    >
      {fields.map(([name, value]) => (
        <input type="hidden" name={name} value={value} key={name} />
      ))}
      {refused && !isSilent && <RefusalAlert refusal={refused.refusal} />}
      <LastTry.Provider value={refused}>{children}</LastTry.Provider>
    </form>
  );
}

export function useRefused(): Refused | undefined {
  return useContext(LastTry);
}

/** Takes the focus, so that it is scrolled to and read out with no script. */
export function RefusalAlert({ refusal: { message, extra } }: { refusal: Refusal }): VNode {
  // Refusals name a field as the API spells it.
  const { field = '' } = extra;

  return (
    <p class="alert" id={REFUSAL_ID} role="alert" tabIndex={-1} autofocus>
      {message.replace(field, field.replaceAll('_', ' '))}
    </p>
  );
}

interface FoldProps {
  summary: string;
  isOpen?: boolean;
  children: ComponentChildren;
}

/** Keeps a lesser form out of sight until it is asked for. */
export function Fold({ summary, isOpen, children }: FoldProps): VNode {
  return (
    <details class="fold" open={isOpen}>
      <summary>{summary}</summary>
      <section>{children}</section>
    </details>
  );
}
