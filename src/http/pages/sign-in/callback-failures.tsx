import type { FastifyReply } from 'fastify';
import type { Intent } from '../../../accounts/oauth-attempts.js';
import type { PlatformName } from '../../../chat/platform.js';
import type { Site } from '../../../core/site.js';
import { DeadEndPage, type WayBack } from '../dead-end-page.js';
import { PLATFORM_TITLES } from '../platform-titles.js';
import { sendPage } from '../send-page.js';

const failuresOf = (platform: string) => ({
  unknown: {
    status: 400,
    heading: 'This sign-in cannot be finished',
    message:
      'It has been finished already, or was not begun in this browser. If you are not in yet, open your invite again, with cookies allowed.',
  },
  stale: {
    status: 400,
    heading: 'This sign-in has expired',
    message: 'It took too long, or has been finished already. Go back and start again.',
  },
  cancelled: {
    status: 200,
    heading: 'You cancelled',
    message: `${platform} told Usher nothing about you, and nothing has changed.`,
  },
  rejected: {
    status: 400,
    heading: `${platform} did not confirm who you are`,
    message: 'Nothing has changed. Try again, and tell whoever hosts Usher if this goes on.',
  },
  unavailable: {
    status: 503,
    heading: `${platform} is not answering`,
    message: 'Nothing has changed. Try again in a minute.',
  },
});

export type CallbackFailure = keyof ReturnType<typeof failuresOf>;

export function sendCallbackFailure(
  reply: FastifyReply,
  site: Site,
  platform: PlatformName,
  failure: CallbackFailure,
  intent?: Intent,
): FastifyReply {
  const { status, ...words } = failuresOf(PLATFORM_TITLES[platform])[failure];

  return sendPage(reply.code(status), site, <DeadEndPage {...words} wayBack={wayBackFrom(intent)} />);
}

export function wayBackFrom(intent?: Intent): WayBack {
  switch (intent?.to) {
    case 'redeem':
      return { path: `/invite/${intent.token}`, label: 'Back to the invite' };
    case 'join':
      return { path: `/join/${intent.slug}`, label: 'Back to the team’s page' };
    case 'sign_in':
      return { path: `/login?${new URLSearchParams({ next: intent.next })}`, label: 'Back to signing in' };
    default:
      return { path: '/account', label: 'Go to your account' };
  }
}
