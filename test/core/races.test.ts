import { expect, test } from 'vitest';
import { createLink } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { changeRole } from '../../src/core/members/change-role.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { DEFAULT_TEAM } from '../../src/core/teams/open-team.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { openCast, outcomeOf, tally } from '../support/cast.js';

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

test('200 people racing for a link with 10 uses give 10 members and 190 clear refusals', async () => {
  const { core, read, dana, team, meet, link } = await openCast();
  const { token, invite } = await link(dana, { maxUses: 10 });
  const crowd = await times(200, (index) => meet(`Racer ${index}`));

  const outcomes = await Promise.all(crowd.map((person) => outcomeOf(redeemInvite(core, person, { token }))));

  expect(tally(outcomes)).toEqual({ ok: 10, invite_used_up: 190 });
  expect(await read.member.count({ where: { inviteId: invite.id } })).toBe(10);
  expect(await read.team.findUnique({ where: { id: team.id } })).toMatchObject({ memberCount: 11 });
  expect(await read.invite.findUnique({ where: { id: invite.id } })).toMatchObject({ uses: 10 });
});

test('people racing through different links never pass the seat limit, and the refused spend nothing', async () => {
  const { core, read, dana, team, meet, link } = await openCast();
  await updateTeam(core, dana, team.id, { seatLimit: 4 });
  const racers = await times(20, async (index) => [await meet(`Racer ${index}`), await link(dana)]);

  const outcomes = await Promise.all(
    racers.map(([person, { token }]) => outcomeOf(redeemInvite(core, person, { token }))),
  );

  expect(tally(outcomes)).toEqual({ ok: 3, team_full: 17 });
  expect(await read.invite.count({ where: { uses: { gt: 0 } } })).toBe(3);
});

test('one person pressing many times spends one use', async () => {
  const { core, read, dana, meet, link } = await openCast();
  const [ada, { token }] = [await meet('Ada'), await link(dana)];

  const redemptions = await times(10, () => redeemInvite(core, ada, { token }));

  expect(tally(redemptions.map(({ outcome }) => outcome))).toEqual({ joined: 1, already_member: 9 });
  expect(await read.invite.findFirst()).toMatchObject({ uses: 1 });
});

test('a member’s racing invites never pass the quota, and one person never gets two', async () => {
  const { core, dana, team, meet, member, link, inviteOne } = await openCast();
  await updateTeam(core, dana, team.id, { whoCanInvite: 'members', maxInvitesPerMember: 3 });
  const [ada, bo] = [await member('Ada'), await meet('Bo')];

  expect(tally(await times(10, () => outcomeOf(link(ada))))).toEqual({ ok: 3, too_many_invites: 7 });
  expect(tally(await times(5, () => outcomeOf(inviteOne(dana, bo))))).toEqual({ ok: 1, already_invited: 4 });
});

test('owners who all go at once leave one behind', async () => {
  const { core, dana, team, member, roles } = await openCast();
  const [ada, bo] = [await member('Ada', 'owner'), await member('Bo', 'owner')];

  const outcomes = await Promise.all([
    outcomeOf(removeMember(core, dana, team.id, dana.personId)),
    outcomeOf(removeMember(core, ada, team.id, ada.personId)),
    outcomeOf(changeRole(core, bo, team.id, bo.personId, 'member')),
  ]);

  expect(tally(outcomes)).toEqual({ ok: 2, last_owner: 1 });
  expect(tally(Object.values(await roles())).owner).toBe(1);
});

test('admins of a new workspace who all invite at once get one default team, with a free slug', async () => {
  const { core, read, meet } = await openCast();
  const admins = await times(5, (index) => meet(`Admin ${index}`, 'admin', 'Design'));

  await Promise.all(admins.map((admin) => createLink(core, admin, DEFAULT_TEAM)));

  expect(await read.team.findMany({ where: { isDefault: true } })).toMatchObject([
    { slug: 'design-2', memberCount: 5 },
  ]);
});
