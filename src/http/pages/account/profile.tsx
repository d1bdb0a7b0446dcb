import type { VNode } from 'preact';
import type { Account } from '../../../store/store.js';
import { AddressField, NameField, NewPasswordField, PasswordField } from '../fields.js';
import { Fold, Form } from '../form.js';
import type { Refusals } from './account-view.js';

interface ProfileProps {
  account: Account;
  canMail: boolean;
  refusals: Refusals;
}

export function Profile({ account, canMail, refusals }: ProfileProps): VNode {
  const { email, isVerified, fullName } = account;

  return (
    <section>
      <h2>Your account</h2>
      <ul class="rows">
        <li>
          <strong>{email}</strong>
          <span class={isVerified ? 'pill success' : 'pill caution'}>
            {isVerified ? 'verified' : 'not verified'}
          </span>
        </li>
      </ul>
      {!isVerified && !canMail && (
        <p class="hint">This Usher sends no mail, so it cannot verify addresses.</p>
      )}
      {!isVerified && (canMail || refusals.verify) && (
        <Form to="/account/verify" refused={refusals.verify}>
          <p class="hint">Open the link in Usher’s mail, and the invites to this address show here.</p>
          <button class="button" type="submit">
            Send the link again
          </button>
        </Form>
      )}
      <div>
        <Fold summary="Change your name" isOpen={Boolean(refusals.name)}>
          <Form to="/account/name" class="fields" refused={refusals.name}>
            <NameField value={fullName} />
            <button class="button" type="submit">
              Save the name
            </button>
          </Form>
        </Fold>
        <Fold summary="Change your address" isOpen={Boolean(refusals.address)}>
          <Form to="/account/address" class="fields" refused={refusals.address}>
            <AddressField label="New address" />
            <PasswordField name="current_password" label="Your password" />
            <button class="button" type="submit">
              Save the address
            </button>
          </Form>
        </Fold>
        <Fold summary="Change your password" isOpen={Boolean(refusals.password)}>
          <Form to="/account/password" class="fields" refused={refusals.password}>
            <PasswordField name="current_password" label="Current password" />
            <NewPasswordField />
            <button class="button" type="submit">
              Save the password
            </button>
          </Form>
        </Fold>
      </div>
    </section>
  );
}
