import type { Core } from './core.js';
import { sendDueInviteNotices } from './invites/invite-notices.js';
import { catchUpEverywhere } from './members/end-overdue.js';
import { warnOfEndings } from './members/warn-of-endings.js';

/** Does what the passing of time calls for. No right depends on it having run. */
export async function sweep(core: Core): Promise<void> {
  await catchUpEverywhere(core);
  await warnOfEndings(core);
  await sendDueInviteNotices(core);
}
