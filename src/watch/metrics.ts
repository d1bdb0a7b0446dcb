import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { OPERATOR } from '../core/actor.js';
import type { Core } from '../core/core.js';
import { live } from '../core/invites/invite-status.js';
import { listQueues } from '../core/tasks/list-tasks.js';
import { type HealthCheck, isWell, runCheck } from './health.js';

export interface Metrics {
  contentType: string;
  /** `route` is the pattern, never the address, which may hold a token. */
  countRequest(labels: { method: string; route: string; status: number }, seconds: number): void;
  scrape(): Promise<string>;
}

export function createMetrics(core: Core, checks: HealthCheck[]): Metrics {
  const registry = new Registry();
  const registers = [registry];
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers });

  collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: 'usher_http_request_duration_seconds',
    help: 'How long requests took, by route.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 1, 3, 10],
    registers,
  });
  const components = gauge(
    'usher_component_up',
    'Whether a component is well, or off on purpose.',
    'component',
  );
  const jobs = gauge('usher_jobs', 'Jobs in the job table.', 'queue', 'status');
  const teams = gauge('usher_teams', 'Teams.');
  const members = gauge('usher_members', 'Members, summed over teams.');
  const invites = gauge('usher_live_invites', 'Invites that can be redeemed.');

  async function readDatabase(): Promise<void> {
    const db = core.store.read;

    for (const load of await listQueues(core, OPERATOR)) {
      for (const status of ['pending', 'running', 'done', 'failed'] as const)
        jobs.set({ queue: load.name, status }, load[status]);
    }

    const team = { isScratch: false };
    teams.set(await db.team.count({ where: team }));
    members.set(await db.member.count({ where: { team } }));
    invites.set(await db.invite.count({ where: { team, ...live(db, core.clock.now()) } }));
  }

  return {
    contentType: registry.contentType,
    countRequest: (labels, seconds) => requests.observe(labels, seconds),

    async scrape() {
      const found = await Promise.all(checks.map(runCheck));
      for (const health of found) components.set({ component: health.name }, Number(isWell(health)));

      // A scrape matters most when the database is down, and must then still say so.
      if (found.some((health) => health.name === 'database' && isWell(health))) await readDatabase();
      return registry.metrics();
    },
  };
}
