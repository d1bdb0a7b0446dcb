import { expect, test } from 'vitest';
import { register } from '../../src/accounts/register.js';
import { revokeWithCascade } from '../../src/core/invites/cascade.js';
import { createLink } from '../../src/core/invites/create-invite.js';
import { extendInvite } from '../../src/core/invites/extend-invite.js';
import { mailDomainProof } from '../../src/core/invites/prove-domain.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { revokeInvite } from '../../src/core/invites/revoke-invite.js';
import { extendMembership } from '../../src/core/members/extend-membership.js';
import { listMembers } from '../../src/core/members/list-members.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { arrive } from '../../src/core/people/arrive.js';
import { decideRequest } from '../../src/core/requests/decide-request.js';
import { sweep } from '../../src/core/sweep.js';
import { setOutsiders } from '../../src/core/teams/admit-outsiders.js';
import { DAY } from '../../src/core/time.js';
import { openCast, outcomeOf, tally } from '../support/cast.js';

test('a domain is matched whole, and only against proven addresses', async () => {
  const { core, read, dana, team, link } = await openCast();
  core.canMail = () => true;
  const { token } = await link(dana, { domain: '@Example.com' });
  const chatUser = (email) =>
    arrive(core, {
      workspace: dana.chat.workspace,
      channelId: null,
      user: { externalId: `U-${email}`, name: 'Someone', rank: 'member', standing: 'active', email },
    });
  const joins = async (email) => outcomeOf(redeemInvite(core, await chatUser(email), { token }));

  for (const email of [undefined, 'a@sub.example.com', 'a@notexample.com', 'a@example.com.evil.test'])
    expect(await joins(email)).toBe('domain_not_allowed');
  expect(await joins('A@EXAMPLE.com')).toBe('ok');

  await setOutsiders(core, dana, team.id, { allowOutsiders: true });
  const signUp = (email, domainProof) =>
    outcomeOf(
      register(
        core,
        'invite',
        { via: 'web', address: '192.0.2.1' },
        { email, domainProof, password: 'correct horse', inviteToken: token },
      ),
    );
  expect(await signUp('cy@example.com')).toBe('domain_not_allowed');

  await mailDomainProof(core, '192.0.2.1', token, 'cy@example.com');
  const { proof } = JSON.parse(
    core.sealer.unseal((await read.job.findFirst({ where: { kind: 'mail-domain-proof' } })).sealed),
  );
  expect([await signUp('eve@example.com', proof), await signUp('cy@example.com', proof)]).toEqual([
    'domain_not_allowed',
    'ok',
  ]);
});

test('racing verdicts give one decision, and requests die with their link or its maker', async () => {
  const { core, read, dana, team, meet, member, link } = await openCast();
  const ada = await member('Ada', 'admin');
  const apply = async (name, { token }) => {
    const { personId } = await meet(name);
    await redeemInvite(core, await meet(name), { token });
    return read.joinRequest.findFirst({ where: { personId } });
  };

  const { id } = await apply('Bo', await link(dana, { requiresApproval: true }));
  const verdicts = ['approved', 'denied', 'approved', 'denied'].map((verdict, index) =>
    outcomeOf(decideRequest(core, index < 2 ? dana : ada, { id }, verdict)),
  );
  expect(tally(await Promise.all(verdicts))).toEqual({ ok: 1, already_decided: 3 });

  const [leaked, adas] = [
    await link(dana, { requiresApproval: true }),
    await link(ada, { requiresApproval: true, maxUses: 1 }),
  ];
  const requests = [await apply('Cy', leaked), await apply('Di', adas)];
  expect((await revokeInvite(core, dana, { id: leaked.invite.id })).invite.uses).toBe(0);
  await removeMember(core, dana, team.id, ada.personId);

  for (const { id } of requests)
    expect(await outcomeOf(decideRequest(core, dana, { id }, 'approved'))).toBe('already_decided');
  expect(await outcomeOf(redeemInvite(core, await meet('Ed'), { token: adas.token }))).toBe('invite_revoked');
  expect(await outcomeOf(extendInvite(core, dana, { id: adas.invite.id }, { maxUses: 5 }))).toBe(
    'invite_revoked',
  );
});

test('the last owner never expires', async () => {
  const { core, clock, dana, team, member, roles } = await openCast();
  const ada = await member('Ada', 'owner');
  await extendMembership(core, dana, team.id, dana.personId, { seconds: 60 });
  await extendMembership(core, dana, team.id, ada.personId, { seconds: 120 });

  clock.advance(DAY);
  expect(await outcomeOf(createLink(core, dana, team.id))).toBe('forbidden');
  expect((await listMembers(core, ada, team.id)).items).toMatchObject([{ role: 'owner', endsAt: null }]);
  expect(await roles()).toEqual({ Ada: 'owner' });
});

test('a crowd’s endings become one summary, and a crowd that leaked in goes in batches', async () => {
  const { core, clock, dana, team, meet, link, roles, noticesTo } = await openCast();
  const { token, invite } = await link(dana, { maxUses: 100, membershipSeconds: 86_400 });
  const crowd = await Promise.all(Array.from({ length: 55 }, (_, number) => meet(`Guest ${number}`)));
  await Promise.all(crowd.map((guest) => redeemInvite(core, guest, { token })));

  clock.advance(0.8 * DAY);
  await Promise.all([sweep(core), sweep(core)]);
  expect(await noticesTo(dana)).toMatchObject([{ kind: 'members-ending', members: { count: 55 } }]);

  // One of them left, and came back by a link that did not leak.
  await removeMember(core, crowd[0], team.id, crowd[0].personId);
  await redeemInvite(core, crowd[0], { token: (await createLink(core, dana, team.id)).token });

  expect((await revokeWithCascade(core, dana, { id: invite.id })).removed.count).toBe(54);
  expect(await roles()).toEqual({ Dana: 'owner', 'Guest 0': 'member' });
});
