import type { Core } from './core.js';
import { queueDueIndexing } from './handbook/index-handbook.js';
import { sendDueInviteNotices } from './invites/invite-notices.js';
import { endAbandonedLoadTest } from './load-tests/end-load-test.js';
import { catchUpEverywhere } from './members/end-overdue.js';
import { warnOfEndings } from './members/warn-of-endings.js';

/** Does what the passing of time calls for. No right depends on it having run. */
export async function sweep(core: Core): Promise<Record<string, number>> {
  await endAbandonedLoadTest(core);

  return {
    teams_with_endings: await catchUpEverywhere(core),
    endings_warned_of: await warnOfEndings(core),
    invites_noticed: await sendDueInviteNotices(core),
    handbooks_to_embed: await queueDueIndexing(core),
  };
}
