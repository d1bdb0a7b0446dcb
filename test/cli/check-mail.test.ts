import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { checkMail } from '../../src/cli/doctor/check-mail.js';
import { readConfig } from '../../src/config.js';
import { startSmtp } from '../support/smtp.js';
import { PUBLIC_URL } from './command-line.js';

const check = (env: object) => checkMail(readConfig({ PUBLIC_URL, ...env }));

test('the doctor tries the mail server, if there is one, and sends nothing', async () => {
  const smtp = await startSmtp();
  onTestFinished(smtp.close);

  expect(await check({})).toEqual([]);
  expect(await check(smtp.env)).toMatchObject([{ verdict: 'ok' }]);

  smtp.goDown();
  expect(await check(smtp.env)).toMatchObject([
    { verdict: 'failure', detail: expect.stringMatching(/421.*Check the host and port in SMTP_URL/) },
  ]);
  expect(smtp.messages).toEqual([]);
});

test('a refused password gets its own cure, and is not shown', async () => {
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    closeTimeout: 1,
    onAuth: (_credentials, _session, done) => done(new Error('Wrong password')),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise<void>((resolve) => server.close(resolve)));

  const { port } = server.server.address() as AddressInfo;
  const [finding] = await check({
    SMTP_URL: `smtp://usher:sesame@127.0.0.1:${port}`,
    MAIL_FROM: 'usher@example.com',
  });

  expect(finding).toMatchObject({ verdict: 'failure', detail: expect.stringContaining('user and password') });
  expect(finding?.detail).not.toContain('sesame');
});
