import { type Group, previewCascade, revokeWithCascade } from '../../core/invites/cascade.js';
import type { InviteKey } from '../../core/invites/find-invite.js';
import { counted, someOf } from '../../core/wording.js';
import { action } from '../actions.js';
import { type Block, buttons, type Card, card, code, note, strong, text } from '../cards.js';
import type { Conversation } from '../conversation.js';

const MAX_NAMES = 25;

const namesOf = ({ people, count }: Group): string =>
  someOf({ names: people.slice(0, MAX_NAMES).map(({ name }) => name), count });

const headcount = ({ count }: Group): string => counted(count, 'person', 'people');

function sparedNote(spared: Group): Block | false {
  return spared.count > 0 && note`Spared, as yourself or above you: ${namesOf(spared)}.`;
}

export async function askToCascade({ core, actor }: Conversation, key: InviteKey): Promise<Card> {
  const { invite, removed, spared } = await previewCascade(core, actor, key);

  return card(
    'warning',
    text`Revoke ${code(invite.id)}, and remove from ${strong(invite.team.name)} everyone who came through it or was let in by one of them?`,
    removed.count > 0
      ? text`That is ${headcount(removed)}: ${namesOf(removed)}.`
      : text`So far that is nobody.`,
    sparedNote(spared),
    buttons(
      {
        label: `Revoke and remove ${headcount(removed)}`,
        action: action('cascade', invite.id),
        style: 'danger',
      },
      { label: 'Cancel', action: action('cancel') },
    ),
  );
}

export async function cascade({ core, actor }: Conversation, id: string): Promise<Card> {
  const { invite, removed, spared } = await revokeWithCascade(core, actor, { id });

  return card(
    'success',
    text`Revoked ${code(invite.id)}, and removed ${headcount(removed)} from ${strong(invite.team.name)}${removed.count > 0 && `: ${namesOf(removed)}`}.`,
    sparedNote(spared),
  );
}
