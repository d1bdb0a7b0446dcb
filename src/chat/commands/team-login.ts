import { issueLoginTicket, LOGIN_MINUTES } from '../../core/people/login-ticket.js';
import { Refusal } from '../../core/refusal.js';
import { card, link, note, text } from '../cards.js';
import type { CommandHandler } from '../conversation.js';

export const teamLogin: CommandHandler<'team login'> = async ({ core, actor, site }) => {
  if (!site.isReachable) {
    throw new Refusal(
      'unavailable',
      'This Usher has no web address to sign in at. Whoever hosts it sets PUBLIC_URL.',
    );
  }

  const secret = await issueLoginTicket(core, actor);
  return card(
    'info',
    text`${link(`${site.baseUrl}/login/${secret}`)}`,
    note`This link signs its holder in as you, once, within ${LOGIN_MINUTES} minutes. Give it to nobody.`,
  );
};
