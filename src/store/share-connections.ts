import { Gate } from './gate.js';
import { POOL_SIZE, WAIT_MS } from './postgresql-pool.js';
import type { Store, Transaction } from './store.js';

/** The other connections are always there for reads. */
const ALL_WRITES = { places: POOL_SIZE - 3, longestLine: 5_000, patienceMs: WAIT_MS };
/** One holds the team's row, and the next is ready to take it. */
const ONE_TEAM = { places: 2, longestLine: 2_000, patienceMs: WAIT_MS };

class TeamIsCrowded extends Error {}

/**
 * Keeps a crowd at one team from taking every connection. A transaction that finds others already waiting for its team's
 * row is rolled back, waits in memory where it holds nothing, and runs again when its turn has come.
 */
export function shareConnections(write: Store['write']): Store['write'] {
  const writes = new Gate(ALL_WRITES);
  const teams = new Map<string, Gate>();

  const writeInTurn: Store['write'] = async (work) => {
    await writes.enter();
    return write(work).finally(() => writes.leave());
  };

  function gateOf(teamId: string): Gate {
    const gate = teams.get(teamId) ?? new Gate(ONE_TEAM);
    teams.set(teamId, gate);
    return gate;
  }

  function leave(teamId: string): void {
    const gate = gateOf(teamId);
    gate.leave();
    if (gate.isEmpty) teams.delete(teamId);
  }

  return async (work) => {
    let teamId = '';
    let isInside = false;

    // Only its first team counts, so a transaction is sent back once at most.
    function guard(tx: Transaction): Transaction {
      const { lockRow } = tx;

      tx.lockRow = async (table, id) => {
        if (table === 'Team' && !isInside) {
          teamId = id;
          isInside = gateOf(id).tryEnter();
          if (!isInside) throw new TeamIsCrowded();
        }
        await lockRow(table, id);
      };
      return tx;
    }

    try {
      return await writeInTurn((tx) => work(guard(tx)));
    } catch (error) {
      if (!(error instanceof TeamIsCrowded)) throw error;

      await gateOf(teamId).enter();
      isInside = true;
      return await writeInTurn(work);
    } finally {
      if (isInside) leave(teamId);
    }
  };
}
