import { normaliseAddress } from '../../core/address.js';
import { extendInvite } from '../../core/invites/extend-invite.js';
import { extendMembership, type NewTerm } from '../../core/members/extend-membership.js';
import { invalid } from '../../core/refusal.js';
import { mayAdminister } from '../../core/teams/authority.js';
import { chooseTeam } from '../choose-team.js';
import type { CommandContext, CommandHandler } from '../conversation.js';
import { findMemberAt, findNamedInvite, requireColleague } from '../named-people.js';
import { type Arguments, readCap } from '../parsing/read-arguments.js';
import { readExpiry, readLength } from '../parsing/read-expiry.js';
import { extendedInviteCard, extendedMemberCard } from '../wording/term-cards.js';

type Wanted = Arguments<'team extend'>;

export const teamExtend: CommandHandler<'team extend'> = async (context, args) => {
  const { core, actor } = context;
  const now = core.clock.now();
  if ((args.user === undefined) === (args.invite === undefined))
    throw invalid('user', 'Name one member, or one invite by its id. Put for: or expires: before the time.');

  const seat = await findSeat(context, args);
  if (seat)
    return extendedMemberCard(
      await extendMembership(core, actor, seat.teamId, seat.personId, readTerm(args, now)),
    );

  const maxUses = readCap(args);
  const typedExpiry = args.expires ?? args.for;
  if (maxUses === undefined && typedExpiry === undefined)
    throw invalid('uses', 'Say what changes: the new cap, like uses:50, or the new expiry, like expires:2w.');

  const expiresAt = typedExpiry === undefined ? undefined : readExpiry('expires', typedExpiry, now);
  const key = await findNamedInvite(context, args.invite ?? '');
  return extendedInviteCard(await extendInvite(core, actor, key, { maxUses, expiresAt }), now);
};

async function findSeat(
  context: CommandContext,
  { user, invite }: Wanted,
): Promise<{ teamId: string; personId: string } | undefined> {
  const email = normaliseAddress(invite ?? '');
  if (user === undefined) return email ? findMemberAt(context, email) : undefined;

  const { personId, isOn } = await requireColleague(context, user);
  const { team } = await chooseTeam(context, (here) => isOn(here) && mayAdminister(here), isOn);
  return { teamId: team.id, personId };
}

function readTerm(args: Wanted, now: Date): NewTerm {
  if (readCap(args) !== undefined)
    throw invalid('uses', 'A member has no uses. Name a link to raise its cap.');
  if ((args.for === undefined) === (args.expires === undefined))
    throw invalid('for', 'Say either how much longer, like for:30d, or the new end, like expires:never.');

  if (args.expires !== undefined) return { endsAt: readExpiry('expires', args.expires, now) };

  const seconds = readLength('for', args.for ?? '');
  return seconds === null ? { endsAt: null } : { seconds };
}
