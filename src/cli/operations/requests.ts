import { OPERATOR } from '../../core/actor.js';
import { decideRequest, type Verdict } from '../../core/requests/decide-request.js';
import { type DetailedRequest, listRequests } from '../../core/requests/list-requests.js';
import { oneLine } from '../../core/user-text.js';
import { requestJson } from '../../http/api/shapes/request.js';
import { namedTeam } from './find-named.js';
import type { Context, Report } from './operate.js';
import type { Columns } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

const COLUMNS: Columns<DetailedRequest> = {
  Id: (request) => request.id,
  Name: (request) => request.person.name,
  Email: (request) => request.person.email,
  Status: (request) => request.status,
  Asked: (request) => request.createdAt,
  Invite: (request) => request.inviteId,
  Message: (request) => request.message,
};

export async function list({ core }: Context, named: string, { all }: { all?: boolean }): Promise<Report> {
  const team = await namedTeam(core, named);
  const status = all ? 'all' : 'pending';
  const requests = await readAllPages((page) => listRequests(core, OPERATOR, team.id, { status, ...page }));

  return listReport(requests, requestJson, COLUMNS, `${team.name} has no ${all ? '' : 'waiting '}requests.`);
}

export const approve = (context: Context, id: string): Promise<Report> => decide(context, id, 'approved');

export const deny = (context: Context, id: string): Promise<Report> => decide(context, id, 'denied');

async function decide({ core }: Context, id: string, verdict: Verdict): Promise<Report> {
  const { team, request } = await decideRequest(core, OPERATOR, { id: oneLine(id).toLowerCase() }, verdict);

  return {
    json: requestJson(request),
    text: `${request.person.name}’s request to join ${team.name} is ${verdict}.`,
  };
}
