import { z } from 'zod';
import { HEALTH_STATES, isWell, runCheck } from '../../../watch/health.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listOf } from '../shapes/fields.js';

const HealthJson = z.object({
  status: z.enum(['ok', 'degraded']),
  components: z.array(z.object({ name: z.string(), state: z.enum(HEALTH_STATES), detail: z.string() })),
});

const RouteJson = z.object({
  method: z.string(),
  path: z.string(),
  access: z.string().describe('Who may call it.'),
  summary: z.string().nullable(),
});

export function systemRoutes(api: Api, { checks }: ServerParts): void {
  api.instanceAdmin(
    'GET /system/health',
    { summary: 'See each component’s health', answer: HealthJson },
    async () => {
      const components = await Promise.all(checks.map(runCheck));
      return { status: components.every(isWell) ? ('ok' as const) : ('degraded' as const), components };
    },
  );

  api.instanceAdmin(
    'GET /system/routes',
    { summary: 'List every route, and who may call it', answer: listOf(RouteJson) },
    async ({ request }) => ({ items: request.server.listRoutes(), next_cursor: null }),
  );
}
