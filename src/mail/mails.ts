import { plainLine, plainSpan } from '../chat/plain-text.js';
import { invitationLine } from '../chat/wording/invite-cards.js';
import { noticeCard } from '../chat/wording/notice-card.js';
import type { DetailedInvite } from '../core/invites/find-invite.js';
import type { DomainProof } from '../core/invites/prove-domain.js';
import type { MailedPurpose } from '../core/outbox/mail-ticket.js';
import type { Notice } from '../core/outbox/notices.js';
import { inviteUrl, type Site } from '../core/site.js';
import type { Mail } from './mailer.js';

export function inviteMail(
  to: string,
  invite: DetailedInvite,
  token: string,
  site: Site,
  isReminder = false,
): Mail {
  const { team, invitedBy, note, expiresAt } = invite;
  const until = expiresAt && plainSpan({ kind: 'time', at: expiresAt, precision: 'minute' });

  return {
    to,
    subject: `${isReminder ? 'Reminder: ' : ''}${invitedBy ? `${invitedBy.name} invited you` : 'You are invited'} to ${team.name}`,
    paragraphs: [plainLine(invitationLine(invite)), ...(note ? [`“${note}”`] : [])],
    action: { label: 'See the invite', url: inviteUrl(site, token) },
    smallPrint: `This invite is only for ${to}${until ? `, and expires ${until}` : ''}. If you did not expect it, ignore this mail.`,
  };
}

export function domainProofMail({ email, token, proof }: DomainProof, site: Site): Mail {
  return {
    to: email,
    subject: 'Finish joining',
    paragraphs: ['Someone entered this address on an invite’s page. If that was you, go on from here.'],
    action: { label: 'Go on', url: `${inviteUrl(site, token)}?proof=${proof}` },
    smallPrint: 'The link works for an hour. If it was not you, ignore this mail.',
  };
}

const TICKET_MAILS = {
  verify: {
    subject: 'Verify your address',
    text: 'An account was made on Usher with this address. If that was you, verify it.',
    label: 'Verify my address',
    path: 'verify-email',
    smallPrint: 'The link works for three days. If it was not you, do not open it.',
  },
  reset: {
    subject: 'Reset your password',
    text: 'Someone asked to reset the password of your Usher account. Doing so signs you out everywhere, and deletes your API keys.',
    label: 'Choose a new password',
    path: 'reset-password',
    smallPrint: 'The link works once, for an hour. If it was not you, ignore this mail: nothing has changed.',
  },
  'same-address': {
    subject: 'Is that you in chat?',
    text: 'A chat user with this address says that they are you. If they are, confirm it, and your teams and their access follow you there.',
    label: 'See who it is',
    path: 'confirm-identity',
    smallPrint: 'The link works once, for an hour. If it was not you, ignore this mail.',
  },
};

export function ticketMail(to: string, purpose: MailedPurpose, secret: string, site: Site): Mail {
  const { subject, text, label, path, smallPrint } = TICKET_MAILS[purpose];
  return {
    to,
    subject,
    paragraphs: [text],
    action: { label, url: `${site.baseUrl}/${path}/${secret}` },
    smallPrint,
  };
}

/** A notice for someone who is in no chat. Only its first line is kept, since the rest speaks of chat commands. */
export function noticeMail(to: string, notice: Notice, site: Site): Mail {
  const [first] = noticeCard(notice, { platform: 'playground' }).blocks;

  return {
    to,
    subject: `News of ${notice.teamName}`,
    paragraphs: first?.kind === 'text' ? [plainLine(first.line)] : [],
    action: { label: 'Open Usher', url: `${site.baseUrl}/account` },
  };
}
