import { invitationCard } from '../../chat/wording/invite-cards.js';
import { findDeliverable, markDelivered, markUndelivered } from '../../core/invites/invite-delivery.js';
import { findIdentity } from '../../core/people/find-identity.js';
import { type JobHandler, requireSecret } from '../job-handler.js';

export const deliverInvite: JobHandler<'deliver-invite'> = {
  async run({ core, site, platform, id, secret, payload }) {
    const token = requireSecret({ secret });
    const invite = await findDeliverable(core, token);
    const invitee = invite?.identityId && (await findIdentity(core, invite.identityId));
    if (!invite || !invitee) return;

    const { workspace } = invitee;
    const card = invitationCard(invite, token, site, payload.isReminder);
    await platform(workspace).sendDirect(invitee.externalId, {
      workspaceId: workspace.externalId,
      card,
      key: id,
    });
    await markDelivered(core, invite.id);
  },

  giveUp: ({ core, payload }, reason) => markUndelivered(core, payload.inviteId, reason),
};
