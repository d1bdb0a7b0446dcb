import type { VNode } from 'preact';
import { type DetailedInvite, inviteeName } from '../../../core/invites/find-invite.js';
import { lengthOfTime } from '../../../core/wording.js';
import { Form } from '../form.js';
import { Link } from '../link.js';
import { Moment } from '../moment.js';
import { Emblem, initials, Sheet } from '../sheet.js';
import { AddressWays } from './address-ways.js';
import { AnswerButtons, type InviteOffer } from './invite-forms.js';
import { LinkWays } from './link-ways.js';

export function InvitePage(offer: InviteOffer): VNode {
  const { invite } = offer;
  const { team, invitedBy } = invite;

  return (
    <Sheet title="You are invited">
      <Emblem>{initials(team.name)}</Emblem>
      <h1>Join {team.name}</h1>
      <p class="lead">
        {invitedBy ? `${invitedBy.name} invited you.` : 'You are invited.'} {team.description}
      </p>
      {invite.note && <blockquote class="note">{invite.note}</blockquote>}
      <Facts invite={invite} />
      <Cautions {...offer} />
      <WaysIn {...offer} />
    </Sheet>
  );
}

function Facts({ invite }: { invite: DetailedInvite }): VNode {
  const { role, expiresAt, membershipSeconds, domain, requiresApproval } = invite;
  const invitee = inviteeName(invite);

  return (
    <dl class="facts">
      {invitee && (
        <div>
          <dt>For</dt>
          <dd>{invitee}</dd>
        </div>
      )}
      <div>
        <dt>Role</dt>
        <dd>{role}</dd>
      </div>
      {membershipSeconds && (
        <div>
          <dt>Membership</dt>
          <dd>{lengthOfTime(membershipSeconds)} from joining</dd>
        </div>
      )}
      {domain && (
        <div>
          <dt>Address</dt>
          <dd>a verified one at {domain}</dd>
        </div>
      )}
      {requiresApproval && (
        <div>
          <dt>Approval</dt>
          <dd>an admin decides first</dd>
        </div>
      )}
      <div>
        <dt>Expires</dt>
        <dd>{expiresAt ? <Moment at={expiresAt} /> : 'never'}</dd>
      </div>
    </dl>
  );
}

/** What would get this visitor refused, said before they try. */
function Cautions({
  invite: { team, domain },
  signedIn,
  lacksDomain,
  hasDeadProof,
}: InviteOffer): VNode | null {
  if (team.joinPolicy === 'closed')
    return (
      <p class="alert caution">
        {team.name} is closed to new members for now. This invite works again once it opens.
      </p>
    );

  if (lacksDomain) {
    return (
      <p class="alert caution">
        Usher knows no verified address of yours at {domain}. Go on as someone who has one
        {signedIn?.account && (
          <>
            , or verify one in <Link to="/account">your account</Link>
          </>
        )}
        .
      </p>
    );
  }

  return hasDeadProof ? (
    <p class="alert caution">The link in that mail has expired or was used. Ask for another below.</p>
  ) : null;
}

function WaysIn(offer: InviteOffer): VNode {
  const { kind, identity } = offer.invite;
  if (kind === 'link') return <LinkWays {...offer} />;
  if (!identity) return <AddressWays {...offer} />;

  return (
    <Form>
      <AnswerButtons />
    </Form>
  );
}

export function DeclinedPage({ invite }: { invite: DetailedInvite }): VNode {
  return (
    <Sheet title="Declined">
      <Emblem>{initials(invite.team.name)}</Emblem>
      <h1>You declined the invite</h1>
      <p class="lead">You have not joined {invite.team.name}. You can close this page.</p>
    </Sheet>
  );
}

export function ProofMailedPage({ email }: { email: string }): VNode {
  return (
    <Sheet title="Check your mail">
      <Emblem>@</Emblem>
      <h1>Check your mail</h1>
      <p class="lead">A link is on its way to {email}. Open it within an hour to finish joining.</p>
    </Sheet>
  );
}
