import type { VNode } from 'preact';
import { HANDBOOK_SILENT, sourceLabel } from '../../../../core/questions/assistant.js';
import type { KeptTurn } from '../../../../core/questions/conversations.js';
import type { Offer } from '../../../../core/questions/offers.js';
import { Form } from '../../form.js';
import { usePath } from '../../send-page.js';
import type { Visit } from './team-page.js';

export function TurnView({ turn: { question, answer }, visit }: { turn: KeptTurn; visit: Visit }): VNode {
  const { text, sources, isHandbookSilent, offers } = answer;

  return (
    <article class="turn">
      <p class="question">{question}</p>
      <p class="answer">{text}</p>
      {sources.length > 0 && <p class="hint">From the handbook: {sources.map(sourceLabel).join(' · ')}</p>}
      {isHandbookSilent && <p class="hint">{HANDBOOK_SILENT}</p>}
      {offers.length > 0 && (
        <div class="toolbar">
          {offers.map((offer) => (
            <OfferButton offer={offer} home={visit.home} key={offer.summary} />
          ))}
        </div>
      )}
    </article>
  );
}

/** Sends the ordinary form, or leads to the page where the ordinary confirmation is. */
function OfferButton({ offer, home }: { offer: Offer; home: string }): VNode {
  const base = usePath(home);

  if (offer.kind !== 'invite') {
    const page = offer.kind === 'remove' ? `members/${offer.personId}` : `invites/${offer.inviteId}`;
    return (
      <a class="button" href={`${base}/${page}`}>
        {offer.summary}…
      </a>
    );
  }

  const { summary, userId, role, email = '', maxUses = '' } = offer;
  if (userId) return <p class="hint">Offered in chat: {summary}</p>;

  return (
    <Form to={`${home}/invites/create`} class="inline" hidden={{ role, email, max_uses: String(maxUses) }}>
      <button class="button" type="submit">
        {summary}
      </button>
    </Form>
  );
}
