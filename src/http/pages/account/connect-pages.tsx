import type { VNode } from 'preact';
import type { PlatformName } from '../../../chat/platform.js';
import type { Contact } from '../../../core/people/find-identity.js';
import type { Person } from '../../../store/store.js';
import { Form } from '../form.js';
import { Identities } from '../identities.js';
import { PLATFORM_TITLES } from '../platform-titles.js';
import { usePath } from '../send-page.js';
import { Sheet } from '../sheet.js';

export function ConnectButton({ platform }: { platform: PlatformName }): VNode {
  return (
    <Form to={`/account/connect/${platform}`}>
      <button class="button" type="submit">
        Connect {PLATFORM_TITLES[platform]}
      </button>
    </Form>
  );
}

export function AwaitLinkPage(): VNode {
  return (
    <Sheet title="Connect">
      <h1>Get a link as your other identity</h1>
      <p class="lead">
        Send this in the other workspace, and open the link in this browser within 10 minutes.
      </p>
      <code class="copy">/team login</code>
      <p class="alert">Never use a link that someone else gives you: they would get your teams and roles.</p>
      <BackToAccount />
    </Sheet>
  );
}

interface ConfirmProps {
  person: Person;
  own: Contact[];
  /** The identity just proved, and any already connected to it. */
  other: Contact[];
  offer: string;
}

export function ConfirmConnectionPage({ person, own, other, offer }: ConfirmProps): VNode {
  return (
    <Sheet title="Connect">
      <h1>Are both of these you?</h1>
      <section>
        <h2>Signed in as</h2>
        {own.length > 0 ? (
          <Identities identities={own} />
        ) : (
          <ul class="identities">
            <li>
              <strong>{person.name}</strong>
              <span class="hint">{person.email}</span>
            </li>
          </ul>
        )}
      </section>
      <section>
        <h2>Connecting</h2>
        <Identities identities={other} />
      </section>
      <p class="alert">
        Both must be your own. Whoever holds either one gets the teams, roles and access of both, and this
        cannot be undone. If someone asked you to do this, cancel.
      </p>
      <Form to="/account/connect" hidden={{ offer }}>
        <label class="check">
          <input type="checkbox" name="both_mine" value="yes" required />
          Both are mine, and nobody else uses them
        </label>
        <button class="button primary" type="submit">
          Connect them
        </button>
      </Form>
      <BackToAccount />
    </Sheet>
  );
}

function BackToAccount(): VNode {
  return (
    <a class="button" href={usePath('/account')}>
      Cancel
    </a>
  );
}
