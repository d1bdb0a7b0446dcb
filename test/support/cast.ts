import { onTestFinished } from 'vitest';
import { readConfig } from '../../src/config.js';
import { createLink, invitePeople } from '../../src/core/invites/create-invite.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { arrive } from '../../src/core/people/arrive.js';
import { Refusal } from '../../src/core/refusal.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { openCore } from '../../src/open-core.js';
import { movableClock } from './clock.js';
import { SECRET, scratchDatabase } from './database.js';

/** The core alone, on a real database, with a team that Dana owns. No job runs. */
export async function openCast(env = {}) {
  const database = scratchDatabase();
  const clock = movableClock();
  const config = readConfig({ DATA_DIR: database.dataDir, USHER_SECRET: SECRET, RATE_LIMITS: 'off', ...env });
  const core = await openCore(
    'DATA_DIR' in env ? config : { ...config, databaseUrl: database.databaseUrl },
    clock,
  );
  const { read } = core.store;
  onTestFinished(async () => {
    await core.store.close();
    await database.remove();
  });

  /** Someone in a Slack workspace, as an actor who also carries their `user`. */
  async function meet(name: string, rank = 'member', workspaceName = 'Acme') {
    const user = { externalId: `U-${name}`, name, rank, standing: 'active' };
    const workspace = { platform: 'slack', externalId: `T_${workspaceName}`, name: workspaceName };
    return { ...(await arrive(core, { workspace, user, channelId: 'C-general' })), user };
  }

  const dana = await meet('Dana', 'owner');
  const team = await createTeam(core, dana, { name: 'Design' });

  async function inviteOne(inviter, invitee, terms = {}, teamId = team.id) {
    const [{ invite }] = await invitePeople(core, inviter, teamId, [invitee.user], terms);
    return invite;
  }

  return {
    core,
    read,
    clock,
    dana,
    team,
    meet,
    inviteOne,
    link: (inviter, terms = {}) => createLink(core, inviter, team.id, terms),

    /** Someone new, on the team. */
    async member(name: string, role = 'member') {
      const person = await meet(name);
      await redeemInvite(core, person, { id: (await inviteOne(dana, person, { role })).id });
      return person;
    },

    async roles(teamId = team.id) {
      const members = await read.member.findMany({ where: { teamId }, include: { person: true } });
      return Object.fromEntries(members.map(({ person, role }) => [person.name, role]));
    },

    async noticesTo(person) {
      const jobs = await read.job.findMany({ where: { kind: 'send-notice' }, orderBy: { id: 'asc' } });
      const payloads = jobs.map((job) => JSON.parse(job.payload));
      return payloads
        .filter(({ identityId }) => identityId === person.chat.identityId)
        .map(({ notice }) => notice);
    },
  };
}

/** The code of the refusal, or 'ok'. Any other error is a failure. */
export function outcomeOf(attempt: Promise<unknown>) {
  return attempt.then(
    () => 'ok',
    (error) => {
      if (error instanceof Refusal) return error.code;
      throw error;
    },
  );
}

export function tally(outcomes: string[]) {
  const counts: Record<string, number> = {};
  for (const outcome of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}
