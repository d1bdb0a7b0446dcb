import { startSignIn } from '../../src/accounts/sign-ins.js';
import { createLink } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { startPlaygroundDriver } from '../support/playground/driver.js';
import { startUsher } from '../support/usher.js';

export const COOKIE = 'usher_playground_sign_in';

/** A playground, from which no webhook leaves, and ways to fill it quickly. */
export async function setDashboardScene(env = {}) {
  const chat = await startPlaygroundDriver();
  const usher = await startUsher({
    driver: chat,
    env: { RATE_LIMITS: 'off', WEBHOOK_ALLOW_PRIVATE: 'on', ...env },
  });
  const { core } = usher;
  let teams = 0;

  async function actorOf(person, rank = 'member') {
    const user = { externalId: person.id, name: person.name, rank, standing: 'active' };
    const actor = await arrive(core, { workspace: chat.playground.workspace, user, channelId: null });

    return { ...actor, person, user, token: await startSignIn(core, actor.chat.identityId) };
  }

  const dana = await actorOf(chat.owner, 'owner');
  const meet = async (name: string, rank = 'member') => actorOf(await chat.addUser(name, { rank }), rank);

  return {
    chat,
    usher,
    core,
    dana,
    meet,

    async newTeam(name = `Team ${++teams}`) {
      const team = await createTeam(core, dana, { name });

      async function admit(name: string, role = 'member', inviter = dana) {
        const person = await meet(name);
        const { token, invite } = await createLink(core, inviter, team.id, { role });
        await redeemInvite(core, person, { token });
        return { ...person, invite };
      }
      return { team, home: `/dashboard/teams/${team.slug}`, admit };
    },
  };
}
