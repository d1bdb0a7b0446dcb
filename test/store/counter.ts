import type { Store } from '../../src/store/store.js';

/** A row of the simplest table. */
export const row = (id: string, action = '') => ({ data: { id, action, createdAt: new Date(0) } });

export async function readCounter(reader: Store['read']) {
  return Number((await reader.savedAction.findUnique({ where: { id: 'counter' } }))?.action ?? 0);
}

/** Reads and then writes, which loses an update unless the store keeps writers apart. */
export function increment(store: Store) {
  return store.write(async (tx) => {
    await tx.lockName('counter');
    const { data } = row('counter', String((await readCounter(tx)) + 1));
    await tx.savedAction.upsert({ where: { id: 'counter' }, create: data, update: data });
  });
}
