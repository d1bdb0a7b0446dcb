import { expect, test } from 'vitest';
import { createLink } from '../../src/core/invites/create-invite.js';
import { listInvites } from '../../src/core/invites/list-invites.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { resendInvite } from '../../src/core/invites/resend-invite.js';
import { revokeInvite } from '../../src/core/invites/revoke-invite.js';
import { viewInvite } from '../../src/core/invites/view-invite.js';
import { changeRole, transferOwnership } from '../../src/core/members/change-role.js';
import { listMembers } from '../../src/core/members/list-members.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { DEFAULT_TEAM } from '../../src/core/teams/open-team.js';
import { findTeam } from '../../src/core/teams/slugs.js';
import { setWhoCanCreateTeams, updateTeam } from '../../src/core/teams/update-team.js';
import { openCast, outcomeOf } from '../support/cast.js';

test('the table of who may do what holds', async () => {
  const { core, dana, team, meet, member, link, inviteOne } = await openCast();
  const callers = {
    foreigner: await meet('Foreigner', 'owner', 'Elsewhere'),
    bystander: await meet('Bystander'),
    member: await member('Member'),
    overseer: await meet('Overseer', 'admin'),
    admin: await member('Admin', 'admin'),
    owner: dana,
  };
  let count = 0;
  const someone = async (role?) => (role ? member(`Someone ${count++}`, role) : meet(`Someone ${count++}`));
  const idOf = async (role) => (await someone(role)).personId;

  const deeds = {
    'see the roster': (caller) => listMembers(core, caller, team.id),
    'revoke an invite': async (caller) => revokeInvite(core, caller, { id: (await link(dana)).invite.id }),
    'remove an admin': async (caller) => removeMember(core, caller, team.id, await idOf('admin')),
    'invite an admin': async (caller) => inviteOne(caller, await someone(), { role: 'admin' }),
    'resend an invite': async (caller) => resendInvite(core, caller, { id: (await link(dana)).invite.id }),
    'make an admin': async (caller) => changeRole(core, caller, team.id, await idOf('member'), 'admin'),
    'change settings': (caller) => updateTeam(core, caller, team.id, { seatLimit: 500 }),
    'invite an owner': async (caller) => inviteOne(caller, await someone(), { role: 'owner' }),
    'resend an owner’s invite': async (caller) =>
      resendInvite(core, caller, { id: (await inviteOne(dana, await someone(), { role: 'owner' })).id }),
    'make an owner': async (caller) => changeRole(core, caller, team.id, await idOf('member'), 'owner'),
    'demote an owner': async (caller) => changeRole(core, caller, team.id, await idOf('owner'), 'member'),
    'remove an owner': async (caller) => removeMember(core, caller, team.id, await idOf('owner')),
    'set who can invite': (caller) => updateTeam(core, caller, team.id, { whoCanInvite: 'admins' }),
    transfer: async (caller) => transferOwnership(core, caller, team.id, await idOf('member')),
  };

  const allowed = {};
  for (const [deed, attempt] of Object.entries(deeds)) {
    allowed[deed] = [];
    for (const [name, caller] of Object.entries(callers)) {
      const outcome = await outcomeOf(attempt(caller));
      if (outcome === 'ok') allowed[deed].push(name);
      else expect(outcome).toMatch(name === 'foreigner' ? /not_found/ : 'forbidden');
    }
  }

  expect(allowed).toEqual({
    'see the roster': ['member', 'overseer', 'admin', 'owner'],
    'revoke an invite': ['overseer', 'admin', 'owner'],
    'remove an admin': ['overseer', 'admin', 'owner'],
    'invite an admin': ['admin', 'owner'],
    'resend an invite': ['admin', 'owner'],
    'make an admin': ['admin', 'owner'],
    'change settings': ['admin', 'owner'],
    'invite an owner': ['owner'],
    'resend an owner’s invite': ['owner'],
    'make an owner': ['owner'],
    'demote an owner': ['owner'],
    'remove an owner': ['owner'],
    'set who can invite': ['owner'],
    transfer: ['owner'],
  });
});

test('who_can_invite takes effect at once, and a member has only limited invites of their own', async () => {
  const { core, dana, team, member, link } = await openCast();
  const [ada, eve] = [await member('Ada'), await member('Eve', 'admin')];

  await updateTeam(core, dana, team.id, { whoCanInvite: 'owners' });
  expect(await outcomeOf(link(eve))).toBe('forbidden');

  await updateTeam(core, dana, team.id, { whoCanInvite: 'members' });
  for (const terms of [{ role: 'admin' }, { maxUses: null }, { expiresAt: null }]) {
    expect([await outcomeOf(link(ada, terms)), await outcomeOf(link(eve, terms))]).toEqual([
      'forbidden',
      'ok',
    ]);
  }

  const { invite } = await link(ada);
  expect((await listInvites(core, ada, team.id)).items).toMatchObject([{ id: invite.id }]);
  expect((await listInvites(core, ada, team.id, { invitedById: eve.personId })).items).toEqual([]);
  expect(await outcomeOf(revokeInvite(core, ada, { id: invite.id }))).toBe('ok');
});

test('a demotion revokes just the invites that are no longer theirs to make, a removal all, and the admins hear', async () => {
  const { core, dana, team, member, link, noticesTo } = await openCast();
  await updateTeam(core, dana, team.id, { whoCanInvite: 'members' });
  const eve = await member('Eve', 'admin');
  const links = [await link(eve), await link(eve, { role: 'admin' }), await link(eve, { maxUses: null })];
  const states = () => Promise.all(links.map(({ token }) => outcomeOf(viewInvite(core, token))));

  await changeRole(core, dana, team.id, eve.personId, 'member');
  expect(await states()).toEqual(['ok', 'invite_revoked', 'invite_revoked']);

  await removeMember(core, dana, team.id, eve.personId);
  await expect(viewInvite(core, links[0].token)).rejects.toThrow('was revoked. Ask Dana');
  expect(await noticesTo(dana)).toMatchObject([
    { kind: 'invites-lapsed', makerName: 'Eve', count: 2 },
    { kind: 'invites-lapsed', makerName: 'Eve', count: 1 },
  ]);
});

test('removing a member deletes nothing that they made or did', async () => {
  const { core, read, dana, team, meet, member, link } = await openCast();
  const eve = await member('Eve', 'admin');
  await redeemInvite(core, await meet('Ada'), await link(eve));

  await removeMember(core, dana, team.id, eve.personId);

  expect((await listMembers(core, dana, team.id, { search: 'ada' })).items).toMatchObject([
    { invitedBy: { name: 'Eve' } },
  ]);
  const trail = await read.auditEntry.findMany({ orderBy: { id: 'asc' } });
  expect(trail.filter(({ actorId }) => actorId === eve.personId).map(({ action }) => action)).toEqual([
    'member.joined',
    'invite.created',
  ]);
  expect(trail.at(-2)).toMatchObject({
    action: 'member.removed',
    actorId: dana.personId,
    subjectId: eve.personId,
    via: 'slack',
  });
});

test('workspace admins are enrolled in the default team, unless removed from it or that is turned off', async () => {
  const { core, meet, roles } = await openCast();
  const [fay, gil, hal, ivy] = [
    await meet('Fay', 'admin', 'Beta'),
    await meet('Gil', 'owner', 'Beta'),
    await meet('Hal', 'admin', 'Beta'),
    await meet('Ivy', 'admin', 'Beta'),
  ];
  const { teamId } = (await createLink(core, fay, DEFAULT_TEAM)).invite;

  await createLink(core, gil, teamId);
  await createLink(core, hal, teamId);
  expect(await roles(teamId)).toEqual({ Fay: 'owner', Gil: 'owner', Hal: 'admin' });

  await removeMember(core, fay, teamId, hal.personId);
  expect(await outcomeOf(createLink(core, hal, teamId))).toBe('forbidden');

  await updateTeam(core, fay, teamId, { enrolAdmins: false });
  await expect(createLink(core, ivy, teamId)).rejects.toThrow('Ask Fay or Gil');
});

test('only workspace admins create teams, until they let everyone', async () => {
  const { core, dana, meet } = await openCast();
  const ada = await meet('Ada');

  expect(await outcomeOf(createTeam(core, ada, { name: 'Chess' }))).toBe('forbidden');
  expect(await outcomeOf(setWhoCanCreateTeams(core, ada, 'everyone'))).toBe('forbidden');

  await setWhoCanCreateTeams(core, dana, 'everyone');
  expect(await outcomeOf(createTeam(core, await meet('Ada'), { name: 'Chess' }))).toBe('ok');
});

test('a rename brings a new slug and keeps the old, and no slug or name is used twice', async () => {
  const { core, read, dana, team } = await openCast();

  expect(await updateTeam(core, dana, team.id, { name: ' Zoë’s\u202e  Crew ' })).toMatchObject({
    name: 'Zoë’s Crew',
    slug: 'zoes-crew',
  });
  expect(await findTeam(read, 'design')).toMatchObject({ id: team.id });

  expect(await createTeam(core, dana, { name: 'Design' })).toMatchObject({ slug: 'design-2' });
  expect(await createTeam(core, dana, { name: 'All' })).toMatchObject({ slug: 'all-2' });
  expect(await outcomeOf(createTeam(core, dana, { name: 'Other', slug: 'design' }))).toBe('slug_taken');
  expect(await outcomeOf(createTeam(core, dana, { name: 'DESIGN' }))).toBe('slug_taken');
});
