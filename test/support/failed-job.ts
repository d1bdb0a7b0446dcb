import { newId } from '../../src/core/ids.js';

export async function failedJob(core, kind: string) {
  const [id, now] = [newId(), core.clock.now()];
  const data = {
    id,
    kind,
    queue: 'system',
    lane: `system:${kind}`,
    payload: '{}',
    runAt: now,
    createdAt: now,
  };

  await core.store.write((tx) =>
    tx.job.create({
      data: { ...data, status: 'failed', attempts: 1, lastError: 'It broke', finishedAt: now },
    }),
  );
  return { id };
}
