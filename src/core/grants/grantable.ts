import type { ChatPresence } from '../actor.js';
import { atLeast } from '../members/roles.js';
import { invalid, Refusal } from '../refusal.js';
import type { TargetFacts, TargetKind } from './target.js';

/** "#design", "@designers". */
export function targetLabel({ kind, name }: { kind: TargetKind; name: string }): string {
  return `${kind === 'channel' ? '#' : '@'}${name.replace(/^[#@]/, '')}`;
}

/** Why Usher gives this to nobody, if so. Asked again at each use, since a role can be edited. */
export function whyUngivable(facts: TargetFacts): 'everyone' | 'managed' | 'privileged' | null {
  if (facts.isEveryone) return 'everyone';
  if (facts.isManaged) return 'managed';
  return facts.isPrivileged ? 'privileged' : null;
}

const UNGIVABLE = {
  everyone: 'is for everyone already, and cannot be taken back. Choose another.',
  managed: 'is managed by an integration, so nobody can give it. Choose another.',
  privileged:
    'has administrative or moderating permissions, which no invite may give. Choose one without them.',
};

const ABLE = {
  channel: 'is in that channel',
  user_group: 'is an owner or admin of the workspace',
  role: 'owns the server, or has Manage Roles and a higher role',
};

/** The platform sees only the bot. Without this, a team's admin could take for themselves whatever the bot can give. */
export function requireGrantable({ rank }: ChatPresence, kind: TargetKind, facts: TargetFacts): void {
  const label = targetLabel({ kind, name: facts.name });
  const flaw = whyUngivable(facts);
  if (flaw) throw invalid(kind, `${label} ${UNGIVABLE[flaw]}`);

  const { isInChannel, managesRoles, outranksRole } = facts.user ?? {};
  const couldGiveByHand = {
    channel: isInChannel,
    user_group: atLeast(rank, 'admin'),
    role: rank === 'owner' || (managesRoles && outranksRole),
  }[kind];
  if (couldGiveByHand) return;

  throw new Refusal(
    'forbidden',
    `You could not give ${label} by hand, so you cannot grant it. That takes a team admin who ${ABLE[kind]}.`,
  );
}
