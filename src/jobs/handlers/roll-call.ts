import { lookUpUser } from '../../chat/visitors.js';
import { findWorkspace } from '../../core/people/find-identity.js';
import { hearEvent } from '../../core/people/hear-event.js';
import { listAwaitedAddresses, listRollCall } from '../../core/people/roll-call.js';
import type { JobHandler } from '../job-handler.js';

/** Finds who has come or gone without Usher hearing of it. */
export const rollCall: JobHandler<'roll-call'> = {
  async run({ core, platform, payload, signal }) {
    const workspace = await findWorkspace(core, payload.workspaceId);
    if (!workspace || workspace.uninstalledAt) return;

    const { believedPresent, believedAbsent } = await listRollCall(core, workspace);
    const everyone = [...believedPresent, ...believedAbsent];
    if (everyone.length === 0) return;

    const missing = await platform(workspace).findMissing(workspace.externalId, everyone, signal);
    const surprises = [
      ...believedPresent.filter((userId) => missing.has(userId)),
      ...believedAbsent.filter((userId) => !missing.has(userId)),
    ];

    // Each is asked about again, since a long list is out of date by its end.
    for (const userId of surprises) await lookUpUser(core, platform(workspace), workspace, userId);

    for (const email of await listAwaitedAddresses(core, workspace)) {
      const user = await core.directory.findByAddress(workspace, email);
      if (user) await hearEvent(core, { kind: 'user-present', workspace, user });
    }
  },
};
