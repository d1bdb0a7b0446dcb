import { openSignIn, VISITOR } from '../../src/accounts/sign-ins.js';
import { readConfig } from '../../src/config.js';
import { type Change, makeChange } from '../../src/core/core.js';
import { newId } from '../../src/core/ids.js';
import { nameColumns } from '../../src/core/people/know-chat-user.js';
import { openCore } from '../../src/open-core.js';
import { SECRET, scratchDatabase } from '../../test/support/database.js';
import type { Driver } from '../../test/support/driver.js';
import { spawnUsher } from '../../test/support/usher-process.js';
import { type Call, callOnce } from './load.js';

export interface Account {
  id: string;
  email: string;
  token: string;
}

export type Served = Awaited<ReturnType<typeof serve>>;

let people = 0;

export async function insertPerson({ tx, now }: Change) {
  const [id, email] = [newId(), `person${++people}@example.com`];
  await tx.rows.insert('Person', { id, ...nameColumns(`Person ${people}`), email, createdAt: now });
  return { id, email };
}

/** The built server as a process, with its usual logging, and a core of this process's own for sample data. */
export async function serve(drivers: Driver[] = [], settings: Record<string, string> = {}, databaseUrl = '') {
  const database = scratchDatabase(databaseUrl);
  const env = Object.assign(
    { PUBLIC_URL: 'http://127.0.0.1', USHER_SECRET: SECRET, RATE_LIMITS: 'off' },
    ...drivers.map((driver) => driver.env),
    settings,
  );
  const usher = spawnUsher(['serve'], { env, database });
  const url = await usher.address();
  for (const driver of drivers) await driver.attach(url);

  const core = await openCore(
    readConfig({ ...env, DATA_DIR: database.dataDir, DATABASE_URL: database.databaseUrl }),
  );

  return {
    url,
    core,
    pid: usher.pid,
    call: (call: Call) => callOnce(url, { ...call, path: `/api/v1${call.path}` }),

    /** People who are signed in. Hashing their passwords is not what is measured. */
    addAccounts(count: number): Promise<Account[]> {
      return makeChange(core, VISITOR, async (change) => {
        const accounts: Account[] = [];

        while (accounts.length < count) {
          const { id, email } = await insertPerson(change);
          await change.tx.rows.insert('Account', {
            personId: id,
            email,
            isVerified: true,
            createdAt: change.now,
          });
          accounts.push({ id, email, token: await openSignIn(change, { personId: id }) });
        }
        return accounts;
      });
    },

    async close() {
      await core.store.close();
      await usher.stop();
      await database.remove();
      for (const driver of drivers) await driver.close();
    },
  };
}

export const acceptance = (inviteToken: string, { token }: Account): Call => ({
  method: 'POST',
  path: `/api/v1/invites/${inviteToken}/accept`,
  token,
});
