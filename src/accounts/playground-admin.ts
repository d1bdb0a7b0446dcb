import { type Core, makeChange } from '../core/core.js';
import { arrive } from '../core/people/arrive.js';
import type { ChatUser, ChatWorkspace } from '../core/people/chat-user.js';

/**
 * Makes a sample person the instance's admin, with no password: they sign in from chat.
 * An account that is there already stays as the visitor left it.
 */
export async function ensurePlaygroundAdmin(
  core: Core,
  workspace: ChatWorkspace,
  user: ChatUser,
): Promise<void> {
  const { email, name } = user;
  if (!email) return;

  const actor = await arrive(core, { workspace, user, channelId: null });
  const { personId } = actor;

  await makeChange(core, actor, async ({ tx, now }) => {
    if (await tx.account.findFirst({ where: { OR: [{ personId }, { email }] } })) return;

    await tx.account.create({
      data: { personId, email, fullName: name, role: 'admin', isVerified: true, createdAt: now },
    });
  });
}
