import { expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../../src/config.js';
import { redeemInvite } from '../../src/core/invites/redeem-invite.js';
import { openCore } from '../../src/open-core.js';
import { commandLine } from './command-line.js';

test('a request is decided, its link and membership extended, and the leak cleaned up', async () => {
  const { environment, printed, json, refusal, createUser } = commandLine();
  await createUser('dana@example.com', '--name', 'Dana');
  await createUser('ada@example.com', '--name', 'Ada');
  await printed('team create Design --owner dana@example.com');
  expect(await printed('team update design --join-policy Request')).toMatch(/^Join policy +request$/m);

  expect(await refusal('invite create design --for soon')).toContain('--for 30d');
  const { id, token, url } = await json(
    'invite create design --uses 1 --approve --for 30d --domain example.com',
  );
  expect(await printed('invite list design')).toContain('at example.com, on approval, for 30 days');

  const core = await openCore(readConfig(environment));
  onTestFinished(() => core.store.close());
  const ada = await json('user show ada@example.com');
  const ask = async () => {
    await redeemInvite(core, { personId: ada.id, via: 'api' }, { token });
    return (await json('request list design')).items[0].id;
  };

  expect(await printed(`request deny ${await ask()}`)).toBe('Ada’s request to join Design is denied.\n');
  const request = await ask();
  await printed(`request approve ${request}`);
  expect(await refusal(`request deny ${request}`)).toContain('already approved');
  expect(await json(`invite extend ${url} --uses 5 --expires never`)).toMatchObject({
    status: 'live',
    max_uses: 5,
    expires_at: null,
  });

  const [{ ends_at: endsAt }] = (await json(`member list design --invite ${id}`)).items;
  const extended = await json('member extend design ada@example.com --for 1d');
  expect(Date.parse(extended.ends_at) - Date.parse(endsAt)).toBe(86_400_000);
  expect(await printed('member extend design ada@example.com --expires never')).toMatch(/^Ends +never$/m);
  expect(await refusal('member extend design ada@example.com')).toContain('--for');
  expect(await printed('member tree design')).toMatch(new RegExp(`^Ada +member +${id}`, 'm'));

  expect(await refusal(`invite revoke ${id} --dry-run`)).toContain('--cascade');
  expect(await printed(`invite revoke ${id} --cascade --dry-run`)).toContain('remove 1 member (Ada)');
  expect(await refusal(`invite revoke ${id} --cascade`)).toContain('--yes');
  expect(await json(`invite revoke ${id} --cascade --yes`)).toMatchObject({ removed: { count: 1 } });
  expect(await json('member list design')).toMatchObject({ items: [{ name: 'Dana' }] });
});
