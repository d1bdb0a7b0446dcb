import type { Team } from '../../store/store.js';
import type { Actor, ChatActor } from '../actor.js';
import { recordAudit } from '../audit/record-audit.js';
import { type Core, makeChange } from '../core.js';
import { typableCode } from '../ids.js';
import { findMember } from '../members/find-member.js';
import { atLeast } from '../members/roles.js';
import { notifyAdmins } from '../outbox/notify.js';
import { invalid, Refusal } from '../refusal.js';
import { dropTickets, issueTicket, spendTicket } from '../tickets.js';
import { MINUTE } from '../time.js';
import { requireRole } from './authority.js';
import { enterTeam, isInWorkspace, lockTeam, type TeamId } from './open-team.js';

export const LINK_CODE_MINUTES = 15;

/** The owner's half of the consent: a code for an admin of the other workspace. Any earlier one dies. */
export function offerLink(core: Core, actor: Actor, teamId: TeamId): Promise<{ team: Team; code: string }> {
  return makeChange(core, actor, async (change) => {
    const authority = await enterTeam(change, teamId);
    const { team } = authority;
    await requireRole(change.tx, authority, 'owner', 'link it to another workspace');

    const parts = [typableCode(4), typableCode(4), typableCode(4)];
    await dropTickets(change, 'link-workspace', team.id);
    await issueTicket(change, 'link-workspace', team.id, {
      lifetime: LINK_CODE_MINUTES * MINUTE,
      secret: parts.join(''),
      facts: { ownerId: actor.personId ?? '' },
    });
    return { team, code: parts.join('-') };
  });
}

/** The other half: an admin of this workspace enters the code. A team with no workspace gets this one as its home. */
export function acceptLink(core: Core, actor: ChatActor, code: string): Promise<Team> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const { workspace, rank, channelId } = actor.chat;
    if (!atLeast(rank, 'admin')) {
      throw new Refusal(
        'forbidden',
        `Only an owner or admin of ${workspace.name} can link it to a team. Give the code to one of them.`,
      );
    }

    const ticket = await spendTicket(change, 'link-workspace', code.toLowerCase().replace(/[^a-z0-9]/g, ''));
    const owner = ticket && (await findMember(tx, ticket.subjectId, ticket.facts.ownerId ?? ''));
    if (owner?.role !== 'owner') {
      throw invalid(
        'code',
        `That code is wrong, used or over ${LINK_CODE_MINUTES} minutes old. Ask the team’s owner for a new one.`,
      );
    }

    const team = await lockTeam(change, owner.teamId);
    if (await isInWorkspace(tx, team, workspace.id))
      throw invalid(
        'code',
        `${team.name} is already in ${workspace.name}. Enter the code in the other workspace.`,
      );

    await tx.teamWorkspace.create({
      data: { teamId: team.id, workspaceId: workspace.id, announceChannelId: channelId },
    });
    if (!team.homeWorkspaceId)
      await tx.team.update({ where: { id: team.id }, data: { homeWorkspaceId: workspace.id } });

    await recordAudit(change, team.id, 'team.linked', {
      details: { platform: workspace.platform, workspace: workspace.name, offeredBy: owner.personId },
    });
    await notifyAdmins(change, team.id, {
      kind: 'workspace-linked',
      teamName: team.name,
      workspaceName: workspace.name,
    });
    return team;
  });
}
