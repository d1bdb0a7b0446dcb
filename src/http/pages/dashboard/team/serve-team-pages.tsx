import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { VNode } from 'preact';
import { actorOf, type SignedIn } from '../../../../accounts/sign-ins.js';
import { approachTeam } from '../../../../core/people/presence.js';
import { viewTeam } from '../../../../core/teams/open-team.js';
import { oneLine } from '../../../../core/user-text.js';
import { fileIn, readMultipartForms } from '../../../browser/multipart-form.js';
import { forPerson } from '../../../browser/sign-in-cookie.js';
import { sendCsv } from '../../../send-csv.js';
import type { ServerParts } from '../../../server-parts.js';
import { streamAnswer } from '../../../stream-answer.js';
import { basePath, sendPage } from '../../send-page.js';
import { takeForm, typedIn } from '../../take-form.js';
import { viewFrame } from '../frame.js';
import { teamPath } from '../navigation.js';
import { withQuery } from '../table.js';
import { type News, Scene } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

const ROOT = '/dashboard/teams/:team';

/** Serves each page at its path under a team, and each of its forms at that path and the form's name. */
export function serveTeamPages(
  server: FastifyInstance,
  parts: ServerParts,
  pages: Record<string, TeamPage>,
): void {
  for (const [pattern, page] of Object.entries(pages)) {
    if (!page.takesFile) servePage(server, parts, pattern, page);
    else
      server.register(async (scope) => {
        readMultipartForms(scope, page.tooLarge);
        servePage(scope, parts, pattern, page);
      });
  }
}

function servePage(server: FastifyInstance, parts: ServerParts, pattern: string, page: TeamPage): void {
  const { core, site } = parts;

  const forTeam = (handle: Parameters<typeof forPerson>[1]) =>
    ({ ...forPerson(parts, handle), config: { access: 'team' } }) as const;

  async function render(signedIn: SignedIn, visit: Visit, news: News): Promise<VNode> {
    const content = await page.show(visit);
    const view = await viewFrame(core, signedIn);

    return <Scene.Provider value={{ visit, view, ...news }}>{content}</Scene.Provider>;
  }

  server.get(
    ROOT + pattern,
    forTeam(async (signedIn, request, reply) => {
      const visit = await arrive(parts, signedIn, request, pattern);
      return sendPage(reply, site, await render(signedIn, visit, { done: visit.query('done') }));
    }),
  );

  for (const [form, act] of Object.entries(page.forms ?? {})) {
    server.post(
      `${ROOT}${pattern}/${form}`,
      forTeam(async (signedIn, request, reply) => {
        const visit = await arrive(parts, signedIn, request, pattern);

        async function carryOut(): Promise<FastifyReply> {
          const outcome = await act(visit, typedIn(request), fileIn(request), typedIn(request)('file_name'));
          if ('file' in outcome) return sendCsv(reply, outcome.file);
          if ('answer' in outcome) return streamAnswer(reply, outcome.answer).then(() => reply);
          if ('show' in outcome)
            return sendPage(reply, site, await render(signedIn, visit, { shown: outcome.show }));

          return reply.redirect(
            basePath(site) + withQuery(outcome.to ?? visit.here, { done: outcome.done }),
            303,
          );
        }

        return takeForm(reply, site, {
          act: carryOut,
          again: (refused) => render(signedIn, visit, { failed: { form, refused } }),
        });
      }),
    );
  }
}

async function arrive(
  parts: ServerParts,
  signedIn: SignedIn,
  request: FastifyRequest,
  pattern: string,
): Promise<Visit> {
  const { core } = parts;
  const params = request.params as { team: string; id?: string };
  const { actor, teamId } = await approachTeam(core, actorOf(signedIn, 'web'), oneLine(params.team));
  const authority = await viewTeam(core, actor, teamId);

  const id = oneLine(params.id ?? '').toLowerCase();
  const home = teamPath(authority.team);
  const path = home + pattern.replace(':id', encodeURIComponent(id));
  const search = /\?.*/s.exec(request.url)?.[0] ?? '';
  const fields = new URLSearchParams(search);

  return {
    ...parts,
    actor,
    authority,
    team: authority.team,
    home,
    path,
    here: withQuery(path + search, { done: null }),
    id,
    query: (name) => oneLine(fields.get(name) ?? '') || undefined,
  };
}
