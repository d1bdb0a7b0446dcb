import { PlatformError } from '../../chat/platform-error.js';
import {
  findDeliverable,
  markDelayed,
  markDelivered,
  markUndelivered,
} from '../../core/invites/invite-delivery.js';
import { listSearchableWorkspaces, type Sighting } from '../../core/invites/invitee.js';
import { redirectToChat } from '../../core/invites/redirect-to-chat.js';
import { inviteMail } from '../../mail/mails.js';
import { type JobContext, type JobHandler, requireSecret } from '../job-handler.js';

export const mailInvite: JobHandler<'mail-invite'> = {
  async run(context) {
    const { core, site, mailer, id, payload } = context;
    const token = requireSecret(context);
    const invite = await findDeliverable(core, token);
    if (!invite?.email) return;

    const inChat = payload.mayBeInChat && (await findInChat(context, invite.teamId, invite.email));
    if (inChat) return redirectToChat(core, invite.id, inChat);

    try {
      await mailer().send(inviteMail(invite.email, invite, token, site, payload.isReminder), id);
    } catch (error) {
      if (!payload.isReminder) await markDelayed(core, invite.id);
      throw error;
    }
    await markDelivered(core, invite.id);
  },

  giveUp: ({ core, payload }) => markUndelivered(core, payload.inviteId, 'mail_refused'),
};

/** A rate limit is waited out. Through any other trouble with the platform, the mail goes. */
async function findInChat(
  { core, platform }: JobContext<'mail-invite'>,
  teamId: string,
  email: string,
): Promise<Sighting['inChat']> {
  for (const workspace of await listSearchableWorkspaces(core, teamId)) {
    try {
      const user = await platform(workspace).findUserByAddress?.(workspace.externalId, email);
      if (user && user.standing !== 'outsider') return { workspace, user };
    } catch (error) {
      if (!(error instanceof PlatformError) || error.retryAfterMs) throw error;
    }
  }
  return undefined;
}
