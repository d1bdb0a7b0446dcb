import { insertAccount } from '../../src/accounts/create-account.js';
import { openSignIn, VISITOR } from '../../src/accounts/sign-ins.js';
import { readConfig } from '../../src/config.js';
import { makeChange } from '../../src/core/core.js';
import { openCore } from '../../src/open-core.js';
import { PUBLIC_URL } from '../support/api.js';
import { REDIS_URL, SECRET, scratchDatabase } from '../support/database.js';
import { spawnUsher } from '../support/usher-process.js';

export const METRICS_TOKEN = 'a token for the metrics';

/** For `expect.poll`: real processes keep their own time. */
export const SOON = { timeout: 20_000, interval: 25 };

/** Real processes of one Usher, on an empty schema. */
export function newCluster(settings: Record<string, string> = {}) {
  const database = scratchDatabase();
  const env = { REDIS_URL, PUBLIC_URL, METRICS_TOKEN, ...settings };
  const processes: ReturnType<typeof spawnUsher>[] = [];
  let opening: ReturnType<typeof openCore> | undefined;
  let accounts = 0;

  function run(args: string[], more = {}) {
    const usher = spawnUsher(args, { database, env: { ...env, ...more } });
    processes.push(usher);
    return usher;
  }

  /** The test's own way into the database. It tells Redis nothing. */
  function core() {
    opening ??= openCore(readConfig({ DATABASE_URL: database.databaseUrl, USHER_SECRET: SECRET }));
    return opening;
  }

  return {
    database,
    run,
    core,

    async serve(only?: string) {
      const usher = run(only ? ['serve', '--only', only] : ['serve']);
      const url = await usher.address();

      /** `line` is like `POST /teams`. */
      async function call(caller: { token: string } | null, line: string, body?: unknown) {
        const [method, path] = line.split(' ');
        const response = await fetch(`${url}/api/v1${path}`, {
          method,
          body: JSON.stringify(body),
          headers: { 'content-type': 'application/json', ...(caller && bearer(caller)) },
        });
        return { status: response.status, body: await response.json() };
      }

      return { ...usher, url, call };
    },

    async addUser(role: 'user' | 'admin' = 'user') {
      const draft = { email: `user${++accounts}@example.com`, fullName: 'Someone', passwordHash: null };

      return makeChange(await core(), VISITOR, async (change) => {
        const { personId } = await insertAccount(change, draft, { isVerified: true, role });
        return { token: await openSignIn(change, { personId }) };
      });
    },

    async remove() {
      await Promise.all(processes.map((usher) => usher.remove()));
      await (await opening)?.close();
      await database.remove();
    },
  };
}

export type Served = Awaited<ReturnType<ReturnType<typeof newCluster>['serve']>>;

export const bearer = ({ token }: { token: string }) => ({ authorization: `Bearer ${token}` });
