import type { VNode } from 'preact';
import { type Seat, seatAddress } from '../seat.js';
import type { Scene } from './scene.js';

interface Step {
  title: string;
  detail: string;
  seat: Seat;
  /** Put in the message box, for the visitor to send. */
  command?: string;
  isDone: boolean;
}

export function Guide(scene: Scene): VNode {
  const steps = guideSteps(scene);
  const next = steps.find(({ isDone }) => !isDone);

  return (
    <ol>
      {steps.map((step) => (
        <li class={step.isDone ? 'done' : undefined} aria-current={step === next && 'step'}>
          <a href={seatAddress(step.seat, step.command)}>
            <strong>
              {step.title}
              {step.isDone && <span class="unseen"> (done)</span>}
            </strong>
            <span>{step.detail}</span>
            {step.command && <code>{step.command}</code>}
          </a>
        </li>
      ))}
    </ol>
  );
}

function guideSteps({ directory, log }: Scene): Step[] {
  const [host, guest] = directory.humans();
  if (!host || !guest) return [];

  const [hostName, guestName] = [host, guest].map(({ user }) => user.name.split(' ')[0]);
  const hostSeat = { person: host, channel: directory.general };
  const guestSeat = { person: guest, channel: null };
  const inChannel = log.visibleFrom(hostSeat);

  const typing = (command: string, sign: RegExp) => ({
    seat: hostSeat,
    command,
    isDone: inChannel.some(({ prompt, card }) => card.tone !== 'error' && sign.test(prompt ?? '')),
  });

  return [
    {
      title: `Invite ${guestName}`,
      detail: `As ${hostName}, send this. The first invite also makes the team.`,
      ...typing(`/invite @${guest.handle}`, /^\/invite.*\s@/i),
    },
    {
      title: `Accept as ${guestName}`,
      detail: 'The invite is in a DM. Open its link, or press Accept.',
      seat: guestSeat,
      isDone: inChannel.some(({ author, privateTo }) => !author && !privateTo),
    },
    {
      title: 'See who let whom in',
      detail: 'The channel has been told, and the roster knows.',
      ...typing('/members', /^\/members/i),
    },
    {
      title: 'Open a door',
      detail: `Give the team a private channel. Play as ${guestName} to find it in the sidebar.`,
      ...typing('/team grant #design', /^\/team\s+grant.*#/i),
    },
    {
      title: 'Take it back',
      detail: `Remove ${guestName} from the team, and the channel goes too.`,
      ...typing(`/revoke @${guest.handle}`, /^\/revoke/i),
    },
    {
      title: 'Share a link',
      detail: 'Two places, three days. Open it and continue as anyone.',
      ...typing('/invite uses:2 expires:3d', /^\/invite[^@]*$/i),
    },
    {
      title: 'Invite by mail',
      detail: 'Sam is in no chat. The mail lands in the Inbox, in the sidebar.',
      ...typing('/invite sam@example.com', /^\/invite.*\w@\w/i),
    },
  ];
}
