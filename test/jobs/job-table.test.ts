import { expect, test } from 'vitest';
import { claimJob, findDueLanes, finishJob, LEASE } from '../../src/jobs/job-table.js';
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
