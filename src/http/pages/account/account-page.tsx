import type { VNode } from 'preact';
import type { DetailedInvite } from '../../../core/invites/find-invite.js';
import { withArticle } from '../../../core/members/roles.js';
import { Done } from '../done.js';
import { Form, RefusalAlert } from '../form.js';
import { Identities } from '../identities.js';
import { AnswerButtons } from '../invite/invite-forms.js';
import { Link } from '../link.js';
import { Moment } from '../moment.js';
import { Sheet } from '../sheet.js';
import type { AccountView, Refusals } from './account-view.js';
import { ApiKeys } from './api-key-pages.js';
import { ConnectButton } from './connect-pages.js';
import { Profile } from './profile.js';

interface AccountProps extends AccountView {
  done?: unknown;
  refusals?: Refusals;
}

export function AccountPage({ done, refusals = {}, ...view }: AccountProps): VNode {
  const { person, account, invites, identities, mayConnect } = view;

  return (
    <Sheet title="Your account">
      <h1>{person.name}</h1>
      <Done what={done} />
      <div class="parts">
        {refusals.invites && <RefusalAlert refusal={refusals.invites.refusal} />}
        {invites.length > 0 && <WaitingInvites invites={invites} />}
        {view.requests.length > 0 && <WaitingRequests {...view} />}
        <Teams {...view} />
        {account && <Profile account={account} canMail={view.canMail} refusals={refusals} />}
        {(identities.length > 0 || mayConnect) && <InChat {...view} />}
        <ApiKeys apiKeys={view.apiKeys} refusals={refusals} />
      </div>
      <Form to="/logout">
        <button class="button danger" type="submit">
          Sign out
        </button>
      </Form>
    </Sheet>
  );
}

function WaitingInvites({ invites }: { invites: DetailedInvite[] }): VNode {
  return (
    <section>
      <h2>Invites waiting for you</h2>
      <ul class="rows waiting">
        {invites.map(({ id, team, role, invitedBy, note }) => (
          <li key={id}>
            <div>
              <strong>{team.name}</strong>
              <p class="hint">
                {invitedBy ? `${invitedBy.name} invited you` : 'You are invited'} as {withArticle(role)}.{' '}
                {note && `“${note}”`}
              </p>
            </div>
            <Form to={`/account/invites/${id}`}>
              <AnswerButtons teamName={team.name} />
            </Form>
          </li>
        ))}
      </ul>
    </section>
  );
}

function WaitingRequests({ requests }: AccountView): VNode {
  return (
    <section>
      <h2>Waiting for approval</h2>
      <ul class="rows">
        {requests.map(({ id, team, createdAt }) => (
          <li key={id}>
            <div>
              <strong>{team.name}</strong>
              <p class="hint">
                You asked on <Moment at={createdAt} />.
              </p>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Teams({ teams: { items, nextCursor }, requests }: AccountView): VNode {
  return (
    <section>
      <h2>Your teams</h2>
      {items.length === 0 ? (
        <p class="hint">
          You are on no team
          {requests.length > 0 ? ' yet.' : '. To join one, open the invite that you were sent.'}
        </p>
      ) : (
        <ul class="rows">
          {items.map(({ id, name, role }) => (
            <li key={id}>
              <strong>{name}</strong>
              <span class="pill">{role}</span>
            </li>
          ))}
        </ul>
      )}
      {nextCursor && <p class="hint">These are the oldest {items.length}. The API lists them all.</p>}
      <Link class="button" to="/dashboard">
        Open the dashboard
      </Link>
    </section>
  );
}

function InChat({ identities, mayConnect, signInWith }: AccountView): VNode {
  return (
    <section>
      <h2>You in chat</h2>
      {identities.length > 0 && <Identities identities={identities} />}
      {mayConnect && (
        <>
          <p class="hint">
            Are you somewhere else too? Connect that identity to count as one member, with your teams’ access
            there.
          </p>
          {signInWith.map((platform) => (
            <ConnectButton platform={platform} key={platform} />
          ))}
          <Form to="/account/connect/link">
            <button class="button" type="submit">
              Connect with a link from chat
            </button>
          </Form>
        </>
      )}
    </section>
  );
}
