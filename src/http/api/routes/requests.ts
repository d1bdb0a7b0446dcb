import { z } from 'zod';
import { decideRequest } from '../../../core/requests/decide-request.js';
import { listRequests } from '../../../core/requests/list-requests.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery } from '../shapes/fields.js';
import { RequestJson, requestJson } from '../shapes/request.js';

export function requestRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/requests',
    {
      summary: 'List requests to join, oldest first',
      query: PageQuery.extend({
        status: z.enum(['pending', 'all']).optional().describe('pending by default.'),
      }),
      answer: listOf(RequestJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query }) => listJson(await listRequests(core, actor, teamId, query), requestJson),
  );

  api.team(
    'POST /teams/:team/requests/:id/approve',
    {
      summary: 'Approve a request',
      description: 'The first decision stands, and the applicant hears it.',
      answer: RequestJson,
      refusals: ['forbidden', 'already_decided', 'already_member', 'team_full', 'team_closed'],
    },
    async ({ actor, teamId, params }) =>
      requestJson(
        (await decideRequest(core, actor, { id: params.id.toLowerCase(), teamId }, 'approved')).request,
      ),
  );

  api.team(
    'POST /teams/:team/requests/:id/deny',
    {
      summary: 'Deny a request',
      description: 'The use that it held goes back to its invite.',
      answer: RequestJson,
      refusals: ['forbidden', 'already_decided'],
    },
    async ({ actor, teamId, params }) =>
      requestJson(
        (await decideRequest(core, actor, { id: params.id.toLowerCase(), teamId }, 'denied')).request,
      ),
  );
}
