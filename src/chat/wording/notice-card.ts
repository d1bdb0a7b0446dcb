import { withArticle } from '../../core/members/roles.js';
import type { Notice } from '../../core/outbox/notices.js';
import { counted, someOf } from '../../core/wording.js';
import { action } from '../actions.js';
import { buttons, type Card, card, channel, code, type Line, line, strong, text } from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { accessRefusedCard, grantProgressCard } from './grant-cards.js';
import { importProgressCard } from './import-cards.js';
import { requestNoticeCard } from './request-cards.js';
import { termNoticeCard } from './term-cards.js';
import { webhookDisabledCard } from './webhook-cards.js';

export function noticeCard(notice: Notice, place: CommandPlace): Card {
  const team = strong(notice.teamName);

  switch (notice.kind) {
    case 'joined':
      return card(
        'success',
        text`${someOf(notice.joiners)} joined ${team}${notice.inviterName && `, invited by ${notice.inviterName}`}.`,
      );
    case 'invite-accepted':
      return card('success', text`${someOf(notice.joiners)} joined ${team} through your invite.`);
    case 'invite-declined':
      return card('info', text`${notice.inviteeName} declined your invite to ${team}.`);
    case 'invite-undelivered':
      return card(
        'warning',
        text`Your invite to ${team} did not reach ${notice.inviteeName}: ${whyUndelivered(notice.reason)}.`,
        notice.reason === 'mail_refused'
          ? text`The invite ${code(notice.inviteId)} is still live. Check the address, then resend or revoke it.`
          : text`The invite ${code(notice.inviteId)} is still live. Tell them to type ${code(commandName(place, 'team join'))} to accept it.`,
      );
    case 'invites-lapsed':
      return card(
        'warning',
        text`Revoked ${counted(notice.count, 'invite')} to ${team} that ${notice.makerName} had made, and no longer has the right to make.`,
        text`Invite again anyone who should still join.`,
      );
    case 'announcement-refused':
      return card(
        'warning',
        text`Someone joined ${team}, but Usher could not post that in ${channel(notice.channelId)}.`,
        text`${postingCure(notice.reason, place)} another channel with ${code(`${commandName(place, 'team settings')} announce:`)}.`,
      );
    case 'access-refused':
      return accessRefusedCard(notice, place);
    case 'grant-progress':
      return grantProgressCard(notice);
    case 'import-progress':
      return importProgressCard(notice, place);
    case 'not-brought-in':
      return card(
        'warning',
        notice.reason === 'banned'
          ? text`${notice.name} used a link to ${team}, but is banned from the server, and is off the team again.`
          : text`${notice.name} joined ${team}, but Usher could not add them to the server. Check that it has the Create Invite permission, and invite them by hand.`,
      );
    case 'team-ownerless':
      return card(
        'warning',
        text`${team} has no owner: ${notice.ownerName} is no longer in the workspace.`,
        text`Name one, even yourself, with ${code(`${commandName(place, 'team role')} @someone owner team:${notice.slug}`)}.`,
      );
    case 'team-deleted':
      return card('info', text`${team} was deleted by its owner.`);
    case 'workspace-linked':
      return card(
        'info',
        text`${team} is now linked to ${notice.workspaceName}. If that is a surprise, its owner can undo it with ${code(commandName(place, 'team unlink'))}.`,
      );
    case 'workspace-unlinked':
      return card('info', text`${team} is no longer linked to ${notice.workspaceName}.`);
    case 'invite-withdrawn':
      return card(
        'warning',
        text`Your invite for ${notice.inviteeName} to ${team} was not sent. ${notice.why}`,
      );
    case 'same-address':
      return card(
        'info',
        text`Someone with your e-mail address joined ${team} by mail. If that is you, connect the two: you keep one seat, and get the team’s access here.`,
        buttons({ label: 'That is me', action: action('same-address'), style: 'primary' }),
      );
    case 'welcome':
      return card(
        'info',
        text`Welcome to ${team}! Its assistant answers questions from the team’s handbook, in private.`,
        text`Try ${code(`${commandName(place, 'team')} ask team:${notice.slug} how do I get started?`)}`,
      );
    case 'added':
      return card('success', text`You were added to ${team}, as ${withArticle(notice.role)}.`);
    case 'request-made':
    case 'requests-waiting':
    case 'request-approved':
    case 'request-denied':
      return requestNoticeCard(notice, place);
    case 'webhook-disabled':
      return webhookDisabledCard(notice);
    case 'removed':
      return card('info', text`You were removed from ${team}.`);
    case 'role-changed':
      return card('info', text`You are now ${withArticle(notice.role)} of ${team}.`);
    default:
      return termNoticeCard(notice, place);
  }
}

function whyUndelivered(reason: string): string {
  if (reason === 'mail_refused') return 'the mail server refused it';
  if (reason === 'dm_closed') return 'their DMs are closed';

  return reason === 'user_gone' ? 'they are no longer in the workspace' : 'the message could not be sent';
}

function postingCure(reason: string, { platform }: CommandPlace): Line {
  if (reason === 'channel_gone') return line`It is archived or deleted. Choose`;

  return platform === 'discord'
    ? line`Give Usher the View Channel and Send Messages permissions there, or choose`
    : line`Add Usher to that channel, or choose`;
}
