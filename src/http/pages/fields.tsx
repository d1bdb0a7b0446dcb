import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { WantedAccount } from '../../accounts/create-account.js';
import { MIN_PASSWORD_LENGTH } from '../../accounts/passwords.js';
import { REFUSAL_ID, useRefused } from './form.js';
import type { Typed } from './take-form.js';

interface FieldProps {
  label: string;
  name: string;
  isSecret?: boolean;
  inputMode?: 'email' | 'numeric';
  autocomplete: string;
  value?: string;
  hint?: string;
  minLength?: number;
  isOptional?: boolean;
  isFixed?: boolean;
}

/** After a refusal it holds what was typed, unless that was a password. */
export function Field({
  label,
  name,
  isSecret,
  value,
  hint,
  isOptional,
  isFixed,
  ...rest
}: FieldProps): VNode {
  const id = useId();
  const refused = useRefused();
  const isAtFault = refused?.refusal.extra.field === name;
  const isKept = refused && !isFixed && !isSecret;

  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        name={name}
        {...(isSecret ? { type: 'password' } : { type: 'text' })}
        value={isKept ? refused.typed(name) : value}
        required={!isOptional}
        readOnly={isFixed}
        aria-invalid={isAtFault || undefined}
        aria-describedby={isAtFault ? REFUSAL_ID : hint && `${id}-hint`}
        {...rest}
      />
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

/** Not `type="email"`, with which browsers refuse addresses that Usher takes. */
export function AddressField({
  fixed,
  label = 'E-mail address',
}: {
  fixed?: string | null;
  label?: string;
}): VNode {
  return (
    <Field
      label={label}
      name="email"
      inputMode="email"
      autocomplete="username"
      value={fixed ?? undefined}
      isFixed={Boolean(fixed)}
    />
  );
}

export function PasswordField({ name = 'password', label = 'Password' }): VNode {
  return <Field label={label} name={name} isSecret autocomplete="current-password" />;
}

export function NewPasswordField({ name = 'password', label = 'New password' }): VNode {
  return (
    <Field
      label={label}
      name={name}
      isSecret
      autocomplete="new-password"
      minLength={MIN_PASSWORD_LENGTH}
      hint={`${MIN_PASSWORD_LENGTH} characters or more.`}
    />
  );
}

export function NameField({ value }: { value?: string | null }): VNode {
  return (
    <Field label="Your name" name="full_name" autocomplete="name" value={value ?? undefined} isOptional />
  );
}

export function NewAccountFields({ fixedAddress }: { fixedAddress?: string | null }): VNode {
  return (
    <>
      <NameField />
      <AddressField fixed={fixedAddress} />
      <NewPasswordField label="Choose a password" />
    </>
  );
}

/** Reads what `NewAccountFields` asks. */
export function wantedAccount(typed: Typed): WantedAccount {
  return { fullName: typed('full_name'), email: typed('email'), password: typed('password') };
}
