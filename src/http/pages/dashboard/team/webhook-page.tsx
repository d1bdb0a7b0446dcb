import type { VNode } from 'preact';
import {
  type Delivery,
  listDeliveries,
  redeliver,
  testWebhook,
} from '../../../../core/webhooks/deliveries.js';
import {
  changeWebhook,
  removeWebhook,
  replaceWebhookSecret,
} from '../../../../core/webhooks/manage-webhooks.js';
import { Live } from '../frame.js';
import { ChoiceInput, Submit } from '../inputs.js';
import { capitalised, Pill, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Paging, Table } from '../table.js';
import { choiceIn, textIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';
import { WebhookInputs, WebhookSecret } from './webhooks-page.js';

/** An attempt to deliver is no event of the team's. */
const RENEW_SECONDS = 5;
const TONES = { delivered: 'success', pending: 'caution', failed: 'danger' } as const;

export const webhookPage: TeamPage = {
  async show({ core, actor, team, id, here, query }) {
    const log = await listDeliveries(core, actor, team.id, id, { cursor: query('cursor') });
    const { webhook } = log;

    return (
      <TeamFrame title="Webhook" lead={webhook.host} every={RENEW_SECONDS}>
        <Panel>
          <TeamForm name="save">
            <WebhookInputs {...webhook} />
            <ChoiceInput
              label="State"
              name="state"
              value={webhook.disabledAt ? 'off' : 'on'}
              options={{ on: 'On', off: 'Off' }}
            />
            <Submit>Save</Submit>
          </TeamForm>
        </Panel>
        <div class="columns">
          <Disclosure summary="Replace its secret">
            <p>The old secret stops signing at once, so have the receiver ready for the new one.</p>
            <Action form="secret" class="">
              Make a new secret
            </Action>
          </Disclosure>
          <Disclosure summary="Remove this webhook" isDanger>
            <p>Its delivery log goes with it.</p>
            <Action form="remove" class="danger">
              Yes, remove
            </Action>
          </Disclosure>
        </div>
        <Live id="deliveries">
          <Panel title="Delivery log" actions={<Action form="test">Send a test</Action>}>
            <DeliveryTable deliveries={log.items} />
          </Panel>
          <Paging page={log} here={here} />
        </Live>
      </TeamFrame>
    );
  },

  forms: {
    async save({ core, actor, team, id }, typed) {
      const isEnabled = choiceIn(typed, 'state', ['on', 'off']) === 'on';
      await changeWebhook(core, actor, team.id, id, {
        url: typed('url'),
        events: [typed('events')],
        isEnabled,
      });
      return { done: 'webhook-saved' };
    },

    secret: async ({ core, actor, team, id }) => ({
      show: <WebhookSecret {...(await replaceWebhookSecret(core, actor, team.id, id))} />,
    }),

    async remove({ core, actor, team, id, home }) {
      await removeWebhook(core, actor, team.id, id);
      return { done: 'webhook-removed', to: `${home}/webhooks` };
    },

    async test({ core, actor, team, id }) {
      await testWebhook(core, actor, team.id, id);
      return { done: 'sending' };
    },

    async redeliver({ core, actor, team, id }, typed) {
      await redeliver(core, actor, team.id, id, textIn(typed, 'id') ?? '');
      return { done: 'sending' };
    },
  },
};

function DeliveryTable({ deliveries }: { deliveries: Delivery[] }): VNode {
  return (
    <Table
      label="Deliveries"
      items={deliveries}
      idOf={({ id }) => id}
      empty={<Empty title="Nothing sent yet">Send a test to see that the receiver answers.</Empty>}
      columns={[
        { title: 'Event', cell: ({ action }) => <code class="whole">{action}</code> },
        { title: 'State', cell: ({ status }) => <Pill tone={TONES[status]}>{capitalised(status)}</Pill> },
        { title: 'Answer', cell: ({ lastError, responseStatus }) => lastError ?? responseStatus },
        { title: 'Attempts', cell: ({ attempts }) => String(attempts) },
        { title: 'When', cell: ({ createdAt, attemptedAt }) => <When at={attemptedAt ?? createdAt} /> },
        {
          title: 'Actions',
          isActions: true,
          cell: ({ id, action }) => (
            <div class="toolbar">
              <Action form="redeliver" id={id} subject={action}>
                Send again
              </Action>
            </div>
          ),
        },
      ]}
    />
  );
}
