import { expect, test } from 'vitest';
import { createApiKey, findBearer } from '../../src/accounts/api-keys.js';
import { editProfile } from '../../src/accounts/edit-profile.js';
import { createFirstAdmin, offerFirstAdmin } from '../../src/accounts/first-admin.js';
import { confirmReset, requestReset, verifyAddress } from '../../src/accounts/mailed-links.js';
import { deleteUser, updateUser } from '../../src/accounts/manage-users.js';
import { signInWithPassword } from '../../src/accounts/password-sign-in.js';
import { register } from '../../src/accounts/register.js';
import { OPERATOR } from '../../src/core/actor.js';
import { createLink, inviteAddress } from '../../src/core/invites/create-invite.js';
import { listWaitingInvites } from '../../src/core/invites/list-invites.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { transferOwnership } from '../../src/core/members/change-role.js';
import { joinPeople } from '../../src/core/people/join-people.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { MINUTE } from '../../src/core/time.js';
import { openCast, outcomeOf, tally } from '../support/cast.js';

const CLIENT = { via: 'api', address: '192.0.2.1' };
const PASSWORD = 'correct horse';
const CY = 'cy@example.com';

async function openAccounts(canMail = true) {
  const cast = await openCast();
  const { core, read } = cast;
  core.canMail = () => canMail;

  return {
    ...cast,
    async signUp(email, extra = {}, registration = 'open') {
      const made = await register(core, registration, CLIENT, { email, password: PASSWORD, ...extra });
      return { ...made, personId: made.account.personId, via: 'api' };
    },
    signIn: (email, password = PASSWORD) => outcomeOf(signInWithPassword(core, CLIENT, email, password)),

    /** The secret in the newest mail of that kind. */
    async mailed(kind = 'mail-ticket') {
      const job = await read.job.findFirst({ where: { kind }, orderBy: { id: 'desc' } });
      return core.sealer.unseal(job.sealed);
    },
  };
}

test('an account and its membership are made together or not at all', async () => {
  const { core, read, dana, team, link, signUp, roles } = await openAccounts(false);
  const { token: inviteToken, invite } = await inviteAddress(core, dana, team.id, 'Cy <CY@example.com>');
  const attempt = (email, extra, mode = 'invite') =>
    outcomeOf(signUp(email, { inviteToken, ...extra }, mode));

  expect(await attempt(CY, { inviteToken: undefined })).toBe('invite_required');
  expect(await attempt(CY, {}, 'closed')).toBe('forbidden');
  expect(await attempt(CY, { password: 'short' })).toBe('invalid_input');
  expect(await attempt('eve@example.com')).toBe('wrong_recipient');
  expect(await attempt(CY, { inviteToken: (await link(dana)).token })).toBe('wrong_recipient');
  expect([
    await read.account.count(),
    (await read.invite.findUnique({ where: { id: invite.id } })).uses,
  ]).toEqual([0, 0]);

  // Passed on by hand, the token says nothing of who reads that mailbox.
  const cy = await signUp(CY, { inviteToken, fullName: 'Cy' }, 'invite');
  expect(cy.account).toMatchObject({
    isVerified: false,
    role: 'user',
    passwordHash: expect.stringMatching(/^\$argon2id\$/),
  });
  expect(await roles()).toEqual({ Dana: 'owner', Cy: 'member' });
  expect(await outcomeOf(inviteAddress(core, dana, team.id, CY))).toBe('already_member');
});

test('an unverified address opens nothing, and a mailed token takes it back', async () => {
  const { core, dana, team, signUp, signIn, mailed, roles } = await openAccounts();
  const squatter = await signUp(CY, { fullName: 'Squatter' });
  const { key } = await createApiKey(core, await findBearer(core, squatter.token), 'Mine');
  const staleVerification = await mailed();
  const { invite, token } = await inviteAddress(core, dana, team.id, CY);

  expect(token).toBeNull();
  expect(await listWaitingInvites(core, squatter, 10)).toEqual([]);
  expect(await outcomeOf(redeemInvite(core, squatter, { id: invite.id }))).toBe('invite_not_found');

  const cy = await signUp(CY, {
    inviteToken: await mailed('mail-invite'),
    password: 'the real one',
    fullName: 'Cy',
  });
  expect(cy.account.isVerified).toBe(true);
  expect(await roles()).toEqual({ Dana: 'owner', Cy: 'member' });
  expect([await findBearer(core, squatter.token), await findBearer(core, key)]).toEqual([null, null]);
  expect(await signIn(CY)).toBe('bad_credentials');
  expect(await outcomeOf(verifyAddress(core, staleVerification))).toBe('invalid_input');
});

test('a verified address is offered its invites, and a changed one is unverified again', async () => {
  const { core, dana, team, signUp, mailed } = await openAccounts();
  const { invite } = await inviteAddress(core, dana, team.id, CY);
  const cy = await signUp('other@example.com');
  const forOther = await mailed();
  const edit = async (edits) => outcomeOf(editProfile(core, await findBearer(core, cy.token), edits));

  expect(await edit({ email: CY })).toBe('invalid_input');
  expect(await edit({ email: CY, currentPassword: PASSWORD })).toBe('ok');
  expect(await outcomeOf(verifyAddress(core, forOther))).toBe('invalid_input');
  expect(await listWaitingInvites(core, cy, 10)).toEqual([]);

  await verifyAddress(core, await mailed());
  expect(await listWaitingInvites(core, cy, 10)).toMatchObject([{ id: invite.id }]);
  expect(await redeemInvite(core, cy, { id: invite.id })).toMatchObject({ outcome: 'joined' });
});

test('guesses sent together lock the account after five, and the lock lifts by itself', async () => {
  const { clock, signUp, signIn } = await openAccounts();
  await signUp(CY);

  const guesses = await Promise.all(Array.from({ length: 8 }, (_, guess) => signIn(CY, `guess ${guess}`)));
  expect(tally(guesses)).toEqual({ bad_credentials: 5, account_locked: 3 });
  expect(await signIn(CY)).toBe('account_locked');

  clock.advance(15 * MINUTE);
  expect([await signIn(' CY@example.com'), await signIn('nobody@example.com')]).toEqual([
    'ok',
    'bad_credentials',
  ]);
});

test('a reset works once, ends every sign-in, and leaves a squatter’s chat identity behind', async () => {
  const { core, read, meet, signUp, signIn, mailed } = await openAccounts();
  const squatter = await signUp(CY);
  await joinPeople(core, squatter, (await meet('Mallory')).personId);

  await requestReset(core, CLIENT, 'nobody@example.com');
  await requestReset(core, CLIENT, CY);
  const secret = await mailed();
  expect(await outcomeOf(confirmReset(core, secret, 'short'))).toBe('invalid_input');
  const account = await confirmReset(core, secret, 'a new password');

  expect(await outcomeOf(confirmReset(core, secret, 'another password'))).toBe('invalid_input');
  expect(await findBearer(core, squatter.token)).toBeNull();
  expect([await signIn(CY), await signIn(CY, 'a new password')]).toEqual(['bad_credentials', 'ok']);
  expect(await read.identity.count({ where: { personId: account.personId } })).toBe(0);
});

test('deleting a user erases their name and address, and never orphans a team', async () => {
  const { core, read, signUp, mailed, roles } = await openAccounts();
  const cy = await signUp(CY, { fullName: 'Cy Okafor' });
  const { id: teamId } = await createTeam(core, cy, { name: 'Guild' });
  await inviteAddress(core, cy, teamId, 'bo@example.com');
  const bo = await signUp('bo@example.com', { inviteToken: await mailed('mail-invite') });
  const { token } = await createLink(core, cy, teamId);

  expect(await outcomeOf(deleteUser(core, bo, cy.personId))).toBe('forbidden');
  expect(await outcomeOf(deleteUser(core, OPERATOR, cy.personId))).toBe('last_owner');

  await updateUser(core, OPERATOR, cy.personId, { isActive: false });
  expect(await findBearer(core, cy.token)).toBeNull();
  expect(await outcomeOf(signUp('di@example.com', { inviteToken: token }))).toBe('invite_revoked');

  await transferOwnership(core, OPERATOR, teamId, bo.personId);
  await deleteUser(core, OPERATOR, cy.personId);
  const tables = [read.person, read.account, read.invite, read.auditEntry, read.job, read.ticket];
  expect(JSON.stringify(await Promise.all(tables.map((table) => table.findMany())))).not.toMatch(
    /Okafor|cy@/,
  );
  expect(await roles(teamId)).toEqual({ bo: 'owner' });
});

test('the first admin comes from the printed link, once, and cannot be the last to go', async () => {
  const { core, signUp } = await openAccounts();
  const [first, second] = [await offerFirstAdmin(core), await offerFirstAdmin(core)];
  expect((await signUp('early@example.com')).account.role).toBe('user');

  const { account } = await createFirstAdmin(core, first, { email: CY, password: PASSWORD });
  const admin = { personId: account.personId, via: 'api', instanceRole: account.role };

  expect(
    await outcomeOf(createFirstAdmin(core, second, { email: 'eve@example.com', password: PASSWORD })),
  ).toBe('not_found');
  expect(await offerFirstAdmin(core)).toBeNull();
  expect(await outcomeOf(updateUser(core, admin, admin.personId, { role: 'user' }))).toBe('last_owner');
});
