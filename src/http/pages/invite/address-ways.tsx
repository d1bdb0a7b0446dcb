import type { VNode } from 'preact';
import { Fold, Form } from '../form.js';
import { Link } from '../link.js';
import { SignOutForm } from '../ways-in.js';
import { AnswerButtons, type InviteOffer, RegisterForm, SignInForm } from './invite-forms.js';

/** How to answer an invite to an address. */
export function AddressWays(offer: InviteOffer): VNode {
  const { signedIn, isForSignedIn, invite, path } = offer;

  if (signedIn && isForSignedIn) {
    return (
      <Form>
        <AnswerButtons />
        <p class="hint">You are signed in as {signedIn.person.name}.</p>
      </Form>
    );
  }

  return (
    <>
      {signedIn ? (
        <section>
          <p class="alert caution">
            You are signed in as {signedIn.account?.email ?? signedIn.person.name}, and this invite is for{' '}
            {invite.email}.
          </p>
          <SignOutForm next={path} class="button primary" />
        </section>
      ) : (
        <AddressAccountWays {...offer} />
      )}
      <Form>
        <button class="button quiet" type="submit" name="action" value="decline">
          Decline
        </button>
      </Form>
    </>
  );
}

/** Signing in or registering with one known address. */
export function AddressAccountWays(offer: InviteOffer): VNode {
  const { hasAccount, mayTakeAddress, mayRegister, signInWith, token, refused } = offer;

  if (hasAccount) {
    return (
      <>
        <h2>This address has an account</h2>
        <SignInForm {...offer} />
        {mayTakeAddress && mayRegister && (
          <Fold summary="I did not make that account" isOpen={refused && refused.action !== 'sign_in'}>
            <p class="hint">
              It never verified this address. Making your own ends that account, and you get none of its
              teams.
            </p>
            <RegisterForm {...offer} />
          </Fold>
        )}
      </>
    );
  }

  return (
    <>
      {mayRegister ? (
        <RegisterForm {...offer} />
      ) : (
        <p class="alert caution">
          Joining takes an account with this address, and this Usher takes no new ones. Ask whoever hosts it
          to make you one.
        </p>
      )}
      {signInWith.length > 0 && (
        <p class="links">
          <Link to={`/login?${new URLSearchParams({ next: `/invite/${token}` })}`}>
            Use this address in chat? Sign in
          </Link>
        </p>
      )}
    </>
  );
}
