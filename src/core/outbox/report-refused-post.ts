import { USHER } from '../actor.js';
import { type Core, makeChange } from '../core.js';
import { notifyIdentity } from './notify.js';
import type { JobPayloads } from './queue-job.js';

/** Tells the inviters that their channel never heard of a join, and why. */
export function reportRefusedPost(
  core: Core,
  post: JobPayloads['post-notice'],
  reason: string,
): Promise<void> {
  return makeChange(core, USHER, async (change) => {
    const inviters = await change.tx.identity.findMany({ where: { id: { in: post.inviterIdentityIds } } });

    for (const inviter of inviters) {
      await notifyIdentity(change, inviter, {
        kind: 'announcement-refused',
        teamName: post.notice.teamName,
        channelId: post.channelId,
        reason,
      });
    }
  });
}
