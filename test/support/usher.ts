import { type App, createApp } from '../../src/app.js';
import { readConfig } from '../../src/config.js';
import { movableClock } from './clock.js';
import { SECRET, scratchDatabase } from './database.js';
import type { Driver } from './driver.js';

interface Options {
  /** One platform's driver, or several. With none, Usher is the default playground. */
  driver?: Driver | Driver[];
  /** More settings. With a real platform, links get the listening address unless `PUBLIC_URL` is given, even as ''. */
  env?: Record<string, string>;
  /** Another way to TEST_REDIS_URL's server. */
  redisUrl?: string;
}

/** The real app, on scratch data and a movable clock. */
export async function startUsher({ driver = [], env = {}, redisUrl }: Options = {}) {
  const drivers = [driver].flat();
  const database = scratchDatabase();
  const clock = movableClock();
  const logs: string[] = [];
  let app: App;
  let url = '';

  async function start() {
    const settings = Object.assign({}, ...drivers.map((each) => each.env), env);
    const config = readConfig({
      PORT: url ? new URL(url).port : '0',
      DATA_DIR: database.dataDir,
      LOG_LEVEL: 'trace',
      USHER_SECRET: SECRET,
      ...settings,
    });

    app = await createApp(
      {
        ...config,
        databaseUrl: database.databaseUrl,
        redis: database.redis && { ...database.redis, ...(redisUrl && { url: redisUrl }) },
      },
      {
        clock,
        logTo: { write: (entry) => logs.push(entry) },
        playground: drivers.find((each) => each.platform === 'playground')?.playground,
      },
    );
    if (!('PUBLIC_URL' in settings)) app.site.isReachable = true;

    url = await app.start();
    await Promise.all(drivers.map((each) => each.attach(url)));
  }

  await start();

  return {
    url,
    clock,
    logs,
    database,
    get app() {
      return app;
    },
    get core() {
      return app.core;
    },

    /** Moves the clock, if told to, and waits until every job that is due has run. */
    async settle(milliseconds = 0) {
      await app.jobs.drain();
      clock.advance(milliseconds);
      if (milliseconds > 0) await app.jobs.drain();
    },

    async restart(whileStopped?: () => unknown) {
      await app.stop();
      await whileStopped?.();
      await start();
    },

    /** Fails if Usher has logged an error, which only its own faults are. */
    async stop() {
      await app.stop();
      await database.remove();

      const fault = logs.find((entry) => JSON.parse(entry).err && JSON.parse(entry).level >= 50);
      if (fault) throw new Error(`Usher logged a fault: ${fault}`);
    },
  };
}
