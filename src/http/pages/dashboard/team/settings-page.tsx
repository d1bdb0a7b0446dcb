import type { VNode } from 'preact';
import { invalid } from '../../../../core/refusal.js';
import { allowsOutsiders } from '../../../../core/teams/admit-outsiders.js';
import { requireRole } from '../../../../core/teams/authority.js';
import { deleteTeam, previewDeletion } from '../../../../core/teams/delete-team.js';
import { type TeamSettings, updateTeam } from '../../../../core/teams/update-team.js';
import { foldForSearch } from '../../../../core/user-text.js';
import { counted } from '../../../../core/wording.js';
import type { JoinPolicy, WhoCanInvite } from '../../../../store/store.js';
import { Link } from '../../link.js';
import type { Typed } from '../../take-form.js';
import { ChoiceInput, Submit, TextInput } from '../inputs.js';
import { Panel } from '../panel.js';
import { choiceIn, countIn } from './read-typed.js';
import { Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

const INVITERS: Record<WhoCanInvite, string> = {
  members: 'Every member',
  admins: 'Admins and owners',
  owners: 'Only owners',
};

const POLICIES: Record<JoinPolicy, string> = {
  invite: 'By invite only',
  request: 'By invite, or by asking',
  open: 'Open: no invite needed',
  closed: 'Closed: even invites wait',
};

const keysOf = <Key extends string>(words: Record<Key, string>): Key[] => Object.keys(words) as Key[];

/** What each field asks of the core. */
const FIELDS = {
  name: (typed) => ({ name: typed('name') }),
  slug: (typed) => ({ slug: typed('slug') }),
  description: (typed) => ({ description: typed('description') }),
  join_policy: (typed) => ({ joinPolicy: choiceIn(typed, 'join_policy', keysOf(POLICIES)) }),
  who_can_invite: (typed) => ({ whoCanInvite: choiceIn(typed, 'who_can_invite', keysOf(INVITERS)) }),
  seat_limit: (typed) => ({ seatLimit: countIn(typed, 'seat_limit') ?? null }),
  allow_outsiders: (typed) => ({ allowOutsiders: typed('allow_outsiders') === 'yes' }),
  welcome_mentions_ask: (typed) => ({ welcomeMentionsAsk: typed('welcome_mentions_ask') === 'yes' }),
  assistant_enabled: (typed) => ({ assistantEnabled: typed('assistant_enabled') === 'yes' }),
  assistant_budget: (typed) => ({ assistantBudget: countIn(typed, 'assistant_budget') ?? null }),
  max_invites_per_member(typed) {
    const quota = countIn(typed, 'max_invites_per_member');
    if (quota == null) throw invalid('max_invites_per_member', 'The quota needs a number. Write it like 10.');

    return { maxInvitesPerMember: quota };
  },
} satisfies Record<string, (typed: Typed) => TeamSettings>;

type Shown = Record<keyof typeof FIELDS, string>;

export const settingsPage: TeamPage = {
  async show(visit) {
    const { core, authority, team } = visit;
    await requireRole(core.store.read, authority, 'admin', 'change its settings');

    const setsAssistant = authority.role === 'owner' && (core.assistant || team.assistantEnabled);
    const shown: Shown = {
      name: team.name,
      slug: team.slug,
      description: team.description ?? '',
      join_policy: team.joinPolicy,
      who_can_invite: authority.role === 'owner' ? team.whoCanInvite : '',
      seat_limit: String(team.seatLimit ?? ''),
      allow_outsiders: team.homeWorkspaceId
        ? (await allowsOutsiders(core.store.read, team))
          ? 'yes'
          : 'no'
        : '',
      max_invites_per_member: String(team.maxInvitesPerMember),
      welcome_mentions_ask: team.assistantEnabled ? (team.welcomeMentionsAsk ? 'yes' : 'no') : '',
      assistant_enabled: setsAssistant ? (team.assistantEnabled ? 'yes' : 'no') : '',
      assistant_budget: setsAssistant ? String(team.assistantBudget ?? '') : '',
    };

    return (
      <TeamFrame title="Settings">
        <SettingsForm visit={visit} shown={shown} />
        {authority.role === 'owner' && <OwnersCorner {...visit} />}
      </TeamFrame>
    );
  },

  forms: {
    /** Only what was edited is sent on, so that a page left open undoes nobody's change. */
    async save({ core, actor, team }, typed) {
      const edited = Object.entries(FIELDS).filter(([field]) => typed(field) !== typed(`shown_${field}`));
      const wanted: TeamSettings = Object.assign({}, ...edited.map(([, read]) => read(typed)));

      if (edited.length > 0) await updateTeam(core, actor, team.id, wanted);
      return { done: 'settings' };
    },

    async delete({ core, actor, team }, typed) {
      await previewDeletion(core, actor, team.id);
      if (foldForSearch(typed('confirmation')) !== foldForSearch(team.slug))
        throw invalid('confirmation', `Nothing is deleted. To delete the team, type ${team.slug}.`);

      await deleteTeam(core, actor, team.id);
      return { done: 'deleted', to: '/dashboard/teams' };
    },
  },
};

function SettingsForm({ visit: { site, team }, shown }: { visit: Visit; shown: Shown }): VNode {
  const hidden = Object.fromEntries(Object.entries(shown).map(([field, value]) => [`shown_${field}`, value]));
  const field = (name: keyof Shown): { name: string; value: string } => ({ name, value: shown[name] });

  return (
    <TeamForm name="save" class="stack" hidden={hidden}>
      <Panel title="The team">
        <div class="form">
          <TextInput label="Name" {...field('name')} isRequired />
          <TextInput
            label="Slug"
            {...field('slug')}
            hint="Its name in addresses. An old one keeps working."
            isRequired
          />
          <TextInput label="Description" {...field('description')} isWide />
        </div>
      </Panel>
      <Panel
        title="Who gets in"
        hint={`Where people may ask or walk in, they do so at ${site.baseUrl}/join/${team.slug}`}
      >
        <div class="form">
          <ChoiceInput label="Joining" {...field('join_policy')} options={POLICIES} />
          <TextInput label="Seat limit" {...field('seat_limit')} placeholder="None" />
          {shown.welcome_mentions_ask && (
            <ChoiceInput
              label="Welcome DM"
              {...field('welcome_mentions_ask')}
              options={{ no: 'None', yes: 'Tells of the assistant' }}
            />
          )}
          {shown.allow_outsiders && (
            <ChoiceInput
              label="Outsiders"
              {...field('allow_outsiders')}
              options={{ no: 'Workspace users only', yes: 'Outsiders too' }}
            />
          )}
        </div>
      </Panel>
      <Panel title="Who invites">
        <div class="form">
          {shown.who_can_invite && (
            <ChoiceInput label="Who can invite" {...field('who_can_invite')} options={INVITERS} />
          )}
          <TextInput
            label="Live invites for each member"
            {...field('max_invites_per_member')}
            hint="Admins have no quota."
          />
        </div>
      </Panel>
      {shown.assistant_enabled && (
        <Panel
          title="The assistant"
          hint="While it is on, questions and what is looked up for them go to the model’s provider."
        >
          <div class="form">
            <ChoiceInput
              label="Assistant"
              {...field('assistant_enabled')}
              options={{ no: 'Off', yes: 'On' }}
            />
            <TextInput label="Tokens a month" {...field('assistant_budget')} placeholder="No limit" />
          </div>
        </Panel>
      )}
      <Submit isPrimary>Save settings</Submit>
    </TeamForm>
  );
}

function OwnersCorner({ team, home }: Visit): VNode {
  return (
    <div class="columns">
      <Disclosure summary="Transfer the team" isDanger>
        <p>
          Open the new owner in the <Link to={`${home}/members`}>roster</Link>, and transfer it from their
          page. You stay on as an admin.
        </p>
      </Disclosure>
      <Disclosure summary="Delete the team" form="delete" isDanger>
        <p>
          Its roster of {counted(team.memberCount, 'member')}, its invites and its audit trail go for good,
          and what it granted is taken back.
        </p>
        <TeamForm name="delete" class="form one-line">
          <TextInput label={`Type ${team.slug} to go on`} name="confirmation" isRequired />
          <Submit isDanger>Delete for good</Submit>
        </TeamForm>
      </Disclosure>
    </div>
  );
}
