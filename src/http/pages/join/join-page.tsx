import type { VNode } from 'preact';
import type { JoinStanding } from '../../../accounts/invite-standing.js';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import type { ChatUser, PlatformName } from '../../../chat/platform.js';
import type { Place } from '../../../core/invites/view-invite.js';
import type { Team } from '../../../store/store.js';
import { AddressField, Field, NewAccountFields, PasswordField } from '../fields.js';
import { Fold, Form } from '../form.js';
import { Link } from '../link.js';
import { Emblem, initials, Sheet } from '../sheet.js';
import type { Refused } from '../take-form.js';
import { ChatLines, continuable, SampleButtons, SignOutForm } from '../ways-in.js';

export const JOIN_ACTIONS = ['join', 'register', 'sign_in'] as const;

export type JoinAction = (typeof JOIN_ACTIONS)[number];

/** A team that is open or takes requests, and what this browser can do about it. */
export interface JoinOffer extends JoinStanding {
  team: Team;
  workspaces: Place[];
  signedIn: SignedIn | null;
  mayRegister: boolean;
  samplePeople: ChatUser[];
  signInWith: PlatformName[];
  refusals?: Partial<Record<JoinAction, Refused>>;
}

const takesRequests = ({ team }: JoinOffer): boolean => team.joinPolicy === 'request';

export function hasFormFor(offer: JoinOffer, action: JoinAction): boolean {
  const { signedIn, samplePeople, workspaces, signInWith, takesAccounts, mayRegister } = offer;
  if (action === 'join')
    return signedIn !== null || samplePeople.length + continuable(workspaces, signInWith).length > 0;

  return takesAccounts && !signedIn && (action === 'sign_in' || mayRegister);
}

export function JoinPage(offer: JoinOffer): VNode {
  const { team, workspaces, signedIn, takesAccounts } = offer;
  const hasButtons = hasFormFor(offer, 'join');

  return (
    <Sheet title="Join a team">
      <Emblem>{initials(team.name)}</Emblem>
      <h1>
        {takesRequests(offer) ? 'Ask to join' : 'Join'} {team.name}
      </h1>
      <p class="lead">
        {takesRequests(offer) ? 'An admin decides each request.' : 'It takes no invite.'} {team.description}
      </p>
      {hasButtons && <Buttons {...offer} />}
      {takesAccounts && signedIn && <SignOutForm next={`/join/${team.slug}`} class="button quiet" />}
      {takesAccounts && !signedIn && <AccountWays offer={offer} isMainWay={!hasButtons} />}
      <ChatLines workspaces={workspaces} argument={team.slug} hasOtherWay={hasButtons || takesAccounts} />
    </Sheet>
  );
}

function MessageField(offer: JoinOffer): VNode | null {
  return takesRequests(offer) ? (
    <Field label="A message to the admins (optional)" name="message" autocomplete="off" isOptional />
  ) : null;
}

/** One form, so that the message goes with whichever is pressed. */
function Buttons(offer: JoinOffer): VNode {
  const { workspaces, signInWith, signedIn, isForSignedIn, samplePeople, refusals } = offer;

  return (
    <Form class="fields" refused={refusals?.join}>
      <MessageField {...offer} />
      <div class="choices">
        {signedIn && (
          <button class={isForSignedIn ? 'button primary' : 'button'} type="submit">
            {takesRequests(offer) ? 'Ask' : 'Join'} as {signedIn.person.name}
          </button>
        )}
        <SampleButtons people={samplePeople} />
        {continuable(workspaces, signInWith).map(({ id, label }) => (
          <button
            class={isForSignedIn ? 'button' : 'button primary'}
            type="submit"
            name="workspace"
            value={id}
            key={id}
          >
            {label}
          </button>
        ))}
      </div>
    </Form>
  );
}

function AccountWays({ offer, isMainWay }: { offer: JoinOffer; isMainWay: boolean }): VNode {
  const { mayRegister, refusals } = offer;
  const deed = takesRequests(offer) ? 'ask' : 'join';

  const registerForm = mayRegister && (
    <Form class="fields" hidden={{ action: 'register' }} refused={refusals?.register}>
      <NewAccountFields />
      <MessageField {...offer} />
      <button class="button primary" type="submit">
        Make an account and {deed}
      </button>
    </Form>
  );
  const signInForm = (
    <Form class="fields" hidden={{ action: 'sign_in' }} refused={refusals?.sign_in}>
      <AddressField />
      <PasswordField />
      <MessageField {...offer} />
      <button class="button primary" type="submit">
        Sign in and {deed}
      </button>
      <p class="links">
        <Link to="/forgot-password">Forgot your password?</Link>
        {!mayRegister && <Link to="/register">No account?</Link>}
      </p>
    </Form>
  );
  if (isMainWay && !registerForm) return signInForm;

  return (
    <>
      {isMainWay && registerForm}
      <div>
        {!isMainWay && registerForm && (
          <Fold summary="Use an e-mail address" isOpen={Boolean(refusals?.register)}>
            {registerForm}
          </Fold>
        )}
        <Fold summary="I already have an account" isOpen={Boolean(refusals?.sign_in)}>
          {signInForm}
        </Fold>
      </div>
    </>
  );
}
