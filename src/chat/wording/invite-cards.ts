import { type DetailedInvite, inviteeName } from '../../core/invites/find-invite.js';
import type { Redemption } from '../../core/invites/redeem-invite.js';
import type { Revocation } from '../../core/invites/revoke-invite.js';
import { withArticle } from '../../core/members/roles.js';
import { inviteUrl, type Site } from '../../core/site.js';
import { counted, lengthOfTime } from '../../core/wording.js';
import { action } from '../actions.js';
import {
  type Block,
  buttons,
  type Card,
  card,
  code,
  copy,
  type Line,
  line,
  link,
  list,
  moment,
  note,
  strong,
  text,
  titled,
} from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';

export function expiryLine({ expiresAt }: DetailedInvite): Line {
  return expiresAt ? line`expires ${moment(expiresAt)}` : line`never expires`;
}

export function invitationLine(invite: DetailedInvite): Line {
  const opening = invite.invitedBy ? `${invite.invitedBy.name} invited you` : 'You are invited';
  return line`${opening} to ${strong(invite.team.name)}, as ${withArticle(invite.role)}${lengthPhrase(invite)}.`;
}

export function lengthPhrase({ membershipSeconds }: DetailedInvite): string {
  return membershipSeconds ? ` for ${lengthOfTime(membershipSeconds)}` : '';
}

function conditions({ domain, requiresApproval }: DetailedInvite): string {
  return `${domain ? ` · only ${domain}` : ''}${requiresApproval ? ' · needs approval' : ''}`;
}

export function answerButtons(invite: DetailedInvite, suffix = ''): Block | null {
  return buttons(
    { label: `Accept${suffix}`, action: action('accept', invite.id), style: 'primary' },
    { label: `Decline${suffix}`, action: action('decline', invite.id) },
  );
}

/** The DM that carries a personal invite. */
export function invitationCard(invite: DetailedInvite, token: string, site: Site, isReminder = false): Card {
  return card(
    'info',
    text`${isReminder && 'A reminder: '}${invitationLine(invite)}`,
    invite.note !== null && text`“${invite.note}”`,
    site.isReachable && text`${link(inviteUrl(site, token))}`,
    answerButtons(invite),
    note`This invite is only for you, and ${expiryLine(invite)}.`,
  );
}

/** A link, shown this once to whoever made or resent it. */
export function linkCard(invite: DetailedInvite, token: string, site: Site, place: CommandPlace): Card {
  const places = invite.maxUses === null ? 'No cap' : counted(invite.maxUses - invite.uses, 'use');

  return titled(
    `Your link to ${invite.team.name}`,
    card(
      'success',
      site.isReachable
        ? text`${link(inviteUrl(site, token))}`
        : copy(`${commandName(place, 'team join')} ${token}`),
      text`${places} · ${expiryLine(invite)} · joins as ${withArticle(invite.role)}${lengthPhrase(invite)}${conditions(invite)} · id ${code(invite.id)}`,
      note`Copy it now: it is shown only this once.`,
      site.isReachable && note`As a QR code, for events: ${link(`${inviteUrl(site, token)}/qr`)}`,
      !site.isReachable &&
        note`Pass that line on: typed here, it lets its holder in. For web links, whoever hosts Usher sets PUBLIC_URL.`,
      buttons({ label: `Revoke ${invite.id}`, action: action('revoke', invite.id), style: 'danger' }),
    ),
  );
}

export function wayOf({ identity, delivery }: DetailedInvite): string {
  if (identity) return 'by DM';
  return delivery === 'manual' ? 'by hand' : 'by mail';
}

/** The personal invites that Usher cannot deliver, shown this once for their maker to pass on. */
export function passOnBlocks(
  issued: { invite: { email: string | null }; token: string | null }[],
  site: Site,
  place: CommandPlace,
): (Block | null | false)[] {
  const lines = issued.flatMap(({ invite, token }) => {
    if (!token) return [];

    const way = site.isReachable
      ? link(inviteUrl(site, token))
      : code(`${commandName(place, 'team join')} ${token}`);
    return [line`${invite.email}: ${way}`];
  });
  if (lines.length === 0) return [];

  return [
    text`This Usher sends no mail, so pass ${lines.length === 1 ? 'this' : 'these'} on now. Each works only for its address, and is shown only this once.`,
    list(lines),
    !site.isReachable &&
      note`That line works once they are in this workspace. For web links, whoever hosts Usher sets PUBLIC_URL.`,
  ];
}

/** One invite in a list. Never its token. */
export function inviteLine(invite: DetailedInvite): Line {
  const { maxUses, uses } = invite;
  const used = maxUses === null ? line`${uses} used, no cap` : line`${uses} of ${maxUses} used`;
  const invitee = inviteeName(invite);
  const what = invitee
    ? line`for ${strong(invitee)}${invite.delivery === 'failed' && ' (not delivered)'}`
    : line`link, ${used}`;

  return line`${code(invite.id)} ${what} · ${invite.role}${lengthPhrase(invite)}${conditions(invite)} · ${expiryLine(invite)}${invite.invitedBy && ` · by ${invite.invitedBy.name}`}`;
}

export function redemptionCard({ outcome, team, role, endsAt }: Redemption): Card {
  switch (outcome) {
    case 'joined':
      return card(
        'success',
        text`Welcome! You joined ${strong(team.name)} as ${withArticle(role)}${endsAt && line`, until ${moment(endsAt)}`}.`,
      );
    case 'awaiting_approval':
      return card(
        'info',
        text`You have asked to join ${strong(team.name)}. You will hear once an admin has decided.`,
      );
    case 'already_member':
      return card(
        'success',
        text`You are already on ${strong(team.name)}, as ${withArticle(role)}. Nothing changed.`,
      );
  }
}

export function revocationCard({ invite, previousStatus }: Revocation): Card {
  const invitee = inviteeName(invite);
  const which = line`${invitee ? `${invitee}’s invite` : 'the link'} ${code(invite.id)} to ${strong(invite.team.name)}`;

  if (previousStatus !== 'live') {
    return card('info', text`Nobody can use ${which}: it was already ${previousStatus.replace('_', ' ')}.`);
  }

  return card(
    'success',
    text`Revoked ${which}.`,
    invite.uses > 0 &&
      note`${counted(invite.uses, 'person', 'people')} joined through it, and nobody was removed.`,
  );
}
