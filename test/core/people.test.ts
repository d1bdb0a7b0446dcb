import { expect, test } from 'vitest';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { changeRole } from '../../src/core/members/change-role.js';
import { removeMember } from '../../src/core/members/remove-member.js';
import { findCredentials, saveCredentials } from '../../src/core/people/credentials.js';
import { hearEvent } from '../../src/core/people/hear-event.js';
import { joinPeople } from '../../src/core/people/join-people.js';
import { setOutsiders } from '../../src/core/teams/admit-outsiders.js';
import { acceptLink, offerLink } from '../../src/core/teams/link-workspace.js';
import { unlinkWorkspace } from '../../src/core/teams/unlink-workspace.js';
import { MINUTE } from '../../src/core/time.js';
import { openCast, outcomeOf } from '../support/cast.js';

async function openLinkedCast() {
  const cast = await openCast();
  const { core, dana, team, meet, link } = cast;
  const gil = await meet('Gil', 'admin', 'Guild');
  await acceptLink(core, gil, (await offerLink(core, dana, team.id)).code);

  return {
    ...cast,
    gil,
    async guest(name, role = 'member') {
      const person = await meet(name, 'member', 'Guild');
      await redeemInvite(core, person, await link(dana, { role }));
      return person;
    },
    go: ({ chat, user }, reason) =>
      hearEvent(core, { kind: 'user-gone', workspace: chat.workspace, userId: user.externalId, reason }),
  };
}

test('linking takes a live code from someone who still owns the team, and an admin of the other workspace', async () => {
  const { core, clock, dana, team, meet, member } = await openCast();
  const [gil, hal] = [await meet('Gil', 'admin', 'Guild'), await meet('Hal', 'member', 'Guild')];
  const [ada, bo] = [await member('Ada', 'admin'), await member('Bo', 'owner')];
  const offer = async (owner) => (await offerLink(core, owner, team.id)).code;

  expect(await outcomeOf(offer(ada))).toBe('forbidden');

  const old = await offer(dana);
  clock.advance(15 * MINUTE);
  expect(await outcomeOf(acceptLink(core, gil, old))).toBe('invalid_input');

  const orphaned = await offer(bo);
  await changeRole(core, dana, team.id, bo.personId, 'admin');
  expect(await outcomeOf(acceptLink(core, gil, orphaned))).toBe('invalid_input');

  const code = await offer(dana);
  expect(await outcomeOf(acceptLink(core, hal, code))).toBe('forbidden');
  expect(await outcomeOf(acceptLink(core, dana, code))).toBe('invalid_input');
  expect(await outcomeOf(acceptLink(core, gil, ` ${code.toUpperCase()} `))).toBe('ok');
  expect(await outcomeOf(acceptLink(core, await meet('Ida', 'owner', 'Third'), code))).toBe('invalid_input');
});

test('a linked workspace’s admin oversees nothing, opens only their own door, and may unlink', async () => {
  const { core, read, team, gil, guest, member, roles } = await openLinkedCast();
  const [ada, hal] = [await member('Ada', 'admin'), await guest('Hal')];
  const guild = gil.chat.workspace.id;

  expect(await outcomeOf(removeMember(core, gil, team.id, ada.personId))).toBe('forbidden');
  expect(await outcomeOf(setOutsiders(core, ada, team.id, { allowOutsiders: true }))).toBe('forbidden');
  await setOutsiders(core, gil, team.id, { allowOutsiders: true });
  expect(await read.teamWorkspace.findMany({ where: { allowOutsiders: true } })).toMatchObject([
    { workspaceId: guild },
  ]);

  expect(await outcomeOf(unlinkWorkspace(core, hal, team.id, guild))).toBe('forbidden');
  expect(await outcomeOf(unlinkWorkspace(core, gil, team.id, team.homeWorkspaceId))).toBe('forbidden');
  await unlinkWorkspace(core, gil, team.id, guild);
  expect(await roles()).toEqual({ Dana: 'owner', Ada: 'admin' });
});

test('joined identities have one seat with the higher role, and a removal of either holds for both', async () => {
  const { core, read, dana, team, meet, member, guest, link, roles } = await openLinkedCast();
  const [ada, adaThere] = [await member('Ada'), await guest('Ada there', 'admin')];

  expect(await outcomeOf(joinPeople(core, ada, dana.personId))).toBe('forbidden');
  await joinPeople(core, ada, adaThere.personId);
  expect(await roles()).toEqual({ Dana: 'owner', Ada: 'admin' });
  expect((await meet('Ada there', 'member', 'Guild')).personId).toBe(ada.personId);

  const [bo, boThere, old] = [
    await member('Bo'),
    await meet('Bo there', 'member', 'Guild'),
    await link(dana),
  ];
  await removeMember(core, dana, team.id, bo.personId);
  await redeemInvite(core, boThere, { token: old.token });
  await joinPeople(core, boThere, bo.personId);

  expect(await roles()).toEqual({ Dana: 'owner', Ada: 'admin' });
  expect(await outcomeOf(redeemInvite(core, boThere, { token: old.token }))).toBe('removed_from_team');
  expect((await read.team.findUnique({ where: { id: team.id } })).memberCount).toBe(2);
});

test('a membership ends with the identity that it came through, or with being put out of the home workspace', async () => {
  const { core, meet, member, guest, go, roles } = await openLinkedCast();
  const [ada, adaThere] = [await member('Ada'), await meet('Ada there', 'member', 'Guild')];
  const [boThere, bo] = [await guest('Bo'), await meet('Bo at home')];
  await joinPeople(core, ada, adaThere.personId);
  await joinPeople(core, boThere, bo.personId);

  await go(adaThere, 'left');
  expect(Object.keys(await roles()).sort()).toEqual(['Ada', 'Bo', 'Dana']);

  await go(bo, 'deactivated');
  await go(ada, 'deactivated');
  expect(await roles()).toEqual({ Dana: 'owner' });
});

test('when the last owner goes, the overseers are told once and can name another', async () => {
  const { core, dana, team, meet, go, roles, noticesTo } = await openLinkedCast();
  const eve = await meet('Eve', 'admin');

  await go(dana, 'deactivated');
  await go(dana, 'deactivated');
  expect(await noticesTo(eve)).toMatchObject([{ kind: 'team-ownerless', ownerName: 'Dana' }]);

  await changeRole(core, eve, team.id, eve.personId, 'owner');
  expect(await roles()).toEqual({ Eve: 'owner' });
});

test('tokens are kept sealed, only for allowed workspaces, and an uninstall drops them but keeps the roster', async () => {
  const { core, read, dana, meet, roles } = await openCast({
    PUBLIC_URL: 'https://usher.example.com',
    ALLOWED_WORKSPACES: 'T_Acme',
  });
  const { workspace } = dana.chat;

  expect(await outcomeOf(meet('Gil', 'owner', 'Guild'))).toBe('forbidden');
  expect(await saveCredentials(core, { platform: 'slack', externalId: 'T_Guild' }, 'xoxb-2')).toBe(false);
  expect(await saveCredentials(core, workspace, 'xoxb-1')).toBe(true);
  expect(JSON.stringify(await read.workspace.findMany())).not.toMatch(/xoxb|Guild/);
  expect(await findCredentials(core, 'slack', workspace.externalId)).toBe('xoxb-1');

  await hearEvent(core, { kind: 'uninstalled', workspace });
  expect(await findCredentials(core, 'slack', workspace.externalId)).toBeNull();
  expect(await roles()).toEqual({ Dana: 'owner' });
});
