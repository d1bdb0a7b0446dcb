import { expect, onTestFinished, test } from 'vitest';
import { register } from '../../src/accounts/register.js';
import { OPERATOR } from '../../src/core/actor.js';
import { inviteAddress } from '../../src/core/invites/create-invite.js';
import { NO_DIRECTORY } from '../../src/core/people/presence.js';
import { confirmNamesake } from '../../src/core/people/same-address.js';
import { MINUTE } from '../../src/core/time.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';
import { startSmtp } from '../support/smtp.js';

const SAM = 'sam@example.org';

async function setMailScene(chat) {
  const smtp = await startSmtp();
  onTestFinished(() => smtp.close());
  const scene = await setScene(chat, smtp.env);

  async function lastSecret() {
    await scene.usher.settle();
    return smtp.messages.at(-1).links[0].split('/').at(-1);
  }
  return { ...scene, smtp, lastSecret };
}

test('on Slack, an address in the workspace gets a DM and any other a mail, in text and HTML', async () => {
  const { chat, usher, smtp, dana, ada, bo, lastMessageTo } = await setMailScene(
    await startSlackDriver('socket'),
  );

  const reply = await chat.type(
    dana,
    `/team-invite ADA@example.com, Sam Lee <${SAM}> oops@nowhere note:"<b>Hi</b>"`,
  );
  expect(reply.text).toMatch(/Ada Lovelace \w+ by DM\nsam@example.org \w+ by mail/);
  expect(reply.text).toContain('“oops@nowhere” is not an e-mail address');
  expect((await lastMessageTo(ada)).buttons).toEqual(['Accept', 'Decline']);
  expect(smtp.messages).toMatchObject([
    {
      subject: 'Dana Reyes invited you to Acme',
      text: expect.stringContaining('<b>Hi</b>'),
      html: expect.not.stringContaining('<b>'),
    },
  ]);

  // The command line cannot ask Slack, so the job does.
  const { id } = await usher.core.store.read.team.findFirst();
  await inviteAddress({ ...usher.core, directory: NO_DIRECTORY }, OPERATOR, id, 'bo@example.com');
  expect((await lastMessageTo(bo)).text).toContain('You are invited to Acme');
  expect(smtp.messages).toHaveLength(1);
});

test('mail waits out an outage, and a refused address is reported while its invite stays live', async () => {
  const { chat, usher, smtp, dana, roster, lastMessageTo } = await setMailScene(await startDiscordDriver());

  await smtp.goDown();
  await chat.run(dana, 'invite', { people: [SAM] });
  await usher.settle();
  expect(await roster({ show: 'invites' })).toContain('(not delivered)');
  await smtp.comeBack();
  await usher.settle(MINUTE);
  expect(smtp.messages).toHaveLength(1);
  expect(await roster({ show: 'invites' })).not.toContain('not delivered');

  smtp.refuse('typo@example.org');
  await chat.run(dana, 'invite', { people: ['typo@example.org'] });
  expect((await lastMessageTo(dana)).text).toMatch(
    /did not reach typo@example.org: the mail server refused it/,
  );
  expect((await chat.run(dana, 'revoke', { invite: 'typo@example.org' })).text).toContain(
    'Revoked typo@example.org’s invite',
  );
});

test('with no mail server, the inviter gets the link once', async () => {
  const { chat, dana, roster } = await setScene(await startDiscordDriver());

  const { links, text } = await chat.run(dana, 'invite', { people: [SAM] });
  expect(text).toContain('This Usher sends no mail');
  expect((await fetch(links[0])).status).toBe(200);
  expect(await roster({ show: 'invites' })).not.toContain('/invite/');
});

test('someone invited by mail who arrives in Slack becomes one person, with the team’s grants', async () => {
  const scene = await setMailScene(await startSlackDriver('http'));
  const { chat, usher, dana, grant, roster, lastSecret, lastMessageTo } = scene;
  const design = await chat.addTarget('design');
  await grant(design);
  await chat.run(dana, 'invite', { people: [SAM] });
  const wanted = {
    email: SAM,
    password: 'correct horse',
    fullName: 'Sam Lee',
    inviteToken: await lastSecret(),
  };
  await register(usher.core, 'invite', { via: 'web', address: '192.0.2.1' }, wanted);

  const sam = await chat.addUser('Sammy', { email: SAM });
  await chat.comeBack(sam);
  await chat.press(sam, await lastMessageTo(sam), 'That is me');
  const secret = await lastSecret();
  expect(await chat.holders(design)).toEqual([]);

  await confirmNamesake(usher.core, secret);
  await usher.settle();
  expect(await chat.holders(design)).toEqual([sam.id]);
  expect((await chat.run(sam, 'members')).text).toMatch(/2 members\n.*\nSam Lee/);

  await chat.press(dana, await chat.run(dana, 'revoke', { invite: SAM }), 'Remove Sam Lee');
  await usher.settle();
  expect([await chat.holders(design), await roster()]).toEqual([[], expect.stringContaining('1 member')]);
});
