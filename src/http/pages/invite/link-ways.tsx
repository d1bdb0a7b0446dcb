import type { VNode } from 'preact';
import { commandName } from '../../../chat/command-names.js';
import type { PlatformName } from '../../../chat/platform.js';
import { Fold, Form } from '../form.js';
import { Link } from '../link.js';
import { PLATFORM_TITLES } from '../platform-titles.js';
import { type InviteOffer, RegisterForm, SignInForm, SignOutForm } from './invite-forms.js';

/** How to use a link: the likeliest way first, and the others below it. */
export function LinkWays(offer: InviteOffer): VNode {
  const { workspaces, token, samplePeople, signInWith, signedIn, isForSignedIn, takesAccounts } = offer;
  const offered = workspaces.filter(({ platform }) => signInWith.includes(platform));
  const isOneOfSeveral = (name: PlatformName) =>
    offered.filter(({ platform }) => platform === name).length > 1;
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
          {samplePeople.map(({ externalId, name }) => (
            <button class="button" type="submit" name="as" value={externalId} key={externalId}>
              Continue as {name}
            </button>
          ))}
        </Form>
      )}
      {offered.map(({ id, platform, name }) => (
        <Form to={`/auth/${platform}`} hidden={{ invite: token, workspace: id }} key={id}>
          <button class={isForSignedIn ? 'button' : 'button primary'} type="submit">
            {`Continue with ${PLATFORM_TITLES[platform]}${isOneOfSeveral(platform) ? ` (${name})` : ''}`}
          </button>
        </Form>
      ))}
      {takesAccounts && signedIn && <SignOutForm token={token} class="button quiet" />}
      {takesAccounts && !signedIn && <AccountWays offer={offer} isMainWay={!hasButtons} />}
      {workspaces.map((workspace) => (
        <section key={workspace.id}>
          <h2>
            {hasOtherWay ? 'Or join' : 'Join'} from {PLATFORM_TITLES[workspace.platform]}
          </h2>
          <p class="hint">Send this line in any channel of {workspace.name}. Only you will see it.</p>
          <code class="copy">{`${commandName(workspace, 'team join')} ${workspace.platform === 'discord' ? 'invite:' : ''}${token}`}</code>
        </section>
      ))}
      <Link class="hint" to={`/invite/${token}/qr`}>
        Show this link as a QR code
      </Link>
    </>
  );
}

function AccountWays({ offer, isMainWay }: { offer: InviteOffer; isMainWay: boolean }): VNode {
  const { mayRegister, refused } = offer;
  if (isMainWay && !mayRegister) return <SignInForm {...offer} />;

  return (
    <>
      {isMainWay && <RegisterForm {...offer} />}
      <div>
        {!isMainWay && mayRegister && (
          <Fold summary="Join with an e-mail address" isOpen={refused?.action === 'register'}>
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
