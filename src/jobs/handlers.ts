import { announceJoins } from '../core/outbox/announce-joins.js';
import { deliverInvite } from './handlers/deliver-invite.js';
import { postNotice } from './handlers/post-notice.js';
import { sendNotice } from './handlers/send-notice.js';
import type { JobHandlers } from './job-handler.js';

export const JOB_HANDLERS: JobHandlers = {
  'deliver-invite': deliverInvite,
  'send-notice': sendNotice,
  'post-notice': postNotice,
  'announce-joins': { run: ({ core, payload }) => announceJoins(core, payload.teamId) },
};
