import type { Notice } from '../../core/outbox/notices.js';
import type { Page } from '../../core/paging.js';
import type { Delivery } from '../../core/webhooks/deliveries.js';
import type { ShownWebhook } from '../../core/webhooks/find-webhook.js';
import type { KeyedWebhook } from '../../core/webhooks/manage-webhooks.js';
import { allOf, counted } from '../../core/wording.js';
import { action, pageButtons, runAction } from '../actions.js';
import {
  type Button,
  buttons,
  type Card,
  card,
  code,
  copy,
  type Line,
  line,
  list,
  moment,
  note,
  strong,
  text,
  titled,
} from '../cards.js';
import type { CommandPlace } from '../command-names.js';
import { exampleOf } from './refusal-card.js';

export type WebhookDeed =
  'open' | 'on' | 'off' | 'test' | 'redeliver' | 'ask-rekey' | 'rekey' | 'ask-remove' | 'remove';

function button(
  label: string,
  deed: WebhookDeed,
  { teamId, id }: { teamId: string; id: string },
  ...more: string[]
): Button {
  return { label, action: action('webhook', deed, teamId, id, ...more) };
}

export function webhooksCard(team: { name: string }, webhooks: ShownWebhook[], place: CommandPlace): Card {
  return titled(
    `${team.name}: ${counted(webhooks.length, 'webhook')}`,
    card(
      'info',
      list(webhooks.map((webhook, index) => line`${index + 1}: ${code(webhook.host)} · ${stateOf(webhook)}`)),
      buttons(
        ...webhooks.map((webhook, index) => button(`Open ${index + 1}: ${webhook.host}`, 'open', webhook)),
      ),
      note`To add one: ${code(exampleOf(place, 'team webhook'))}`,
    ),
  );
}

export function webhookCard({ webhook, ...page }: Page<Delivery> & { webhook: ShownWebhook }): Card {
  const invocation = { command: 'team webhook', options: { team: webhook.teamId, id: webhook.id } } as const;
  const isOn = !webhook.disabledAt;

  return card(
    isOn ? 'info' : 'warning',
    text`${code(webhook.url)} · ${stateOf(webhook)}`,
    list(page.items.map((delivery, index) => line`${index + 1}: ${deliveryLine(delivery)}`)) ??
      text`Nothing has been sent to it lately.`,
    note`To change its url: or events:, name it with ${code(`id:${webhook.id}`)}.`,
    buttons(
      { label: 'Refresh', action: runAction(invocation) },
      isOn && button('Send a test', 'test', webhook),
      isOn ? button('Turn off', 'off', webhook) : button('Turn on', 'on', webhook),
      button('New secret', 'ask-rekey', webhook),
      button('Remove', 'ask-remove', webhook),
    ),
    buttons(
      ...page.items.map(
        ({ id, lastError }, index) =>
          isOn && lastError !== null && button(`Redeliver ${index + 1}`, 'redeliver', webhook, id),
      ),
    ),
    pageButtons(invocation, page),
  );
}

export function secretCard({ webhook, secret }: KeyedWebhook, isPlayground: boolean): Card {
  return card(
    'success',
    text`The webhook to ${code(webhook.host)} gets ${eventsOf(webhook)}, signed with this secret:`,
    copy(secret),
    note`Copy it now: it is not shown again. Any Standard Webhooks library checks the signature.`,
    isPlayground && note`No webhook leaves the playground. Its log shows what would have been sent.`,
    buttons(button('Open the webhook', 'open', webhook)),
  );
}

export function confirmCard(webhook: ShownWebhook, deed: 'rekey' | 'remove'): Card {
  const host = code(webhook.host);

  return card(
    'warning',
    deed === 'rekey'
      ? text`Give the webhook to ${host} a new secret? Its receiver must then be given it too.`
      : text`Remove the webhook to ${host}, with its delivery log?`,
    buttons(
      {
        ...button(deed === 'rekey' ? 'Replace the secret' : 'Remove the webhook', deed, webhook),
        style: 'danger',
      },
      { label: 'Cancel', action: action('cancel') },
    ),
  );
}

export function webhookDisabledCard(notice: Extract<Notice, { kind: 'webhook-disabled' }>): Card {
  const why = notice.reason === 'gone' ? 'answered 410 Gone' : 'has taken nothing for days';

  return card(
    'warning',
    text`Usher turned off the webhook of ${strong(notice.teamName)} to ${code(notice.host)}: its receiver ${why}. Mend the receiver, then turn it on again.`,
    buttons(button('Open the webhook', 'open', { teamId: notice.teamId, id: notice.webhookId })),
  );
}

function stateOf(webhook: ShownWebhook): Line {
  const { disabledAt, createdBy } = webhook;
  return line`${disabledAt ? strong('off') : 'on'} · ${eventsOf(webhook)}${createdBy && ` · added by ${createdBy.name}`}`;
}

function eventsOf({ events }: ShownWebhook): string {
  return events.length > 0 ? `the events of ${allOf(events)}` : 'all events';
}

function deliveryLine({ createdAt, action: event, status, attempts, lastError }: Delivery): Line {
  return line`${moment(createdAt)} · ${code(event)} · ${strong(status)}${attempts > 1 && ` after ${attempts} attempts`}${lastError && ` · ${lastError}`}`;
}
