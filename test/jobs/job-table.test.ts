import { expect, test } from 'vitest';
import { USHER } from '../../src/core/actor.js';
import { makeChange } from '../../src/core/core.js';
import { queueJob } from '../../src/core/outbox/queue-job.js';
import { SECOND } from '../../src/core/time.js';
import { claimJob, findDueLanes, finishJob, LEASE } from '../../src/jobs/job-table.js';
import { restLane } from '../../src/jobs/pace.js';
import { openCast } from '../support/cast.js';

test('a lane runs one job at a time, and a job whose runner died is taken again', async () => {
  const { core, read, clock, dana, meet, inviteOne } = await openCast();
  await inviteOne(dana, await meet('Ada'));
  await inviteOne(dana, await meet('Bo'));
  const [{ lane }] = await findDueLanes(core);

  const claims = await Promise.all([claimJob(core, lane), claimJob(core, lane), claimJob(core, lane)]);
  const [abandoned, ...others] = claims.filter(Boolean);
  expect(others).toEqual([]);

  clock.advance(LEASE);
  const retaken = await claimJob(core, lane);
  expect(retaken).toMatchObject({ id: abandoned.id, attempts: 2 });

  await finishJob(core, abandoned, { lastError: 'A late word from the first runner' });
  expect(await read.job.findUnique({ where: { id: retaken.id } })).toMatchObject({ status: 'running' });

  await finishJob(core, retaken, {});
  expect((await claimJob(core, lane)).id).not.toBe(retaken.id);
});

test('a lane’s rest and its pace are in the table, where every process finds them', async () => {
  const { core, clock } = await openCast();
  const lane = 'bulk:Acme';
  await makeChange(core, USHER, async (change) => {
    for (let count = 0; count < 12; count++)
      await queueJob(change, 'sweep', {}, { lane: 'Acme', isPaced: true });
  });

  for (let count = 0; count < 10; count++) await finishJob(core, await claimJob(core, lane), {});
  expect(await claimJob(core, lane)).toBeNull();

  clock.advance(10 * SECOND);
  const limited = await claimJob(core, lane);
  await restLane(core, limited, 30 * SECOND);
  await finishJob(core, limited, {});

  clock.advance(29 * SECOND);
  expect(await findDueLanes(core)).not.toContainEqual(expect.objectContaining({ lane }));
  expect(await claimJob(core, lane)).toBeNull();

  clock.advance(SECOND);
  await finishJob(core, await claimJob(core, lane), {});
  expect(await claimJob(core, lane)).toBeNull();
  expect(await core.store.read.lane.count()).toBe(0);
});
