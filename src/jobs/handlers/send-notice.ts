import { noticeCard } from '../../chat/wording/notice-card.js';
import { findIdentity } from '../../core/people/find-identity.js';
import type { JobHandler } from '../job-handler.js';

export const sendNotice: JobHandler<'send-notice'> = {
  async run({ core, platform, id, payload }) {
    const reader = await findIdentity(core, payload.identityId);
    if (!reader) return;

    const { workspace } = reader;
    const card = noticeCard(payload.notice, workspace);
    await platform(workspace).sendDirect(reader.externalId, {
      workspaceId: workspace.externalId,
      card,
      key: id,
    });
  },
};
