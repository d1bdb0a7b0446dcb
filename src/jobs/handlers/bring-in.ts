import { lookUpUser } from '../../chat/visitors.js';
import { findExpected, reportNotBroughtIn } from '../../core/people/bring-in.js';
import { type JobHandler, PermanentFailure } from '../job-handler.js';

/** Adds a stranger who has joined a team to its workspace, with their own consent. */
export const bringIn: JobHandler<'bring-in'> = {
  async run({ core, platform, payload, secret: joinToken }) {
    const stranger = await findExpected(core, payload);
    if (!stranger) return;

    const { workspace, externalId } = stranger;
    const { outsiders } = platform(workspace);
    if (!outsiders || !joinToken) throw new PermanentFailure('Usher no longer has their consent to add them');

    await outsiders.addToWorkspace(workspace.externalId, externalId, joinToken);
    await lookUpUser(core, platform(workspace), workspace, externalId);
  },

  giveUp: ({ core, payload }, reason) => reportNotBroughtIn(core, payload, reason),
};
