import { expect, test } from 'vitest';
import { startSignIn } from '../../src/accounts/sign-ins.js';
import { apiOf } from '../support/api.js';
import { startDiscordDriver } from '../support/discord/driver.js';
import { linkIn, setScene } from '../support/scenario.js';
import { startSlackDriver } from '../support/slack/driver.js';

test.each([
  ['Slack', () => startSlackDriver('socket')],
  ['Discord', startDiscordDriver],
])('on %s, a grant made through the API follows the roster', async (_name, startDriver) => {
  const { chat, usher, dana, ada, bo, admit, holdersOf, lastMessageTo } = await setScene(await startDriver());
  const { ok, call, addUser } = await apiOf(usher);
  await admit(ada);
  await chat.run(dana, 'invite', { user: bo });

  async function signIn({ id: externalId }) {
    const { id } = await usher.core.store.read.identity.findFirst({ where: { externalId } });
    return { token: await startSignIn(usher.core, id) };
  }

  const owner = await signIn(dana);
  const design = await chat.addTarget('design');
  const wanted = { kind: design.kind, external_id: design.id };
  const otherKind = { ...wanted, kind: design.kind === 'role' ? 'channel' : 'role' };
  expect((await call(owner, 'POST /teams/acme/grants', otherKind)).outcome).toBe('422 invalid_input kind');

  const grant = await ok(owner, 'POST /teams/acme/grants', wanted);
  expect(await holdersOf(design)).toEqual([ada]);

  await chat.setOutOfReach(design, true);
  const accept = `POST /invites/${linkIn(await lastMessageTo(bo))
    .split('/')
    .at(-1)}/accept`;
  const outsider = await addUser('Otto');
  expect((await call(outsider, accept)).outcome).toBe('403 wrong_recipient');
  expect((await ok(await signIn(bo), accept)).outcome).toBe('joined');
  await usher.settle();
  expect(await ok(owner, 'GET /teams/acme/grants')).toMatchObject({
    items: [{ id: grant.id, name: 'design' }],
    tasks: [{ target_id: grant.target_id, refused: 'give', names: ['Bo Chen'] }],
  });

  await chat.setOutOfReach(design, false);
  await ok(owner, 'POST /teams/acme/grants/retry', { target_id: grant.target_id });
  expect(await holdersOf(design)).toEqual([ada, bo]);

  // An admin whom the platform does not know could not give it by hand.
  const { token } = await ok(owner, 'POST /teams/acme/invites', { email: outsider.email, role: 'admin' });
  await ok(outsider, `POST /invites/${token}/accept`);
  expect((await call(outsider, 'POST /teams/acme/grants', wanted)).outcome).toBe('403 forbidden');

  await ok(owner, `DELETE /teams/acme/grants/${grant.id}`);
  expect(await holdersOf(design)).toEqual([]);
});
