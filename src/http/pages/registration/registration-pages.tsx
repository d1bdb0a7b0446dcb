import type { VNode } from 'preact';
import type { Registration } from '../../../accounts/register.js';
import { NewAccountFields } from '../fields.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import { Sheet } from '../sheet.js';
import type { Refused } from '../take-form.js';

const WORDS: Record<Registration, { heading: string; lead: string }> = {
  open: {
    heading: 'Make an account',
    lead: 'Once its address is verified, you see the invites that wait for it.',
  },
  invite: {
    heading: 'An account here takes an invite',
    lead: 'Open the invite that you were sent, and make your account there. If you have none, ask an admin of the team.',
  },
  closed: { heading: 'This Usher takes no new accounts', lead: 'Ask whoever hosts it to make you one.' },
};

export function RegisterPage({
  registration,
  refused,
}: {
  registration: Registration;
  refused?: Refused;
}): VNode {
  const { heading, lead } = WORDS[registration];

  return (
    <Sheet title="Make an account">
      <h1>{heading}</h1>
      <p class="lead">{lead}</p>
      {registration === 'open' && (
        <Form class="fields" refused={refused}>
          <NewAccountFields />
          <button class="button primary" type="submit">
            Make my account
          </button>
        </Form>
      )}
      <p class="links">
        <Link to="/login">Have an account? Sign in</Link>
      </p>
    </Sheet>
  );
}

export function FirstAdminPage({ refused }: { refused?: Refused }): VNode {
  return (
    <Sheet title="Set up">
      <h1>Become this Usher’s admin</h1>
      <p class="lead">
        An instance admin manages accounts and jobs. This link makes one, and then stops working.
      </p>
      <Form class="fields" refused={refused}>
        <NewAccountFields />
        <button class="button primary" type="submit">
          Make the admin account
        </button>
      </Form>
    </Sheet>
  );
}
