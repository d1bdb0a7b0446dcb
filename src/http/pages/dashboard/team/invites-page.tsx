import type { VNode } from 'preact';
import { createLink, invitePeople } from '../../../../core/invites/create-invite.js';
import type { DetailedInvite } from '../../../../core/invites/find-invite.js';
import { statusOf } from '../../../../core/invites/invite-status.js';
import { listInvites } from '../../../../core/invites/list-invites.js';
import { resendInvite } from '../../../../core/invites/resend-invite.js';
import { invalid } from '../../../../core/refusal.js';
import { mayInvite, mayPolice } from '../../../../core/teams/authority.js';
import { readList } from '../../../../lists/read-list.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { ChoiceInput, LinesInput, Submit, TextInput } from '../inputs.js';
import { Empty, Panel } from '../panel.js';
import { ChoiceFilter, Filters, Paging, Table } from '../table.js';
import { InviteState, InviteUses, Issued, inviteTitle, TermInputs } from './invite-parts.js';
import { RolePill } from './parts.js';
import { countIn, termsIn, textIn } from './read-typed.js';
import { Action, Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

/** Time left runs down with no event. */
const RENEW_SECONDS = 60;

export const invitesPage: TeamPage = {
  async show(visit) {
    const { core, actor, authority, team, path, here, query } = visit;
    const status = query('status') === 'all' ? 'all' : 'live';
    const invites = await listInvites(core, actor, team.id, { status, cursor: query('cursor') });

    return (
      <TeamFrame title="Invites" lead={!mayPolice(authority) && 'Those that you made'} every={RENEW_SECONDS}>
        {mayInvite(authority) && <NewInvite />}
        <Filters to={path}>
          <ChoiceFilter
            label="Which invites"
            name="status"
            value={query('status')}
            options={{ '': 'Live invites', all: 'All invites' }}
          />
        </Filters>
        <Live id="invites">
          <Panel>
            <InviteTable visit={visit} invites={invites.items} />
          </Panel>
          <Paging page={invites} here={here} />
        </Live>
      </TeamFrame>
    );
  },

  forms: {
    async create({ core, site, actor, team }, typed) {
      const terms = {
        ...termsIn(typed, core.clock.now()),
        maxUses: countIn(typed, 'max_uses'),
        domain: textIn(typed, 'domain'),
        requiresApproval: typed('requires_approval') === 'yes',
      };
      const outcomes = textIn(typed, 'email')
        ? await invitePeople(core, actor, team.id, await addressesIn(typed('email')), terms)
        : [await createLink(core, actor, team.id, terms)];

      return { show: <Issued outcomes={outcomes} site={site} /> };
    },

    async resend({ core, site, actor, team }, typed) {
      const issued = await resendInvite(core, actor, { id: textIn(typed, 'id') ?? '', teamId: team.id });
      return { show: <Issued outcomes={[issued]} site={site} /> };
    },
  },
};

async function addressesIn(text: string): Promise<string[]> {
  if (!text.includes('@'))
    throw invalid(
      'email',
      'There is no address in that. Write them like ada@example.com, or leave it empty for a link.',
    );

  return (await readList(text)).map(({ line, address, name, fault }) => {
    if (fault) throw invalid('email', `Line ${line}: ${fault}`);
    return address ?? name ?? '';
  });
}

function NewInvite(): VNode {
  return (
    <Panel title="Invite people">
      <TeamForm name="create">
        <LinesInput
          label="Addresses"
          name="email"
          placeholder="ada@example.com, bo@example.com"
          hint="Each gets a personal invite. Leave it empty to get a link to share."
        />
        <Disclosure summary="Role, expiry and other terms" form="create">
          <div class="form">
            <TermInputs />
            <TextInput label="Uses of a link" name="max_uses" placeholder="10" hint="Or unlimited." />
            <TextInput label="Only addresses at" name="domain" hint="Like example.com." />
            <ChoiceInput
              label="Approval"
              name="requires_approval"
              options={{ no: 'Not needed', yes: 'An admin approves each' }}
            />
          </div>
        </Disclosure>
        <Submit isPrimary>Create invite</Submit>
      </TeamForm>
    </Panel>
  );
}

function InviteTable({
  visit: { core, path, authority },
  invites,
}: {
  visit: Visit;
  invites: DetailedInvite[];
}): VNode {
  const now = core.clock.now();

  // Revoking, and replacing a link that a crowd may hold, are confirmed on the invite's own page.
  const actionsOf = (invite: DetailedInvite): VNode | false =>
    statusOf(invite, now) === 'live' && (
      <div class="toolbar">
        {invite.kind === 'personal' && authority.role && (
          <Action form="resend" id={invite.id} subject={`to ${inviteTitle(invite)}`}>
            Resend
          </Action>
        )}
        <Link class="button small" to={`${path}/${invite.id}`}>
          Extend or revoke
        </Link>
      </div>
    );

  return (
    <Table
      label="Invites"
      items={invites}
      idOf={({ id }) => id}
      empty={
        <Empty title="No invites here">
          A new invite shows here with its uses and the time that it has left.
        </Empty>
      }
      columns={[
        {
          title: 'Invite',
          cell: (invite) => (
            <span class="titled">
              <strong>
                <Link to={`${path}/${invite.id}`}>{inviteTitle(invite)}</Link>
              </strong>
              {invite.note && <span class="hint">{invite.note}</span>}
            </span>
          ),
        },
        { title: 'Role', cell: ({ role }) => <RolePill role={role} /> },
        { title: 'Uses', cell: (invite) => <InviteUses invite={invite} /> },
        { title: 'State', cell: (invite) => <InviteState invite={invite} now={now} /> },
        { title: 'Made by', cell: ({ invitedBy }) => invitedBy?.name },
        { title: 'Actions', isActions: true, cell: actionsOf },
      ]}
    />
  );
}
