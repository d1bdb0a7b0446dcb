import type { VNode } from 'preact';
import type { InviteStanding } from '../../../accounts/invite-standing.js';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import type { ChatUser, PlatformName } from '../../../chat/platform.js';
import type { InviteView } from '../../../core/invites/view-invite.js';
import { AddressField, NewAccountFields, PasswordField } from '../fields.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import type { Refused } from '../take-form.js';

export const INVITE_ACTIONS = ['accept', 'decline', 'register', 'sign_in', 'prove'] as const;

export type InviteAction = (typeof INVITE_ACTIONS)[number];

/** An invite, and what this browser can do about it. */
export interface InviteOffer extends InviteView, InviteStanding {
  token: string;
  /** Of this page, with the proof that it was opened with. */
  path: string;
  /** It was opened from a mail whose proof has expired or is spent. */
  hasDeadProof: boolean;
  canMail: boolean;
  signedIn: SignedIn | null;
  mayRegister: boolean;
  samplePeople: ChatUser[];
  /** The platforms that can be continued with. */
  signInWith: PlatformName[];
  refused?: Refused & { action: InviteAction };
}

/** Whether a refusal of this action has a form on the page to stand beside. A refused Accept has nothing to correct. */
export function hasFormFor(offer: InviteOffer, action: InviteAction): boolean {
  const { signedIn, takesAccounts, hasAccount, mayRegister, mayTakeAddress, invite } = offer;
  if (signedIn || !takesAccounts) return false;
  if (action === 'register' || action === 'prove')
    return mayRegister && (!hasAccount || mayTakeAddress) && offer.needsProof === (action === 'prove');

  return action === 'sign_in' && (hasAccount || invite.kind === 'link');
}

function refusedAt({ refused }: InviteOffer, action: InviteAction): Refused | undefined {
  return refused?.action === action ? refused : undefined;
}

/** In a list, `teamName` tells a screen reader which invite they answer. */
export function AnswerButtons({ teamName }: { teamName?: string }): VNode {
  return (
    <div class="actions">
      <button
        class="button primary"
        type="submit"
        name="action"
        value="accept"
        aria-label={teamName && `Accept: ${teamName}`}
      >
        Accept
      </button>
      <button
        class="button"
        type="submit"
        name="action"
        value="decline"
        aria-label={teamName && `Decline: ${teamName}`}
      >
        Decline
      </button>
    </div>
  );
}

export function RegisterForm(offer: InviteOffer): VNode {
  if (offer.needsProof) return <ProofForm {...offer} />;

  return (
    <Form class="fields" hidden={{ action: 'register' }} refused={refusedAt(offer, 'register')}>
      <NewAccountFields fixedAddress={offer.address} />
      <button class="button primary" type="submit">
        Make an account and join
      </button>
    </Form>
  );
}

function ProofForm(offer: InviteOffer): VNode {
  const { canMail, address, invite } = offer;
  if (!canMail) {
    return (
      <p class="alert caution">
        This Usher sends no mail, so it cannot verify a new address. Ask for an invite with no domain.
      </p>
    );
  }

  return (
    <Form class="fields" hidden={{ action: 'prove' }} refused={refusedAt(offer, 'prove')}>
      <AddressField fixed={address} label={`Your address at ${invite.domain}`} />
      <button class="button primary" type="submit">
        Mail me a link to go on
      </button>
    </Form>
  );
}

export function SignInForm(offer: InviteOffer): VNode {
  return (
    <Form class="fields" hidden={{ action: 'sign_in' }} refused={refusedAt(offer, 'sign_in')}>
      <AddressField fixed={offer.address} />
      <PasswordField />
      <button class="button primary" type="submit">
        Sign in and join
      </button>
      <p class="links">
        <Link to="/forgot-password">Forgot your password?</Link>
      </p>
    </Form>
  );
}
