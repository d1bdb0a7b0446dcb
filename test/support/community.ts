import { createLink, invitePeople } from '../../src/core/invites/create-invite.js';
import { declineInvite } from '../../src/core/invites/decline-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { DAY, later, MINUTE } from '../../src/core/time.js';
import type { startUsher } from './usher.js';

const GIVEN =
  'Amara Jonas Priya Mateo Yuki Noor Tomás Ingrid Kwame Lena Ravi Sofia Emeka Hana Luca Maya Omar'.split(' ');
const FAMILY = 'Okoye Berg Nair Silva Tanaka Haddad Moreau Kowalski Mensah Fischer Park Rossi Adeyemi'.split(
  ' ',
);

/** How many come each day, the last being today. The two peaks are meetups. */
const JOINS = [2, 3, 1, 4, 3, 2, 5, 4, 14, 9, 5, 3, 4, 2, 6, 5, 7, 4, 6, 8, 21, 13, 8, 6, 9, 7, 10, 8, 12, 9];

/** A month in the life of a made-up community, through the real core. Needs `RATE_LIMITS=off`. */
export async function growCommunity({ core, clock }: Awaited<ReturnType<typeof startUsher>>, owner) {
  const { platform, externalId, name } = owner.chat.workspace;
  let met = 0;

  async function meet() {
    const [given, family] = [GIVEN[met % GIVEN.length], FAMILY[met % FAMILY.length]];
    const email = `${given}.${family}@example.com`.toLowerCase().replace('á', 'a');
    const user = {
      externalId: `sample-${met++}`,
      name: `${given} ${family}`,
      email,
      rank: 'member',
      standing: 'active',
    };

    clock.advance(MINUTE);
    return {
      ...(await arrive(core, { workspace: { platform, externalId, name }, user, channelId: null })),
      user,
    };
  }

  async function invite(inviter, terms = {}) {
    const person = await meet();
    const [{ invite }] = await invitePeople(core, inviter, team.id, [person.user], terms);
    return { person, key: { id: invite.id } };
  }

  const link = (maker, note: string, maxUses: number, terms = {}) =>
    createLink(core, maker, team.id, {
      note,
      maxUses,
      expiresAt: later(core.clock.now(), 24 * DAY),
      ...terms,
    });

  const today = core.clock.now();
  clock.advance(-(JOINS.length + 5) * DAY);
  const description = 'Volunteers who map the city’s footpaths and cycle lanes';
  const team = await createTeam(core, owner, { name: 'Open Mappers', description });
  await createTeam(core, owner, { name: 'Organisers' });

  const admins = [owner];
  let shared = await link(owner, 'On the website', 50);

  for (const [day, count] of JOINS.entries()) {
    const ago = (JOINS.length - 1 - day) * DAY + (count + 8) * MINUTE;
    clock.advance(today.getTime() - ago - core.clock.now().getTime());
    if (count > 13) shared = await link(admins.at(-1), day < 15 ? 'Mapping night' : 'Winter meetup', 100);

    for (let index = 0; index < count; index++) {
      if (index % 3 > 0) {
        await redeemInvite(core, await meet(), { token: shared.token });
        continue;
      }
      const isAdmin = index === 0 && day % 6 === 0;
      const { person, key } = await invite(admins[met % admins.length], {
        role: isAdmin ? 'admin' : 'member',
      });
      await redeemInvite(core, person, key);
      if (isAdmin) admins.push(person);
    }

    if (day % 3 === 1 || day > 24) {
      const { person, key } = await invite(owner);
      if (day % 9 === 1) await declineInvite(core, person, key);
    }
  }

  const { token } = await link(owner, 'Data stewards', 12, { requiresApproval: true });
  for (let waiting = 0; waiting < 3; waiting++) await redeemInvite(core, await meet(), { token });

  const { person, key } = await invite(admins[1], { membershipSeconds: (90 * DAY) / 1000 });
  await redeemInvite(core, person, key);
  return { team, admins };
}
