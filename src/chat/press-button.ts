import { dismissLeftovers, retryAccess } from '../core/grants/access-tasks.js';
import { targetLabel } from '../core/grants/grantable.js';
import { declineInvite } from '../core/invites/decline-invite.js';
import { extendInvite } from '../core/invites/extend-invite.js';
import { redeemInvite } from '../core/invites/redeem-invite.js';
import { revokeInvite } from '../core/invites/revoke-invite.js';
import { extendMembership } from '../core/members/extend-membership.js';
import { removeMember } from '../core/members/remove-member.js';
import { claimNamesake } from '../core/people/same-address.js';
import { Refusal } from '../core/refusal.js';
import { decideRequest } from '../core/requests/decide-request.js';
import { deleteTeam } from '../core/teams/delete-team.js';
import { unlinkWorkspace } from '../core/teams/unlink-workspace.js';
import { counted } from '../core/wording.js';
import { type ActionName, expandAction, readRunAction } from './actions.js';
import { type Card, card, strong, text } from './cards.js';
import { askToRemove } from './commands/revoke.js';
import { cascade } from './commands/revoke-cascade.js';
import { ungrant } from './commands/team-grant.js';
import { confirmImport, showOutcomes } from './commands/team-import.js';
import { resend } from './commands/team-resend.js';
import { pressWebhookButton } from './commands/team-webhook.js';
import type { Conversation } from './conversation.js';
import type { Reply } from './platform.js';
import { runCommand } from './run-command.js';
import { redemptionCard, revocationCard } from './wording/invite-cards.js';
import { lapsedInvitesNote } from './wording/member-cards.js';
import { extendedInviteCard, extendedMemberCard } from './wording/term-cards.js';

type ButtonHandler = (conversation: Conversation, args: string[]) => Promise<Reply>;

const instead = (card: Card): Reply => ({ card, replaces: true });

/** For a button on a message that is still needed: a list, or a link that is shown only once. */
const beside = (card: Card): Reply => ({ card, replaces: false });

const staleButton = (): Refusal =>
  new Refusal('not_found', 'That button is too old to use. Run the command again.');

const HANDLERS: Record<ActionName, ButtonHandler> = {
  accept: async ({ core, actor }, [id = '']) =>
    instead(redemptionCard(await redeemInvite(core, actor, { id }))),

  async decline({ core, actor }, [id = '']) {
    const { team } = await declineInvite(core, actor, { id });
    return instead(card('info', text`You declined the invite to ${strong(team.name)}.`));
  },

  revoke: async ({ core, actor }, [id = '']) =>
    beside(revocationCard(await revokeInvite(core, actor, { id }))),

  resend: async (conversation, [id = '']) => beside(await resend(conversation, { id })),

  async remove({ core, actor }, [teamId = '', personId = '']) {
    const { team, member, invitesRevoked } = await removeMember(core, actor, teamId, personId);

    return instead(
      card(
        'success',
        text`Removed ${member.person.name} from ${strong(team.name)}.`,
        lapsedInvitesNote(invitesRevoked, 'their'),
      ),
    );
  },

  'ask-remove': async (conversation, [teamId = '', personId = '']) =>
    beside(await askToRemove(conversation, teamId, personId)),

  ungrant: async (conversation, [teamId = '', id = '']) =>
    beside(await ungrant(conversation, teamId, { id })),

  async retry({ core, actor }, [teamId = '', targetId = '']) {
    const { target, count } = await retryAccess(core, actor, teamId, targetId);
    const label = strong(targetLabel(target));
    if (count === 0) return beside(card('success', text`Nothing is failing for ${label} any more.`));

    const people = counted(count, 'person', 'people');
    return beside(card('info', text`Trying ${label} again for ${people}. You hear back only if it fails.`));
  },

  async dismiss({ core, actor }, [teamId = '', targetId = '']) {
    const { target, count } = await dismissLeftovers(core, actor, teamId, targetId);
    const people = counted(count, 'person', 'people');
    return beside(
      card('info', text`Usher has stopped trying to take ${strong(targetLabel(target))} from ${people}.`),
    );
  },

  async unlink({ core, actor }, [teamId = '', workspaceId = '']) {
    const { team, workspace } = await unlinkWorkspace(core, actor, teamId, workspaceId);
    return instead(card('success', text`${workspace.name} is no longer linked to ${strong(team.name)}.`));
  },

  async delete({ core, actor }, [teamId = '']) {
    const team = await deleteTeam(core, actor, teamId);
    return instead(card('success', text`Deleted ${strong(team.name)}.`));
  },

  'same-address': async ({ core, actor }) =>
    beside(
      card(
        'info',
        text`One more step: open the mail that is on its way to ${await claimNamesake(core, actor)}.`,
      ),
    ),

  async approve({ core, actor }, [id = '']) {
    const { team, request } = await decideRequest(core, actor, { id }, 'approved');
    return beside(card('success', text`Approved: ${request.person.name} is on ${strong(team.name)}.`));
  },

  async deny({ core, actor }, [id = '']) {
    const { team, request } = await decideRequest(core, actor, { id }, 'denied');
    return beside(card('info', text`Denied ${request.person.name}’s request to join ${strong(team.name)}.`));
  },

  async extend({ core, actor }, [teamId = '', personId = '', until]) {
    const term = { endsAt: new Date(Number(until)), isAtLeast: true };
    return instead(extendedMemberCard(await extendMembership(core, actor, teamId, personId, term)));
  },

  async raise({ core, actor }, [id = '', cap]) {
    const invite = await extendInvite(core, actor, { id }, { maxUses: Number(cap), isAtLeast: true });
    return instead(extendedInviteCard(invite, core.clock.now()));
  },

  async prolong({ core, actor }, [id = '', until]) {
    const invite = await extendInvite(
      core,
      actor,
      { id },
      { expiresAt: new Date(Number(until)), isAtLeast: true },
    );
    return instead(extendedInviteCard(invite, core.clock.now()));
  },

  cascade: async (conversation, [id = '']) => instead(await cascade(conversation, id)),

  webhook: pressWebhookButton,

  import: async (conversation, [id = '']) => instead(await confirmImport(conversation, id)),

  'import-rows': async (conversation, [id = '']) => beside(await showOutcomes(conversation, id, 0)),

  'import-page': async (conversation, [id = '', start]) =>
    instead(await showOutcomes(conversation, id, Number(start))),

  cancel: async () => instead(card('info', text`Cancelled. Nothing changed.`)),

  run: async (conversation, args) => instead(await runSaved(conversation, args)),

  'run-beside': async (conversation, args) => beside(await runSaved(conversation, args)),
};

function runSaved(conversation: Conversation, args: string[]): Promise<Card> {
  const invocation = readRunAction(args);
  if (!invocation) throw staleButton();

  return runCommand(conversation, invocation);
}

export async function pressButton(conversation: Conversation, pressed: string): Promise<Reply> {
  const [name = '', ...args] = (await expandAction(conversation.core, pressed)).split(':');
  if (!Object.hasOwn(HANDLERS, name)) throw staleButton();

  return HANDLERS[name as ActionName](conversation, args);
}
