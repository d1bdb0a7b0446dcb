import { spreadGrant } from '../core/grants/add-grant.js';
import { repairEverywhere } from '../core/grants/repair.js';
import { indexHandbook } from '../core/handbook/index-handbook.js';
import { followImport } from '../core/imports/follow-import.js';
import { finishLane, prepareLoadTest } from '../core/load-tests/run-load-test.js';
import { announceJoins } from '../core/outbox/announce-joins.js';
import { prune } from '../core/prune.js';
import { sweep } from '../core/sweep.js';
import { checkCounts } from '../core/tasks/check-counts.js';
import { bringIn } from './handlers/bring-in.js';
import { deliverInvite } from './handlers/deliver-invite.js';
import { deliverWebhook } from './handlers/deliver-webhook.js';
import { loadTestTask } from './handlers/load-test-task.js';
import { mailDomainProof, mailNotice, mailTicket } from './handlers/mail-account.js';
import { mailInvite } from './handlers/mail-invite.js';
import { postNotice } from './handlers/post-notice.js';
import { repairTarget } from './handlers/repair-target.js';
import { rollCall } from './handlers/roll-call.js';
import { sendNotice } from './handlers/send-notice.js';
import { showProgress } from './handlers/show-progress.js';
import { syncAccess } from './handlers/sync-access.js';
import type { JobHandlers } from './job-handler.js';

export const JOB_HANDLERS: JobHandlers = {
  'deliver-invite': deliverInvite,
  'send-notice': sendNotice,
  'post-notice': postNotice,
  'mail-invite': mailInvite,
  'mail-ticket': mailTicket,
  'mail-domain-proof': mailDomainProof,
  'mail-notice': mailNotice,
  'show-progress': showProgress,
  'announce-joins': { run: ({ core, payload }) => announceJoins(core, payload.teamId) },
  'follow-import': { run: ({ core, payload }) => followImport(core, payload) },
  'bring-in': bringIn,
  'spread-grant': { run: ({ core, payload }) => spreadGrant(core, payload) },
  'sync-access': syncAccess,
  'repair-target': repairTarget,
  'roll-call': rollCall,
  'deliver-webhook': deliverWebhook,
  'index-handbook': { run: (job) => indexHandbook(job.core, job.payload.teamId, job) },
  'load-test-prepare': { run: ({ core, payload }) => prepareLoadTest(core, payload.testId) },
  'load-test-task': loadTestTask,
  'load-test-finish': { run: ({ core, payload }) => finishLane(core, payload) },
  'repair-access': { run: ({ core, report }) => repairEverywhere(core, report), keepsResult: true },
  sweep: { run: ({ core }) => sweep(core), keepsResult: true },
  prune: { run: ({ core }) => prune(core), keepsResult: true },
  'check-counts': { run: ({ core, report }) => checkCounts(core, report), keepsResult: true },
};
