import type { Actor } from '../actor.js';
import { normaliseAddress } from '../address.js';
import { type Change, type Core, makeChange } from '../core.js';
import { enterAsInviter, insertInvite } from '../invites/create-invite.js';
import { requireInvitable } from '../invites/invite-checks.js';
import { settleTerms, type Terms } from '../invites/invite-terms.js';
import { type Invitee, knowInvitee, type Sighting } from '../invites/invitee.js';
import { deliveryFor, issueToken } from '../invites/issue-token.js';
import { ROLES, type Role } from '../members/roles.js';
import { spend } from '../rate-limits.js';
import { invalid, orRefusal, Refusal } from '../refusal.js';
import type { Authority } from '../teams/authority.js';
import { anyOf, quoted } from '../wording.js';
import { enterAsImporter, type ImportTerms } from './importer.js';
import { type ListRow, type RowOutcome, readRole } from './list-rows.js';
import { createRowFinder, type RowFinder } from './row-finder.js';

/** Some 15 ms of writing, which is as long as any other write or ack has to wait. */
const BATCH_SIZE = 25;

const WAYS = { chat: 'By DM.', mail: 'By mail.', hand: 'By a link to pass on: this Usher sends no mail.' };
const TOO_MANY_BY_HAND =
  'This Usher sends no mail, and no more links can be shown here. Import the list again, or use the API or the command line.';

/** One walk through a list. */
export interface Pass {
  teamId: string;
  terms: ImportTerms;
  addressLookUps: number;
  /** Absent in a preview, which makes the same checks and writes nothing. */
  run?: {
    importId: string;
    /** How many links the caller can be handed. */
    maxByHand: number;
    /** The invites made before a crash, by identity id or address. */
    madeBefore: Map<string, string>;
    afterBatch(): Promise<void>;
  };
}

interface Candidate {
  row: ListRow;
  role: Role | null;
  sighting: Sighting | Refusal;
}

/** What the rows so far have used up. */
interface Taken {
  lines: Map<string, number>;
  byHand: number;
}

interface Batch {
  outcomes: RowOutcome[];
  taken: Taken;
}

/** Thrown to roll a preview's transaction back. */
class Rehearsed {
  constructor(readonly batch: Batch) {}
}

/** Gives each row its outcome, a transaction a batch. */
export async function inviteRows(
  core: Core,
  actor: Actor,
  pass: Pass,
  rows: ListRow[],
): Promise<RowOutcome[]> {
  const find = await createRowFinder(core, pass.teamId, pass.addressLookUps);
  const outcomes: RowOutcome[] = [];
  const taken: Taken = { lines: new Map(), byHand: 0 };

  for (let start = 0; start < rows.length; start += BATCH_SIZE) {
    const candidates: Candidate[] = [];
    for (const row of rows.slice(start, start + BATCH_SIZE)) candidates.push(await sight(row, pass, find));

    const batch = await makeChange(core, actor, async (change) => {
      const done = await inviteBatch(change, pass, candidates, taken);
      if (pass.run) return done;
      throw new Rehearsed(done);
    }).catch((error: unknown): Batch => {
      if (error instanceof Rehearsed) return error.batch;
      if (!(error instanceof Refusal)) throw error;

      // The importer has lost the right, or the team has gone.
      const skipped = candidates.map((each) => outcomeOf(each, 'skipped', error.message));
      return { outcomes: skipped, taken: { lines: new Map(), byHand: taken.byHand } };
    });

    outcomes.push(...batch.outcomes);
    for (const [key, line] of batch.taken.lines) taken.lines.set(key, line);
    taken.byHand = batch.taken.byHand;
    await pass.run?.afterBatch();
  }
  return outcomes;
}

async function sight(row: ListRow, { terms }: Pass, find: RowFinder): Promise<Candidate> {
  const role = row.role ? readRole(row.role) : (terms.role ?? 'member');
  const fault = row.fault ?? (role ? null : `${quoted(row.role ?? '')} is not a role. Use ${anyOf(ROLES)}.`);

  return { row, role, sighting: fault ? invalid('row', fault) : await orRefusal(find(row)) };
}

/** `before` is only read, since a transaction may run twice. */
async function inviteBatch(
  change: Change,
  pass: Pass,
  candidates: Candidate[],
  before: Taken,
): Promise<Batch> {
  const { teamId, run } = pass;
  const taken: Taken = { lines: new Map(), byHand: before.byHand };
  const rights = new Map<Role, Promise<Authority>>();
  await enterAsImporter(change, teamId, pass.terms);

  async function inviteOne(candidate: Candidate): Promise<RowOutcome> {
    const { row, role, sighting } = candidate;
    if (sighting instanceof Refusal) throw sighting;

    const terms = settleTerms('personal', { ...pass.terms, role: role ?? undefined }, change.now);
    const right = rights.get(terms.role) ?? enterAsInviter(change, teamId, terms);
    rights.set(terms.role, right);
    const authority = await right;

    const invitee = await knowInvitee(change, sighting);
    const { identity, email } = invitee;
    const named = { ...candidate, row: { ...row, name: row.name || identity?.person.name } };

    const keys = [email, identity?.externalId, identity?.email].filter((key) => key != null);
    const first = keys.map((key) => before.lines.get(key) ?? taken.lines.get(key)).find(Boolean);
    if (first) return outcomeOf(named, 'skipped', `A repeat of line ${first}.`);
    for (const key of keys) taken.lines.set(key, row.line);

    const isByHand = deliveryFor(change.core, invitee) === 'manual';
    const invited = outcomeOf(named, 'invited', WAYS[identity ? 'chat' : isByHand ? 'hand' : 'mail']);
    const inviteId = run?.madeBefore.get(identity?.id ?? email ?? '');
    if (inviteId) return { ...invited, inviteId };

    await requireInvitable(change, authority.team, invitee);
    if (!run) return invited;
    if (isByHand && taken.byHand >= run.maxByHand) return outcomeOf(named, 'skipped', TOO_MANY_BY_HAND);

    const issued = await issue(change, authority, terms, invitee, run.importId);
    if (isByHand) taken.byHand += 1;
    return { ...invited, ...issued };
  }

  const outcomes: RowOutcome[] = [];
  for (const candidate of candidates) {
    const outcome = await orRefusal(inviteOne(candidate));
    outcomes.push(outcome instanceof Refusal ? refused(candidate, outcome) : outcome);
  }
  return { outcomes, taken };
}

async function issue(
  change: Change,
  authority: Authority,
  terms: Terms,
  invitee: Invitee,
  importId: string,
): Promise<Pick<RowOutcome, 'inviteId' | 'token'>> {
  const { core, actor } = change;
  if (actor.personId) await spend(core.limits, 'IMPORTED_INVITE', actor.personId);
  await spend(core.limits, 'RECIPIENT', invitee.identity?.id ?? invitee.email ?? '');

  const invite = await insertInvite(change, authority, terms, invitee, importId);
  const { token } = await issueToken(change, invite, { isBulk: true, mayBeInChat: invitee.mayBeInChat });
  return { inviteId: invite.id, ...(token && { token }) };
}

/** A row is invalid if it has to be changed, and skipped if there is nothing wrong with it. */
function refused(candidate: Candidate, { code, message }: Refusal): RowOutcome {
  return outcomeOf(
    candidate,
    code === 'invalid_input' || code === 'forbidden' ? 'invalid' : 'skipped',
    message,
  );
}

function outcomeOf({ row, role }: Candidate, outcome: RowOutcome['outcome'], detail: string): RowOutcome {
  const email = row.address ? normaliseAddress(row.address) : null;
  return { line: row.line, name: row.name || null, email, role, outcome, detail };
}
