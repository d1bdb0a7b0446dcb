import type { FastifyInstance } from 'fastify';
import { deleteUser, updateUser } from '../../../../accounts/manage-users.js';
import { startLoadTest, stopLoadTest } from '../../../../core/load-tests/start-load-test.js';
import { runsInstance } from '../../../../core/people/visible-people.js';
import { invalid } from '../../../../core/refusal.js';
import { enqueueTask } from '../../../../core/tasks/maintenance.js';
import { retryTask } from '../../../../core/tasks/retry-task.js';
import type { ServerParts } from '../../../server-parts.js';
import { healthPage } from './health-page.js';
import { jobPage } from './job-page.js';
import { jobsPage } from './jobs-page.js';
import { loadTestPage } from './load-test-page.js';
import { loadTestsPage } from './load-tests-page.js';
import { routesPage } from './routes-page.js';
import { SYSTEM, systemForm, systemPage } from './system-page.js';
import { deleteUserPage, INSTANCE_ROLES, userPage } from './user-page.js';
import { usersPage } from './users-page.js';

export function systemPageRoutes(server: FastifyInstance, parts: ServerParts): void {
  server.get(
    SYSTEM,
    systemPage(parts, (visit) => (runsInstance(visit.actor) ? healthPage : usersPage)(visit), 'moderator'),
  );
  server.get(`${SYSTEM}/health`, systemPage(parts, healthPage));
  server.get(`${SYSTEM}/routes`, systemPage(parts, routesPage));

  userRoutes(server, parts);
  jobRoutes(server, parts);
  loadTestRoutes(server, parts);
}

function userRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core } = parts;
  const users = `${SYSTEM}/users`;

  server.get(users, systemPage(parts, usersPage, 'moderator'));
  server.get(`${users}/:id`, systemPage(parts, userPage));
  server.get(`${users}/:id/delete`, systemPage(parts, deleteUserPage));

  server.post(
    `${users}/:id/role`,
    systemForm(parts, userPage, async ({ actor, id }, typed) => {
      const role = INSTANCE_ROLES.find((each) => each === typed('role'));
      if (!role) throw invalid('role', 'Nothing has changed. Choose a role from the list.');

      await updateUser(core, actor, id, { role });
      return id === actor.personId && role !== 'admin' ? '/dashboard' : `${users}/${id}?done=user-role`;
    }),
  );

  for (const deed of ['activate', 'deactivate'])
    server.post(
      `${users}/:id/${deed}`,
      systemForm(parts, userPage, async ({ actor, id }) => {
        await updateUser(core, actor, id, { isActive: deed === 'activate' });
        return `${users}/${id}?done=user-${deed}d`;
      }),
    );

  server.post(
    `${users}/:id/delete`,
    systemForm(parts, deleteUserPage, async ({ actor, id }) => {
      await deleteUser(core, actor, id);
      return `${users}?done=user-deleted`;
    }),
  );
}

function jobRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core } = parts;
  const jobs = `${SYSTEM}/jobs`;

  server.get(jobs, systemPage(parts, jobsPage));
  server.get(`${jobs}/:id`, systemPage(parts, jobPage));

  server.post(
    jobs,
    systemForm(
      parts,
      jobsPage,
      async ({ actor }, typed) => `${jobs}/${(await enqueueTask(core, actor, typed('name'))).id}`,
    ),
  );
  server.post(
    `${jobs}/:id/retry`,
    systemForm(parts, jobPage, async ({ actor, id }) => `${jobs}/${(await retryTask(core, actor, id)).id}`),
  );
}

function loadTestRoutes(server: FastifyInstance, parts: ServerParts): void {
  const { core } = parts;
  const tests = `${SYSTEM}/load-test`;

  server.get(tests, systemPage(parts, loadTestsPage));
  server.get(`${tests}/:id`, systemPage(parts, loadTestPage));

  server.post(
    tests,
    systemForm(parts, loadTestsPage, async ({ actor }, typed) => {
      const test = await startLoadTest(core, actor, { kind: typed('kind'), tasks: typed('tasks') });
      return `${tests}/${test.id}`;
    }),
  );
  server.post(
    `${tests}/:id/stop`,
    systemForm(
      parts,
      loadTestPage,
      async ({ actor, id }) => `${tests}/${(await stopLoadTest(core, actor, id)).id}`,
    ),
  );
}
