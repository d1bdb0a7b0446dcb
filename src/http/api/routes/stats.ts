import { z } from 'zod';
import { PERIODS, teamStats } from '../../../core/teams/team-stats.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';

const StatsJson = z.object({
  member_count: z.int(),
  since: z.date().describe('The start of the period, at midnight in UTC.'),
  step_days: z.int().describe('How many days each entry of joins covers.'),
  joins: z
    .array(z.object({ from: z.date(), count: z.int() }))
    .describe('Oldest first. Those who have gone since count too.'),
  personal_invites: z.object({
    made: z.int(),
    accepted: z.int(),
    waiting: z.int(),
    declined: z.int(),
    lapsed: z.int().describe('Expired or revoked.'),
  }),
  links: z.object({ made: z.int(), live: z.int(), uses: z.int() }),
});

export function statsRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/stats',
    {
      summary: 'See joins over time, and what became of invites',
      description: 'It counts the invites made in the period. For a member, only their own.',
      query: z.object({
        period: z
          .enum(PERIODS)
          .optional()
          .describe('month (30 days) by default, quarter (13 weeks) or year (52).'),
      }),
      answer: StatsJson,
    },
    async ({ actor, teamId, query }) => {
      const { team, since, stepDays, joins, personal, links } = await teamStats(
        core,
        actor,
        teamId,
        query.period,
      );

      return {
        member_count: team.memberCount,
        since,
        step_days: stepDays,
        joins,
        personal_invites: personal,
        links,
      };
    },
  );
}
