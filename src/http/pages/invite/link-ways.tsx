import type { VNode } from 'preact';
import { Fold, Form } from '../form.js';
import { Link } from '../link.js';
import { ChatLines, continuable, SampleButtons, SignOutForm } from '../ways-in.js';
import { AddressAccountWays } from './address-ways.js';
import { type InviteOffer, RegisterForm, SignInForm } from './invite-forms.js';

/** How to use a link: the likeliest way first, and the others below it. */
export function LinkWays(offer: InviteOffer): VNode {
  const { workspaces, token, samplePeople, signInWith, signedIn, isForSignedIn, takesAccounts } = offer;
  const offered = continuable(workspaces, signInWith);
  const hasButtons = offered.length > 0 || samplePeople.length > 0;
  const hasOtherWay = hasButtons || takesAccounts || isForSignedIn;

  return (
    <>
      {signedIn && (
        <Form>
          <button class={isForSignedIn ? 'button primary' : 'button'} type="submit">
            Join as {signedIn.person.name}
          </button>
        </Form>
      )}
      {samplePeople.length > 0 && (
        <Form>
          <SampleButtons people={samplePeople} />
        </Form>
      )}
      {offered.map(({ id, platform, label }) => (
        <Form to={`/auth/${platform}`} hidden={{ invite: token, workspace: id }} key={id}>
          <button class={isForSignedIn ? 'button' : 'button primary'} type="submit">
            {label}
          </button>
        </Form>
      ))}
      {takesAccounts && signedIn && <SignOutForm next={offer.path} class="button quiet" />}
      {takesAccounts && !signedIn && <AccountWays offer={offer} isMainWay={!hasButtons} />}
      <ChatLines workspaces={workspaces} argument={token} hasOtherWay={hasOtherWay} />
      <Link class="hint" to={`/invite/${token}/qr`}>
        Show this link as a QR code
      </Link>
    </>
  );
}

function AccountWays({ offer, isMainWay }: { offer: InviteOffer; isMainWay: boolean }): VNode {
  const { mayRegister, refused } = offer;
  if (offer.address) return <AddressAccountWays {...offer} />;
  if (isMainWay && !mayRegister) return <SignInForm {...offer} />;

  return (
    <>
      {isMainWay && <RegisterForm {...offer} />}
      <div>
        {!isMainWay && mayRegister && (
          <Fold summary="Join with an e-mail address" isOpen={refused && refused.action !== 'sign_in'}>
            <RegisterForm {...offer} />
          </Fold>
        )}
        <Fold summary="I already have an account" isOpen={refused?.action === 'sign_in'}>
          <SignInForm {...offer} />
        </Fold>
      </div>
    </>
  );
}
