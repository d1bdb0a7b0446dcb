import { setTimeout } from 'node:timers/promises';

/** A part that hangs must not hang the page that is to say so. */
const CHECK_TIMEOUT_MS = 3_000;

export const HEALTH_STATES = ['up', 'off', 'connecting', 'degraded', 'down', 'misconfigured'] as const;

export interface Health {
  state: (typeof HEALTH_STATES)[number];
  /** One sentence for the operator, with the cure if something is wrong. */
  detail: string;
}

export interface HealthCheck {
  name: string;
  check(): Promise<Health>;
}

export type ComponentHealth = Health & { name: string };

export const isWell = ({ state }: Health): boolean => state === 'up' || state === 'off';

/** Never rejects: a check that fails or hangs shows as down. */
export async function runCheck({ name, check }: HealthCheck): Promise<ComponentHealth> {
  const silence: Health = {
    state: 'down',
    detail: `It gave no answer in ${CHECK_TIMEOUT_MS / 1000} seconds.`,
  };
  const failure = ({ message }: Error): Health => ({ state: 'down', detail: message });

  const health = await Promise.race([
    check().catch(failure),
    setTimeout(CHECK_TIMEOUT_MS, silence, { ref: false }),
  ]);
  return { name, ...health };
}
