import type { VNode } from 'preact';
import type { Contact } from '../../../core/people/find-identity.js';
import { Form } from '../form.js';
import { Identities } from '../identities.js';
import { Link } from '../link.js';
import { Emblem, Sheet } from '../sheet.js';

export function VerifyPage({ email }: { email: string }): VNode {
  return (
    <Sheet title="Verify your address">
      <Emblem>@</Emblem>
      <h1>Verify your address</h1>
      <p class="lead">
        The account of <strong>{email}</strong> can then accept the invites that are sent there.
      </p>
      <Form>
        <button class="button primary" type="submit">
          Verify my address
        </button>
      </Form>
      <p class="hint">Go on only if you made that account yourself. If you did not, close this page.</p>
    </Sheet>
  );
}

export function NamesakePage({ claimant }: { claimant: Contact }): VNode {
  return (
    <Sheet title="Is this you?">
      <h1>Is this you in chat?</h1>
      <Identities identities={[claimant]} />
      <p class="alert">
        This user gets your teams, roles and access, and that cannot be undone. Go on only if you pressed the
        button in Usher’s DM yourself. If you did not, close this page.
      </p>
      <Form>
        <button class="button primary" type="submit">
          Yes, that is me
        </button>
      </Form>
    </Sheet>
  );
}

export function NamesakeConfirmedPage({ claimant }: { claimant: Contact }): VNode {
  return (
    <Sheet title="Connected">
      <Emblem tone="success">✓</Emblem>
      <h1>You are connected</h1>
      <p class="lead">Your teams and their access follow you to {claimant.workspace.name}.</p>
      <Link class="button" to="/account">
        Your account
      </Link>
    </Sheet>
  );
}
