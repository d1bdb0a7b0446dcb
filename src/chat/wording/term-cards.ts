import type { DetailedInvite } from '../../core/invites/find-invite.js';
import { statusOf } from '../../core/invites/invite-status.js';
import { MAX_COUNT } from '../../core/limits.js';
import type { NamedMember } from '../../core/members/find-member.js';
import type { Notice } from '../../core/outbox/notices.js';
import { DAY, SECOND } from '../../core/time.js';
import { counted, lengthOfTime, someOf } from '../../core/wording.js';
import { action } from '../actions.js';
import { buttons, type Card, card, code, moment, note, strong, text } from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';
import { inviteLine } from './invite-cards.js';

const LINK_EXTENSION = 7 * DAY;

type TermNotice = Extract<Notice, { kind: `link-${string}` | `member${string}` }>;

/** Each button names the new limit, not a step, so that a second press adds nothing. */
export function termNoticeCard(notice: TermNotice, place: CommandPlace): Card {
  const team = strong(notice.teamName);
  const extend = code(commandName(place, 'team extend'));

  switch (notice.kind) {
    case 'link-nearly-used-up': {
      const { inviteId, uses, maxUses } = notice;
      const raised = Math.min(2 * maxUses, MAX_COUNT);
      return card(
        'warning',
        text`Your link ${code(inviteId)} to ${team} is nearly used up: ${uses} of its ${maxUses} places are taken.`,
        buttons({
          label: `Raise the cap to ${raised}`,
          action: action('raise', inviteId, String(raised)),
          style: 'primary',
        }),
        note`The link stays the same. For another figure, use ${extend}.`,
      );
    }
    case 'link-expiring':
      return card(
        'warning',
        text`Your link ${code(notice.inviteId)} to ${team} expires ${moment(new Date(notice.expiresAt))}.`,
        buttons({
          label: `Extend by ${lengthOfTime(LINK_EXTENSION / SECOND)}`,
          action: action('prolong', notice.inviteId, String(notice.expiresAt + LINK_EXTENSION)),
          style: 'primary',
        }),
        note`The link stays the same. For another date, use ${extend}.`,
      );
    case 'membership-ending':
      return card(
        'warning',
        text`Your membership of ${team} ends ${moment(new Date(notice.endsAt))}. To stay, ask one of its admins.`,
      );
    case 'member-ending':
      return card(
        'warning',
        text`${notice.name}’s membership of ${team} ends ${moment(new Date(notice.endsAt))}.`,
        buttons({
          label: `Extend by ${lengthOfTime(notice.seconds)}`,
          action: action(
            'extend',
            notice.teamId,
            notice.personId,
            String(notice.endsAt + notice.seconds * SECOND),
          ),
          style: 'primary',
        }),
      );
    case 'members-ending':
      return card(
        'warning',
        text`${counted(notice.members.count, 'membership')} of ${team} will soon end: ${someOf(notice.members)}.`,
        text`To keep someone, use ${extend}.`,
      );
    case 'membership-extended':
      return card(
        'info',
        notice.endsAt === null
          ? text`Your membership of ${team} no longer ends.`
          : text`Your membership of ${team} now ends ${moment(new Date(notice.endsAt))}.`,
      );
    case 'membership-ended':
      return card('info', text`Your membership of ${team} has ended. It takes a new invite to come back.`);
  }
}

export function extendedInviteCard(invite: DetailedInvite, now: Date): Card {
  const status = statusOf(invite, now);

  return card(
    status === 'live' ? 'success' : 'warning',
    text`${inviteLine(invite)}`,
    status === 'live'
      ? note`Its link is the same as before.`
      : text`It is still ${status.replace('_', ' ')}, so nobody can use it. Extend that limit too.`,
  );
}

export function extendedMemberCard({ team, member }: { team: { name: string }; member: NamedMember }): Card {
  const { person, endsAt } = member;

  return card(
    'success',
    endsAt
      ? text`${person.name} is on ${strong(team.name)} until ${moment(endsAt)}.`
      : text`${person.name} is on ${strong(team.name)} with no end.`,
  );
}
