import type { VNode } from 'preact';
import { AUDIT_GROUPS } from '../../../../core/audit/match-actions.js';
import { listWebhooks, type ShownWebhook } from '../../../../core/webhooks/find-webhook.js';
import { addWebhook, type KeyedWebhook } from '../../../../core/webhooks/manage-webhooks.js';
import { anyOf } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { Submit, TextInput } from '../inputs.js';
import { Pill, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Table } from '../table.js';
import { Secret } from './parts.js';
import { TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';

export const webhooksPage: TeamPage = {
  async show({ core, actor, team, path }) {
    const webhooks = await listWebhooks(core, actor, team.id);

    return (
      <TeamFrame title="Webhooks" lead="Tell other programs what happens in the team">
        <Live id="webhooks">
          <Panel>
            <Table
              label="Webhooks"
              items={webhooks}
              idOf={({ id }) => id}
              empty={
                <Empty title="No webhooks">
                  Each one gets a signed POST for every entry of the audit trail that it asks for.
                </Empty>
              }
              columns={[
                {
                  title: 'Receiver',
                  cell: ({ id, host }) => (
                    <strong>
                      <Link to={`${path}/${id}`}>{host}</Link>
                    </strong>
                  ),
                },
                { title: 'Events', cell: ({ events }) => events.join(', ') || 'All' },
                { title: 'State', cell: (webhook) => <WebhookState {...webhook} /> },
                { title: 'Added', cell: ({ createdAt }) => <When at={createdAt} isDay /> },
                { title: 'Added by', cell: ({ createdBy }) => createdBy?.name },
              ]}
            />
          </Panel>
        </Live>
        <Panel title="Add a webhook">
          <TeamForm name="add">
            <WebhookInputs />
            <Submit isPrimary>Add webhook</Submit>
          </TeamForm>
        </Panel>
      </TeamFrame>
    );
  },

  forms: {
    async add({ core, actor, team }, typed) {
      const added = await addWebhook(core, actor, team.id, { url: typed('url'), events: [typed('events')] });
      return { show: <WebhookSecret {...added} /> };
    },
  },
};

function WebhookState({ disabledAt }: ShownWebhook): VNode {
  return disabledAt ? <Pill tone="caution">Off</Pill> : <Pill tone="success">On</Pill>;
}

export function WebhookInputs({ url, events = [] }: Partial<ShownWebhook>): VNode {
  return (
    <>
      <TextInput
        label="Address"
        name="url"
        value={url}
        placeholder="https://example.com/usher"
        isWide
        isRequired
      />
      <TextInput
        label="Events"
        name="events"
        value={events.join(', ')}
        placeholder="All"
        hint={`Like member.joined, or a group: ${anyOf(AUDIT_GROUPS)}.`}
        isWide
      />
    </>
  );
}

export function WebhookSecret({ webhook, secret }: KeyedWebhook): VNode {
  return (
    <Panel
      title={`The secret for ${webhook.host}`}
      hint="The receiver checks signatures with it. Usher does not show it again."
      isFresh
    >
      <Secret id="secret" text={secret} />
    </Panel>
  );
}
