import type { Platform } from '../chat/platform.js';
import type { Core } from '../core/core.js';
import { DAY, later, MINUTE } from '../core/time.js';
import { counted } from '../core/wording.js';
import type { Mailer } from '../mail/mailer.js';
import type { Health, HealthCheck } from './health.js';

/** Longer than any back-off, so a job that is this late is waiting for a runner. */
const LATE_AFTER = 6 * MINUTE;
/** Mail servers frown on a sign-in at every scrape. */
const TRUST_MAIL_CHECK_FOR = MINUTE;

const ENGINE_NAMES = { sqlite: 'SQLite', postgresql: 'PostgreSQL' };

export function databaseCheck({ store }: Core): HealthCheck {
  return {
    name: 'database',
    async check() {
      const started = performance.now();
      await store.read.rows.find('Team', { id: '' });

      const took = Math.ceil(performance.now() - started);
      return { state: 'up', detail: `${ENGINE_NAMES[store.engine]} answered in ${took} ms.` };
    },
  };
}

export function platformCheck(platform: Platform): HealthCheck {
  return {
    name: platform.name,
    async check() {
      const { state, detail = state === 'up' ? 'Connected.' : 'Not connected yet.' } = platform.health();
      return { state, detail };
    },
  };
}

export function redisCheck(shared: Pick<HealthCheck, 'check'> | undefined): HealthCheck {
  const unset: Health = {
    state: 'off',
    detail: 'REDIS_URL is not set, so rate limits and live events are this process’s own.',
  };
  return { name: 'redis', check: async () => (await shared?.check()) ?? unset };
}

export function assistantCheck(core: Core): HealthCheck {
  const unset: Health = { state: 'off', detail: 'AI_MODEL is not set, so there is no assistant.' };
  return { name: 'assistant', check: async () => (await core.assistant?.health()) ?? unset };
}

export function mailCheck({ clock }: Core, mailer: Mailer | undefined): HealthCheck {
  let last: { until: Date; health: Promise<Health> } | undefined;

  async function ask(): Promise<Health> {
    if (!mailer)
      return { state: 'off', detail: 'SMTP_URL is not set, so invites to addresses are passed on by hand.' };
    if (!mailer.check) return { state: 'off', detail: 'Mail stays in the playground’s inbox.' };

    try {
      await mailer.check();
      return { state: 'up', detail: 'The mail server lets Usher in.' };
    } catch (error) {
      return { state: 'down', detail: `Mail is waiting (${(error as Error).message}). Check SMTP_URL.` };
    }
  }

  return {
    name: 'mail',
    check() {
      const now = clock.now();
      if (!last || last.until <= now) last = { until: later(now, TRUST_MAIL_CHECK_FOR), health: ask() };
      return last.health;
    },
  };
}

export function jobsCheck({ store, clock }: Core): HealthCheck {
  return {
    name: 'jobs',
    async check() {
      const now = clock.now();
      const count = store.read.job.count;
      const [due, late, retrying, failed] = await Promise.all([
        count({ where: { status: 'pending', runAt: { lte: now } } }),
        // These queues are long on purpose.
        count({
          where: {
            status: 'pending',
            runAt: { lte: later(now, -LATE_AFTER) },
            queue: { notIn: ['bulk', 'load_test'] },
          },
        }),
        count({ where: { status: 'pending', attempts: { gt: 0 } } }),
        count({ where: { status: 'failed', finishedAt: { gt: later(now, -DAY) } } }),
      ]);

      if (late === 0)
        return {
          state: 'up',
          detail: `${due} due, ${retrying} to be tried again, ${failed} failed in the last day.`,
        };

      return {
        state: 'degraded',
        detail: `${counted(late, 'job')} overdue by more than ${LATE_AFTER / MINUTE} minutes. Check that a process runs jobs, and what they are waiting for.`,
      };
    },
  };
}
