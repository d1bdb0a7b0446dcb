import { expect, onTestFinished, test } from 'vitest';
import { startUsher } from '../support/usher.js';

test('Dana in chat is the instance’s admin, once however often it starts', async () => {
  const usher = await startUsher();
  onTestFinished(() => usher.stop());
  await usher.restart();

  const accounts = await usher.core.store.read.account.findMany({
    include: { person: { include: { identities: true } } },
  });

  expect(accounts).toMatchObject([
    {
      email: 'dana@example.com',
      role: 'admin',
      isVerified: true,
      passwordHash: null,
      person: { identities: [{ externalId: 'UDANA' }] },
    },
  ]);
});
