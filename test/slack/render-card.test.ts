import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as cards from '../../src/chat/cards.js';
import { renderCard } from '../../src/slack/render-card.js';
import { messageBody } from '../support/slack/message-rules.js';
import { see } from '../support/slack/seen.js';
import { Workspace } from '../support/slack/workspace.js';

const { buttons, card, channel, code, copy, day, line, link, list, moment, note, strong, text, titled } =
  cards;

const workspace = new Workspace('Acme', new Set());
const general = workspace.addChannel('general');

/** Throws for a message that Slack would refuse. */
const read = (body: object) => see(workspace, { ts: '1', channel: general, body: messageBody.parse(body) });
const show = (shown: cards.Card) => read(renderCard(shown));

const MARKUP = '<!channel> <@U123> @here *bold* <https://evil.test|click> https://evil.test &amp;';

describe('a card on Slack', () => {
  it('shows each kind of block and span', () => {
    const at = new Date('2030-01-31T09:30:00Z');
    const body = card(
      'success',
      text`${strong('Ada')} joined in ${channel(general.id)} on ${day(at)}.`,
      list([line`id ${code('k7')}`, line`${link('https://usher.test/invite/abc')}`]),
      copy('/team join abc'),
      note`Until ${moment(at)}`,
      buttons({ label: 'Revoke', action: 'revoke:k7', style: 'danger' }),
    );

    expect(show(titled('Design', body))).toMatchObject({
      text: 'Design\nAda joined in #general on 2030-01-31.\nid k7\nhttps://usher.test/invite/abc\n/team join abc\nUntil 2030-01-31 09:30 UTC',
      links: ['https://usher.test/invite/abc'],
      buttons: ['Revoke'],
    });
  });

  it('keeps users’ text literal wherever it stands', () => {
    const body = card('info', text`${MARKUP}`, note`${strong(MARKUP)}`, list([[code(MARKUP)]]), copy(MARKUP));

    expect(show(titled(MARKUP, body))).toMatchObject({
      text: Array(5).fill(MARKUP).join('\n'),
      links: [],
      pings: [],
    });
  });

  it('would be caught by the stand-in if it did not', () => {
    const careless = { ...renderCard(card('info', text`Hello`)), text: MARKUP, parse: undefined };

    expect(read(careless)).toMatchObject({ links: ['https://evil.test'], pings: ['channel', 'U123'] });
  });

  it('gathers a card of too many blocks, and loses no line or button', () => {
    const rows = Array.from({ length: cards.MAX_BUTTONS }, (_, row) => [
      text`Invite ${row}`,
      buttons({ label: `Revoke ${row}`, action: `revoke:${row}` }),
    ]);

    const seen = show(titled('Invites', card('info', ...rows.flat())));

    expect(seen.text.split('\n')).toHaveLength(cards.MAX_BUTTONS + 1);
    expect(seen.buttons).toHaveLength(cards.MAX_BUTTONS);
  });

  it('stays within Slack’s limits and pings nobody, whatever the text', () => {
    const unit = fc.constantFrom('a', '&', '😀', '\n', '<!here>', MARKUP.repeat(10));
    const words = fc.string({ unit, maxLength: 200, size: 'max' });

    fc.assert(
      fc.property(words, words, (title, body) => {
        const button = buttons({ label: `Go ${title}`, action: 'go' });
        const seen = show(titled(title, card('error', text`Hi`, text`${strong(body)}`, copy(body), button)));

        expect([...seen.pings, ...seen.links]).toEqual([]);
        expect(seen.text + seen.buttons).not.toMatch(/\p{Surrogate}/u);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
