import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import { REFUSAL_ID, useRefused } from '../form.js';

interface InputProps {
  label: string;
  name: string;
  value?: string | number | null;
  hint?: string;
  /** Takes a whole row of its form. */
  isWide?: boolean;
}

interface Control {
  id: string;
  name: string;
  'aria-invalid'?: true;
  'aria-describedby'?: string;
}

/** After a refusal, its control holds what was typed. */
function Labelled({
  label,
  name,
  value,
  hint,
  isWide,
  children,
}: InputProps & { children(control: Control, value: string): VNode }): VNode {
  const id = `${useId()}-${name}`;
  const refused = useRefused();
  const isAtFault = refused?.refusal.extra.field === name || undefined;
  const describedBy = isAtFault ? REFUSAL_ID : hint && `${id}-hint`;

  return (
    <div class={isWide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      {children(
        { id, name, 'aria-invalid': isAtFault, 'aria-describedby': describedBy },
        refused ? refused.typed(name) : String(value ?? ''),
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

export function TextInput({
  placeholder,
  isRequired,
  ...props
}: InputProps & { placeholder?: string; isRequired?: boolean }): VNode {
  return (
    <Labelled {...props}>
      {(control, value) => (
        <input
          type="text"
          {...control}
          value={value}
          placeholder={placeholder}
          required={isRequired}
          autocomplete="off"
        />
      )}
    </Labelled>
  );
}

export function LinesInput({ placeholder, ...props }: InputProps & { placeholder?: string }): VNode {
  return (
    <Labelled {...props} isWide>
      {(control, value) => <textarea {...control} value={value} placeholder={placeholder} rows={2} />}
    </Labelled>
  );
}

export function FileInput(props: InputProps): VNode {
  return <Labelled {...props}>{(control) => <input type="file" {...control} />}</Labelled>;
}

/** `options` are the words for each value. */
export function ChoiceInput({ options, ...props }: InputProps & { options: Record<string, string> }): VNode {
  return (
    <Labelled {...props}>
      {(control, value) => (
        <select {...control}>
          {Object.entries(options).map(([option, words]) => (
            <option value={option} selected={option === value} key={option}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

interface SubmitProps {
  isPrimary?: boolean;
  isDanger?: boolean;
  children: ComponentChildren;
}

/** The last row of a form. */
export function Submit({ isPrimary, isDanger, children }: SubmitProps): VNode {
  return (
    <div class="toolbar wide">
      <button class={isPrimary ? 'button primary' : isDanger ? 'button danger' : 'button'} type="submit">
        {children}
      </button>
    </div>
  );
}
