import { OPERATOR } from '../../core/actor.js';
import { createLink, inviteAddress } from '../../core/invites/create-invite.js';
import { extendInvite } from '../../core/invites/extend-invite.js';
import { type DetailedInvite, findInvite, inviteeName, inviteKeyIn } from '../../core/invites/find-invite.js';
import { statusOf } from '../../core/invites/invite-status.js';
import type { IssuedInvite } from '../../core/invites/issue-token.js';
import { listInvites, viewTeamInvite } from '../../core/invites/list-invites.js';
import { resendInvite } from '../../core/invites/resend-invite.js';
import { revokeInvite } from '../../core/invites/revoke-invite.js';
import type { Role } from '../../core/members/roles.js';
import { invalid } from '../../core/refusal.js';
import { inviteUrl } from '../../core/site.js';
import { lengthOfTime } from '../../core/wording.js';
import { inviteJson } from '../../http/api/shapes/invite.js';
import { type Limit, limitOf } from '../declare-operations.js';
import { cascadeFrom } from './cascade.js';
import { askAtTerminal, type Consent } from './confirm.js';
import { namedTeam } from './find-named.js';
import type { Context, Report } from './operate.js';
import { readExpiresOption, readForOption } from './read-times.js';
import { siteOf } from './site-of.js';
import { type Columns, details } from './tables.js';
import { listReport, readAllPages } from './whole-list.js';

interface TermOptions {
  role?: Role;
  uses?: Limit;
  expires?: string;
  note?: string;
  domain?: string;
  approve?: boolean;
  for?: string;
}

function conditionsOf({ domain, requiresApproval, membershipSeconds }: DetailedInvite): string {
  return [
    domain && `at ${domain}`,
    requiresApproval && 'on approval',
    membershipSeconds && `for ${lengthOfTime(membershipSeconds)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

const columnsAt = (now: Date): Columns<DetailedInvite> => ({
  Id: (invite) => invite.id,
  For: (invite) => (invite.kind === 'link' ? 'anyone with the link' : inviteeName(invite)),
  Role: (invite) => invite.role,
  Status: (invite) => statusOf(invite, now),
  Uses: (invite) => `${invite.uses} of ${invite.maxUses ?? 'unlimited'}`,
  Expires: (invite) => invite.expiresAt ?? 'never',
  Conditions: conditionsOf,
  Delivery: (invite) => invite.delivery,
  'Invited by': (invite) => invite.invitedBy?.name,
});

export async function create(
  context: Context,
  named: string,
  email: string | undefined,
  { role, uses, expires, note, domain, approve, for: length }: TermOptions,
): Promise<Report> {
  const { core } = context;
  const { id } = await namedTeam(core, named);
  const terms = {
    role,
    maxUses: limitOf(uses),
    expiresAt: readExpiresOption(expires, core.clock.now()),
    note,
    domain,
    requiresApproval: approve,
    membershipSeconds: readForOption(length),
  };

  // An empty address, as from an unset variable in a script, must be refused and not make a link.
  const issued =
    email === undefined
      ? await createLink(core, OPERATOR, id, terms)
      : await inviteAddress(core, OPERATOR, id, email, terms);
  return issuedReport(context, issued);
}

export async function list({ core }: Context, named: string, { all }: { all?: boolean }): Promise<Report> {
  const team = await namedTeam(core, named);
  const status = all ? 'all' : 'live';
  const invites = await readAllPages((page) => listInvites(core, OPERATOR, team.id, { status, ...page }));

  const now = core.clock.now();
  const whenEmpty = `${team.name} has no ${all ? '' : 'live '}invites.`;
  return listReport(invites, (invite) => inviteJson(invite, now), columnsAt(now), whenEmpty);
}

export async function extend(
  { core }: Context,
  named: string,
  { uses, expires }: TermOptions,
): Promise<Report> {
  if (uses === undefined && expires === undefined)
    throw invalid('options', 'Nothing to change was given: add --uses or --expires.');

  const now = core.clock.now();
  const wanted = { maxUses: limitOf(uses), expiresAt: readExpiresOption(expires, now) };
  const invite = await extendInvite(core, OPERATOR, inviteKeyIn(named), wanted);

  return {
    json: inviteJson(invite, now),
    text: `${details(invite, columnsAt(now))}\n\nIts link is the same.`,
  };
}

export async function revoke(
  context: Context,
  named: string,
  options: Consent & { cascade?: boolean; dryRun?: boolean },
): Promise<Report> {
  const { core, shell } = context;
  const { id, team } = (await findInvite(core.store.read, inviteKeyIn(named))).invite;
  if (options.cascade) return cascadeFrom(context, id, options);
  if (options.dryRun) throw invalid('options', 'Only a cascade has a dry run: add --cascade.');

  await askAtTerminal(shell, options, `revoke the invite ${id} to ${team.name}`);

  const { previousStatus } = await revokeInvite(core, OPERATOR, { id });
  const outcome =
    previousStatus === 'live' ? 'is revoked' : `was already ${previousStatus.replace('_', ' ')}`;

  return {
    json: inviteJson(await viewTeamInvite(core, OPERATOR, team.id, id), core.clock.now()),
    text: `The invite ${id} to ${team.name} ${outcome}.`,
  };
}

export async function resend(context: Context, named: string): Promise<Report> {
  return issuedReport(context, await resendInvite(context.core, OPERATOR, inviteKeyIn(named)));
}

function issuedReport({ core, config }: Context, { invite, token }: IssuedInvite): Report {
  const now = core.clock.now();
  const site = siteOf(config);

  const next = token
    ? [
        'Pass this link on. It cannot be shown again.',
        inviteUrl(site, token),
        ...(site.isReachable
          ? []
          : ['With no PUBLIC_URL, others cannot open it: they send it to /team join in chat.']),
      ]
    : ['Usher’s server delivers it: at once if it is running, or else when it starts.'];

  return {
    json: { ...inviteJson(invite, now), ...(token && { token, url: inviteUrl(site, token) }) },
    text: [details(invite, columnsAt(now)), '', ...next].join('\n'),
  };
}
