import type { VNode } from 'preact';
import { type DetailedInvite, inviteeName } from '../../../core/invites/find-invite.js';
import { Form } from '../form.js';
import { Moment } from '../moment.js';
import { Emblem, Sheet } from '../sheet.js';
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
      <WaysIn {...offer} />
    </Sheet>
  );
}

function Facts({ invite }: { invite: DetailedInvite }): VNode {
  const { role, expiresAt } = invite;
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
      <div>
        <dt>Expires</dt>
        <dd>{expiresAt ? <Moment at={expiresAt} /> : 'never'}</dd>
      </div>
    </dl>
  );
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

function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}'’])[\p{L}\p{N}]/gu) ?? ['#'];
  return letters.slice(0, 2).join('').toUpperCase();
}
