import { noticeCard } from '../../chat/wording/notice-card.js';
import { reportRefusedPost } from '../../core/outbox/report-refused-post.js';
import { findWorkspace } from '../../core/people/find-identity.js';
import type { JobHandler } from '../job-handler.js';

export const postNotice: JobHandler<'post-notice'> = {
  async run({ core, platform, id, payload }) {
    const workspace = await findWorkspace(core, payload.workspaceId);
    if (!workspace) return;

    const card = noticeCard(payload.notice, workspace);
    await platform(workspace).post(payload.channelId, {
      workspaceId: workspace.externalId,
      card,
      key: id,
    });
  },

  giveUp: ({ core, payload }, reason) => reportRefusedPost(core, payload, reason),
};
