import { z } from 'zod';
import { grantFromOutside } from '../../../chat/grant-from-outside.js';
import type { PlacedTarget } from '../../../core/grants/access-batch.js';
import { listGrants } from '../../../core/grants/access-state.js';
import { dismissLeftovers, retryAccess } from '../../../core/grants/access-tasks.js';
import { removeGrant } from '../../../core/grants/remove-grant.js';
import { fetchPageOf } from '../../../core/paging.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { listJson, listOf, PageQuery, Text } from '../shapes/fields.js';

const Kind = z.enum(['channel', 'user_group', 'role']);

const TargetJson = z.object({
  target_id: z.string(),
  kind: Kind,
  external_id: z.string().describe('The platform’s id.'),
  name: z.string(),
  workspace_id: z.string(),
});

const GrantJson = TargetJson.extend({ id: z.string() });

const TaskJson = TargetJson.extend({
  refused: z.enum(['give', 'take']),
  reason: z.string(),
  count: z.int().describe('How many people it concerns.'),
  names: z.array(z.string()).describe('The first few of them.'),
});

const TASK_ENDPOINT = {
  body: z.strictObject({ target_id: Text.describe('From the list’s tasks.') }),
  answer: z.object({ count: z.int().describe('How many people it concerned.') }),
  refusals: ['forbidden' as const],
};

function targetJson({ id, kind, externalId, name, workspaceId }: PlacedTarget): z.infer<typeof TargetJson> {
  return { target_id: id, kind, external_id: externalId, name, workspace_id: workspaceId };
}

export function grantRoutes(api: Api, { core, platforms }: ServerParts): void {
  api.team(
    'GET /teams/:team/grants',
    {
      summary: 'List what members get',
      query: PageQuery,
      answer: listOf(GrantJson).extend({
        tasks: z.array(TaskJson).describe('For admins: what a platform refused.'),
      }),
    },
    async ({ actor, teamId, query }) => {
      const { grants, tasks } = await listGrants(core, actor, teamId);
      const page = await fetchPageOf(grants, query, { order: 'asc', keyOf: ({ id }) => id });

      return {
        ...listJson(page, ({ id, target }) => ({ id, ...targetJson(target) })),
        tasks: tasks.map(({ target, ...task }) => ({ ...targetJson(target), ...task })),
      };
    },
  );

  api.team(
    'POST /teams/:team/grants',
    {
      summary: 'Grant a channel, a user group or a role',
      description:
        'For a team admin whose account is connected to a chat user who could give that access by hand.',
      body: z.strictObject({
        kind: Kind,
        external_id: z.string().regex(/^[\w-]{1,100}$/, 'must be the platform’s id, like C0123ABCD'),
        workspace_id: Text.optional().describe('One of the team’s workspaces. Its home by default.'),
      }),
      status: 201,
      answer: GrantJson.extend({
        obstacle: z.string().nullable().describe('Why Usher cannot give it yet, and the cure.'),
      }),
      refusals: ['forbidden', 'provider_failed'],
    },
    async ({ actor, teamId, body }) => {
      const wanted = { kind: body.kind, externalId: body.external_id, workspaceId: body.workspace_id };
      const { id, target, obstacle } = await grantFromOutside(core, platforms, actor, teamId, wanted);

      return { id, ...targetJson(target), obstacle };
    },
  );

  api.team(
    'DELETE /teams/:team/grants/:id',
    { summary: 'End a grant, and take back what it gave', refusals: ['forbidden'] },
    ({ actor, teamId, params }) => removeGrant(core, actor, teamId, { id: params.id }),
  );

  api.team(
    'POST /teams/:team/grants/retry',
    { summary: 'Try again what a platform refused', ...TASK_ENDPOINT },
    async ({ actor, teamId, body }) => ({
      count: (await retryAccess(core, actor, teamId, body.target_id)).count,
    }),
  );

  api.team(
    'POST /teams/:team/grants/dismiss',
    { summary: 'Give up on taking something back', ...TASK_ENDPOINT },
    async ({ actor, teamId, body }) => ({
      count: (await dismissLeftovers(core, actor, teamId, body.target_id)).count,
    }),
  );
}
