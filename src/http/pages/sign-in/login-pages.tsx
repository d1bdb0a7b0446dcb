import type { VNode } from 'preact';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import { commandName } from '../../../chat/command-names.js';
import type { ChatUser, PlatformName } from '../../../chat/platform.js';
import type { Contact } from '../../../core/people/find-identity.js';
import { DeadEndPage } from '../dead-end-page.js';
import { Done } from '../done.js';
import { AddressField, PasswordField } from '../fields.js';
import { Form } from '../form.js';
import { Identities } from '../identities.js';
import { Link } from '../link.js';
import { PLATFORM_TITLES } from '../platform-titles.js';
import { usePath } from '../send-page.js';
import { Sheet } from '../sheet.js';
import type { Refused } from '../take-form.js';
import { SampleButtons } from '../ways-in.js';

interface LoginProps {
  signInWith: PlatformName[];
  hasChat: boolean;
  samplePeople: ChatUser[];
  next: string;
  done?: unknown;
  refused?: Refused;
}

export function LoginPage({ signInWith, hasChat, samplePeople, next, done, refused }: LoginProps): VNode {
  return (
    <Sheet title="Sign in">
      <h1>Sign in to Usher</h1>
      <Done what={done} />
      {signInWith.map((platform) => (
        <Form to={`/auth/${platform}`} hidden={{ next }} key={platform}>
          <button class="button primary" type="submit">
            Continue with {PLATFORM_TITLES[platform]}
          </button>
        </Form>
      ))}
      {samplePeople.length > 0 && (
        <Form to="/playground/dashboard">
          <SampleButtons people={samplePeople} />
        </Form>
      )}
      {signInWith.length + samplePeople.length > 0 && <p class="divider">or</p>}
      <Form to="/login" class="fields" hidden={{ next }} refused={refused}>
        <AddressField />
        <PasswordField />
        <button class={signInWith.length > 0 ? 'button' : 'button primary'} type="submit">
          Sign in
        </button>
      </Form>
      <p class="links">
        <Link to="/forgot-password">Forgot your password?</Link>
        <Link to="/register">No account yet?</Link>
      </p>
      {hasChat && (
        <section>
          <h2>Or get a link in chat</h2>
          <p class="hint">
            Send this in any channel. Usher answers with a sign-in link that only you can see.
          </p>
          <code class="copy">/team login</code>
        </section>
      )}
    </Sheet>
  );
}

interface LoginLinkProps {
  identity: Contact;
  /** Someone else who is signed in on this browser. */
  present: SignedIn | null;
  /** They have asked to connect another identity, and this link is the answer. */
  isWishedFor: boolean;
}

export function LoginLinkPage({ identity, present, isWishedFor }: LoginLinkProps): VNode {
  const account = usePath('/account');

  return (
    <Sheet title="Sign in">
      <h1>Is this you?</h1>
      <Identities identities={[identity]} />
      <p class="hint">
        Go on only if you ran <code>{commandName(identity.workspace, 'team')} login</code> yourself just now.
        If someone sent you this link, close the page.
      </p>
      <Form>
        {isWishedFor && (
          <button class="button primary" type="submit" name="action" value="connect">
            Connect to my account
          </button>
        )}
        <button class={isWishedFor ? 'button' : 'button primary'} type="submit">
          Sign in as {identity.person.name}
        </button>
      </Form>
      {present && (
        <p class="hint">
          Signing in signs out {present.person.name}.{' '}
          {!isWishedFor && (
            <>
              If you are both, connect them from <a href={account}>your account</a>.
            </>
          )}
        </p>
      )}
    </Sheet>
  );
}

export function DeadLoginLinkPage(): VNode {
  return (
    <DeadEndPage
      heading="This sign-in link no longer works"
      message="A sign-in link works once, and only for a few minutes. Run /team login in chat for a new one."
      wayBack={{ path: '/login', label: 'Other ways to sign in' }}
    />
  );
}
