import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { invitePeople } from '../../src/core/invites/create-invite.js';
import { declineInvite } from '../../src/core/invites/decline-invite.js';
import { listInvites } from '../../src/core/invites/list-invites.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { resendInvite } from '../../src/core/invites/resend-invite.js';
import { revokeInvite } from '../../src/core/invites/revoke-invite.js';
import { viewInvite } from '../../src/core/invites/view-invite.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { updateTeam } from '../../src/core/teams/update-team.js';
import { DAY, later, MINUTE } from '../../src/core/time.js';
import { openCast, outcomeOf } from '../support/cast.js';

test('a token is letters and digits, and only its SHA-256 is kept', async () => {
  const { read, dana, link } = await openCast();
  const { token } = await link(dana);

  expect(token).toMatch(/^[A-Za-z0-9]{43}$/);
  expect(await read.inviteToken.findMany()).toMatchObject([
    { hash: createHash('sha256').update(token).digest('hex') },
  ]);
});

test('an invite dies at the moment of its expiry, with no job run', async () => {
  const { core, clock, dana, team, link } = await openCast();
  const { token } = await link(dana);

  clock.advance(7 * DAY - 1);
  expect(await outcomeOf(viewInvite(core, token))).toBe('ok');

  clock.advance(1);
  expect(await outcomeOf(viewInvite(core, token))).toBe('invite_expired');
  expect((await listInvites(core, dana, team.id)).items).toEqual([]);
  expect((await listInvites(core, dana, team.id, { status: 'all' })).items).toHaveLength(1);
});

test('a member who accepts again keeps their role and spends nothing', async () => {
  const { core, read, dana, member, link, roles } = await openCast();
  const ada = await member('Ada');
  const { token, invite } = await link(dana, { role: 'admin' });

  expect(await redeemInvite(core, ada, { token })).toMatchObject({
    outcome: 'already_member',
    role: 'member',
  });
  expect(await roles()).toMatchObject({ Ada: 'member' });
  expect(await read.invite.findUnique({ where: { id: invite.id } })).toMatchObject({ uses: 0 });
});

test('leaving refunds no use and bars every earlier invite, even one made in the same millisecond', async () => {
  const { core, read, dana, team, meet, link } = await openCast();
  const [ada, used, unused] = [await meet('Ada'), await link(dana), await link(dana)];
  await redeemInvite(core, ada, used);

  await removeMember(core, ada, team.id, ada.personId);
  const resent = await resendInvite(core, dana, { id: unused.invite.id });

  expect(await read.invite.findUnique({ where: { id: used.invite.id } })).toMatchObject({ uses: 1 });
  expect(await outcomeOf(redeemInvite(core, ada, used))).toBe('removed_from_team');
  expect(await outcomeOf(redeemInvite(core, ada, resent))).toBe('removed_from_team');
  expect(await outcomeOf(redeemInvite(core, ada, await link(dana)))).toBe('ok');
});

test('a dead invite blocks no new one, and joining ends a person’s other invites', async () => {
  const { core, clock, dana, team, meet, link, inviteOne } = await openCast();
  const ada = await meet('Ada');

  await declineInvite(core, ada, await inviteOne(dana, ada));
  await revokeInvite(core, dana, { id: (await inviteOne(dana, ada)).id });
  await inviteOne(dana, ada);
  clock.advance(8 * DAY);
  await inviteOne(dana, ada, { role: 'admin' });
  await redeemInvite(core, ada, await link(dana, { maxUses: 1 }));

  expect((await listInvites(core, dana, team.id)).items).toEqual([]);
});

test('only the invitee can answer a personal invite, and nobody can decline a link for others', async () => {
  const { core, dana, meet, link, inviteOne } = await openCast();
  const [ada, bo, { token }] = [await meet('Ada'), await meet('Bo'), await link(dana)];
  const { id } = await inviteOne(dana, ada);
  const nobody = { personId: null, via: 'web' };

  for (const answer of [redeemInvite, declineInvite]) {
    expect(await outcomeOf(answer(core, bo, { id }))).toBe('wrong_recipient');
    expect(await outcomeOf(answer(core, nobody, { id }))).toBe('wrong_recipient');
  }

  await declineInvite(core, bo, { token });
  expect(await outcomeOf(redeemInvite(core, nobody, { token }))).toBe('wrong_recipient');
  expect(await outcomeOf(redeemInvite(core, bo, { token }))).toBe('ok');
});

test('a resend kills the old token and restarts the same lifetime, at most once a minute', async () => {
  const { core, clock, dana, link } = await openCast();
  const first = await link(dana, { expiresAt: later(clock.now(), 2 * DAY) });
  const key = { id: first.invite.id };

  clock.advance(3 * DAY);
  const second = await resendInvite(core, dana, key);
  expect(second.invite.expiresAt).toEqual(later(clock.now(), 2 * DAY));
  await expect(viewInvite(core, first.token)).rejects.toThrow('replaced by a newer one');
  expect(await outcomeOf(resendInvite(core, dana, key))).toBe('rate_limited');

  clock.advance(MINUTE);
  expect((await resendInvite(core, dana, key)).invite.expiresAt).toEqual(later(clock.now(), 2 * DAY));

  await revokeInvite(core, dana, key);
  expect(await outcomeOf(resendInvite(core, dana, key))).toBe('invite_revoked');
});

test('a resend cannot revive what could not be made anew', async () => {
  const { core, clock, dana, team, meet, member, link, inviteOne } = await openCast();
  await updateTeam(core, dana, team.id, { whoCanInvite: 'members', maxInvitesPerMember: 1 });
  const [ada, bo] = [await member('Ada'), await meet('Bo')];
  const [adas, bos] = [{ id: (await link(ada)).invite.id }, await inviteOne(dana, bo)];
  clock.advance(8 * DAY);
  await link(ada);
  await inviteOne(dana, bo);

  expect(await outcomeOf(resendInvite(core, ada, adas))).toBe('too_many_invites');
  expect(await outcomeOf(resendInvite(core, dana, { id: bos.id }))).toBe('already_invited');

  await removeMember(core, dana, team.id, ada.personId);
  expect(await outcomeOf(resendInvite(core, dana, adas))).toBe('invite_expired');
});

test('bots, deactivated users, outsiders and more than 50 people are not invited', async () => {
  const { core, read, dana, team } = await openCast();
  const user = (standing, index = 0) => ({
    externalId: `U${standing}${index}`,
    name: standing,
    rank: 'member',
    standing,
  });

  await expect(
    invitePeople(core, dana, team.id, ['bot', 'deactivated', 'outsider'].map(user)),
  ).rejects.toThrow(/is a bot.*\n.*is deactivated.*\n.*is not in this workspace/);
  const crowd = Array.from({ length: 51 }, (_, index) => user('active', index));
  expect(await outcomeOf(invitePeople(core, dana, team.id, crowd))).toBe('too_large');
  expect(await read.invite.count()).toBe(0);
});

test('invites and resends count against the caller and the recipient, admins too', async () => {
  const limits = { RATE_LIMITS: 'on', RATE_LIMIT_INVITE_MAX: '4', RATE_LIMIT_RECIPIENT_MAX: '2' };
  const { core, clock, dana, meet, link, inviteOne } = await openCast(limits);
  const { id } = await inviteOne(dana, await meet('Ada'));
  await resendInvite(core, dana, { id });
  clock.advance(MINUTE);

  await expect(resendInvite(core, dana, { id })).rejects.toThrow('has been sent too many invites');
  await link(dana);
  await expect(link(dana)).rejects.toThrow(
    /You have made or resent too many invites. Try again in 60 minutes/,
  );
});
