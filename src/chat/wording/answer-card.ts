import { type Answer, HANDBOOK_SILENT, sourceLabel } from '../../core/questions/assistant.js';
import type { Offer } from '../../core/questions/offers.js';
import { action, runAction } from '../actions.js';
import { type Button, buttons, type Card, card, list, note, text } from '../cards.js';

export function answerCard({ text: words, sources, isHandbookSilent, offers }: Answer, teamId: string): Card {
  const lines = words.split('\n').filter(Boolean);
  const numbered = (index: number): string => (offers.length > 1 ? `${index + 1}. ` : '');
  const labels = offers.map(({ summary }, index) => numbered(index) + summary);

  return card(
    'info',
    ...lines.map((each) => text`${each}`),
    sources.length > 0 && note`From the handbook: ${sources.map(sourceLabel).join(' · ')}`,
    isHandbookSilent && note`${HANDBOOK_SILENT}`,
    note`A language model wrote that, and may be wrong.${offers.length > 0 && ' Nothing changes unless you press a button:'}`,
    // A platform cuts a long label short.
    list(labels.map((label) => [label])),
    buttons(...offers.map((offer, index) => ({ label: labels[index] ?? '', ...pressOf(offer, teamId) }))),
  );
}

function pressOf(offer: Offer, team: string): Omit<Button, 'label'> {
  if (offer.kind === 'remove') return { action: action('ask-remove', team, offer.personId) };
  if (offer.kind === 'revoke') return { action: action('revoke', offer.inviteId), style: 'danger' };

  const { role, email, userId, maxUses } = offer;
  const options = {
    team,
    role,
    ...(email && { people: email }),
    ...(userId && { user: `<@${userId}>` }),
    ...(maxUses && { uses: String(maxUses) }),
  };
  return { action: runAction({ command: 'invite', options }, 'run-beside') };
}
