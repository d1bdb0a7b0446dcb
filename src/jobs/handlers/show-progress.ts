import { noticeCard } from '../../chat/wording/notice-card.js';
import { findProgress, markProgressSent } from '../../core/outbox/progress.js';
import { findIdentity } from '../../core/people/find-identity.js';
import type { JobHandler } from '../job-handler.js';

export const showProgress: JobHandler<'show-progress'> = {
  async run({ core, platform, payload: { progressId } }) {
    const progress = await findProgress(core, progressId);
    const reader = progress && (await findIdentity(core, progress.identityId));
    if (!reader) return;

    const { workspace } = reader;
    const message = {
      workspaceId: workspace.externalId,
      card: noticeCard(progress.notice, workspace),
      key: progressId,
    };

    if (progress.messageId) await platform(workspace).editDirect(progress.messageId, message);
    else
      await markProgressSent(
        core,
        progressId,
        await platform(workspace).sendDirect(reader.externalId, message),
      );
  },
};
