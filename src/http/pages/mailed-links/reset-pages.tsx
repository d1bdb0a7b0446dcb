import type { VNode } from 'preact';
import { AddressField, NewPasswordField } from '../fields.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import { Emblem, Sheet } from '../sheet.js';
import type { Refused } from '../take-form.js';

export function ForgotPasswordPage({ canMail, refused }: { canMail: boolean; refused?: Refused }): VNode {
  return (
    <Sheet title="Reset your password">
      <h1>Reset your password</h1>
      <p class="lead">
        {canMail
          ? 'Usher mails you a link with which to choose a new one.'
          : 'This Usher sends no mail, so it cannot send you a link. Ask whoever hosts it for a new password.'}
      </p>
      {canMail && (
        <Form class="fields" refused={refused}>
          <AddressField />
          <button class="button primary" type="submit">
            Mail me a link
          </button>
        </Form>
      )}
      <BackToLogin />
    </Sheet>
  );
}

export function ResetRequestedPage({ email }: { email: string }): VNode {
  return (
    <Sheet title="Check your mail">
      <Emblem>@</Emblem>
      <h1>Check your mail</h1>
      <p class="lead">
        If <strong>{email}</strong> has an account, a link is on its way. It works once, for an hour.
      </p>
      <BackToLogin />
    </Sheet>
  );
}

export function NewPasswordPage({ email, refused }: { email: string; refused?: Refused }): VNode {
  return (
    <Sheet title="Choose a new password">
      <h1>Choose a new password</h1>
      <p class="lead">This signs you out everywhere, and deletes your API keys.</p>
      <Form class="fields" refused={refused}>
        <AddressField fixed={email} />
        <NewPasswordField name="new_password" />
        <button class="button primary" type="submit">
          Set the password
        </button>
      </Form>
    </Sheet>
  );
}

function BackToLogin(): VNode {
  return (
    <p class="links">
      <Link to="/login">Back to signing in</Link>
    </p>
  );
}
