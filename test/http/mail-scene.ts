import { onTestFinished } from 'vitest';
import { draftAccount, insertAccount } from '../../src/accounts/create-account.js';
import { VISITOR } from '../../src/accounts/sign-ins.js';
import { makeChange } from '../../src/core/core.js';
import { createLink, inviteAddress } from '../../src/core/invites/create-invite.js';
import { createTeam } from '../../src/core/teams/create-team.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { startSmtp } from '../support/smtp.js';

export const PASSWORD = 'correct horse battery';

/** The usual cast in Slack, a mail server, and Olive, whose team has no workspace. */
export async function setMailScene(env = {}, teamName = 'Book Club') {
  const smtp = await startSmtp();
  onTestFinished(() => smtp.close());
  const scene = await setScene(await startSlackDriver('http', { oauth: true }), { ...smtp.env, ...env });
  const { usher } = scene;
  const { core } = usher;

  const draft = await draftAccount({
    email: 'olive@example.org',
    password: PASSWORD,
    fullName: 'Olive Marsh',
  });
  const { personId } = await makeChange(core, VISITOR, (change) =>
    insertAccount(change, draft, { isVerified: true }),
  );
  const olive = { personId, via: 'api' } as const;
  const team = await createTeam(core, olive, { name: teamName });

  async function lastMailTo(address: string) {
    await usher.settle();
    const mail = smtp.messages.findLast(({ to }) => to === address);
    if (!mail) throw new Error(`${address} has no mail`);
    return mail;
  }
  const mailedLink = async (address: string) => (await lastMailTo(address)).links[0];

  return {
    ...scene,
    smtp,
    olive,
    team,
    lastMailTo,
    mailedLink,
    read: core.store.read,

    async inviteByMail(address: string, terms = {}, teamId = team.id) {
      await inviteAddress(core, olive, teamId, address, terms);
      return mailedLink(address);
    },

    async makeLink(terms = {}) {
      return `${usher.url}/invite/${(await createLink(core, olive, team.id, terms)).token}`;
    },

    async members() {
      const seats = await core.store.read.member.findMany({
        where: { teamId: team.id },
        include: { person: true },
      });
      return seats.map(({ person }) => person.name).sort();
    },
  };
}
