import type { JoinRequest, Team } from '../../store/store.js';
import type { Actor } from '../actor.js';
import { type Change, type Core, makeChange } from '../core.js';
import { queueBringIn } from '../invites/redeem-as-stranger.js';
import { findJoinUrl } from '../invites/redeemer.js';
import { addMember } from '../members/add-member.js';
import { higherRole } from '../members/roles.js';
import { notifyPeople } from '../outbox/notify.js';
import { orRefusal, Refusal } from '../refusal.js';
import { requireRole } from '../teams/authority.js';
import { enterTeam } from '../teams/open-team.js';
import { closeRequest } from './file-request.js';
import type { DetailedRequest } from './list-requests.js';

export type Verdict = 'approved' | 'denied';

export interface Decision {
  team: Team;
  request: DetailedRequest;
}

const requestNotFound = (): Refusal =>
  new Refusal('not_found', 'There is no such request here. Check the list of requests.');

/** Of two admins who decide at once, the team's lock lets the first through, and the second hears who that was. */
export function decideRequest(
  core: Core,
  actor: Actor,
  key: { id: string; teamId?: string },
  verdict: Verdict,
): Promise<Decision> {
  return makeChange(core, actor, async (change) => {
    const { tx } = change;
    const found = await tx.joinRequest.findFirst({ where: key });
    const authority = found && (await orRefusal(enterTeam(change, found.teamId)));
    if (!authority) throw requestNotFound();
    if (authority instanceof Refusal) throw authority.code === 'not_found' ? requestNotFound() : authority;

    const { team } = authority;
    const request = await tx.joinRequest.findUniqueOrThrow({
      where: { id: key.id },
      include: { person: true, invite: true },
    });
    const { personId, workspaceId, invite } = request;
    const role = invite?.role ?? 'member';

    await requireRole(
      tx,
      authority,
      verdict === 'approved' ? higherRole('admin', role) : 'admin',
      'decide that request',
    );
    await requireWaiting(change, request);
    await closeRequest(change, team, request, verdict);

    if (verdict === 'approved') {
      const invitedById = invite ? invite.invitedById : actor.personId;
      await addMember(change, team, {
        personId,
        workspaceId,
        role,
        way: 'approved',
        invite: invite ?? undefined,
        invitedById,
      });
      await bringInStranger(change, request);
    }

    const joinUrl = verdict === 'approved' ? await findJoinUrl(tx, team, workspaceId) : undefined;
    await notifyPeople(change, team.id, [personId], {
      kind: `request-${verdict}`,
      teamName: team.name,
      joinUrl,
    });
    return {
      team,
      request: { ...request, status: verdict, decidedAt: change.now, decidedById: actor.personId },
    };
  });
}

async function requireWaiting(
  { tx }: Change,
  { status, decidedById, person }: Decision['request'],
): Promise<void> {
  if (status === 'pending') return;

  const decider =
    status !== 'withdrawn' && decidedById && (await tx.person.findUnique({ where: { id: decidedById } }));
  throw new Refusal(
    'already_decided',
    `${person.name}’s request was already ${status}${decider ? ` by ${decider.name}` : ''}. Nothing changed.`,
  );
}

async function bringInStranger(
  change: Change,
  { teamId, strangerId, joinToken }: JoinRequest,
): Promise<void> {
  const stranger = strangerId && (await change.tx.identity.findUnique({ where: { id: strangerId } }));
  const consent = joinToken && change.core.sealer.unseal(joinToken);

  if (stranger && consent) await queueBringIn(change, stranger, teamId, consent);
}
