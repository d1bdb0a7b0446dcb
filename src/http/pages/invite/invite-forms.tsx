import type { VNode } from 'preact';
import type { InviteStanding } from '../../../accounts/invite-standing.js';
import type { SignedIn } from '../../../accounts/sign-ins.js';
import type { ChatUser, PlatformName } from '../../../chat/platform.js';
import type { InviteView } from '../../../core/invites/view-invite.js';
import { AddressField, NewAccountFields, PasswordField } from '../fields.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import type { Refused } from '../take-form.js';

export const INVITE_ACTIONS = ['accept', 'decline', 'register', 'sign_in'] as const;

export type InviteAction = (typeof INVITE_ACTIONS)[number];

/** An invite, and what this browser can do about it. */
export interface InviteOffer extends InviteView, InviteStanding {
  token: string;
  signedIn: SignedIn | null;
  mayRegister: boolean;
  /** In the playground, a link's page lets you continue as any of these. */
  samplePeople: ChatUser[];
  /** The platforms that can be continued with. */
  signInWith: PlatformName[];
  refused?: Refused & { action: InviteAction };
}

/** Whether a refusal of this action has a form on the page to stand beside. A refused Accept has nothing to correct. */
export function hasFormFor(offer: InviteOffer, action: InviteAction): boolean {
  const { signedIn, takesAccounts, hasAccount, mayRegister, mayTakeAddress, invite } = offer;
  if (signedIn || !takesAccounts) return false;
  if (action === 'register') return mayRegister && (!hasAccount || mayTakeAddress);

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
  return (
    <Form class="fields" hidden={{ action: 'register' }} refused={refusedAt(offer, 'register')}>
      <NewAccountFields fixedAddress={offer.invite.email} />
      <button class="button primary" type="submit">
        Make an account and join
      </button>
    </Form>
  );
}

export function SignInForm(offer: InviteOffer): VNode {
  return (
    <Form class="fields" hidden={{ action: 'sign_in' }} refused={refusedAt(offer, 'sign_in')}>
      <AddressField fixed={offer.invite.email} />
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

/** Comes back to the invite. */
export function SignOutForm({ token, class: className }: { token: string; class: string }): VNode {
  return (
    <Form to="/logout" hidden={{ next: `/invite/${token}` }}>
      <button class={className} type="submit">
        Sign out, to join as someone else
      </button>
    </Form>
  );
}
