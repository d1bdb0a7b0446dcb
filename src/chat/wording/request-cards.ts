import { withArticle } from '../../core/members/roles.js';
import type { Notice } from '../../core/outbox/notices.js';
import { action } from '../actions.js';
import { type Block, buttons, type Card, card, code, link, strong, text } from '../cards.js';
import { type CommandPlace, commandName } from '../command-names.js';

export function verdictButtons(requestId: string, suffix = ''): Block | null {
  return buttons(
    { label: `Approve${suffix}`, action: action('approve', requestId), style: 'primary' },
    { label: `Deny${suffix}`, action: action('deny', requestId), style: 'danger' },
  );
}

export function requestNoticeCard(
  notice: Extract<Notice, { kind: `request${string}` }>,
  place: CommandPlace,
): Card {
  const team = strong(notice.teamName);

  switch (notice.kind) {
    case 'request-made':
      return card(
        'info',
        text`${notice.name} asks to join ${team}, as ${withArticle(notice.role)}.`,
        notice.message ? text`“${notice.message}”` : null,
        verdictButtons(notice.requestId),
      );
    case 'requests-waiting':
      return card(
        'info',
        text`${notice.count} people are waiting to join ${team}.`,
        text`See them with ${code(`${commandName(place, 'members')} show:requests`)}.`,
      );
    case 'request-approved':
      return card(
        'success',
        text`Your request to join ${team} was approved. Welcome!${notice.joinUrl ? [' Join its workspace at ', link(notice.joinUrl)] : null}`,
      );
    case 'request-denied':
      return card('info', text`Your request to join ${team} was not approved.`);
  }
}
