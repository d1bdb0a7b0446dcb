import type { VNode } from 'preact';
import { commandName } from '../../chat/command-names.js';
import type { ChatUser, PlatformName } from '../../chat/platform.js';
import type { Place } from '../../core/invites/view-invite.js';
import { Form } from './form.js';
import { PLATFORM_TITLES } from './platform-titles.js';

/** The workspaces that can be continued with, each with the words of its button. */
export function continuable(workspaces: Place[], signInWith: PlatformName[]): (Place & { label: string })[] {
  const offered = workspaces.filter(({ platform }) => signInWith.includes(platform));

  return offered.map((place) => {
    const isOneOfSeveral = offered.some(({ id, platform }) => platform === place.platform && id !== place.id);
    return {
      ...place,
      label: `Continue with ${PLATFORM_TITLES[place.platform]}${isOneOfSeveral ? ` (${place.name})` : ''}`,
    };
  });
}

export function SampleButtons({ people }: { people: ChatUser[] }): VNode {
  return (
    <>
      {people.map(({ externalId, name }) => (
        <button class="button" type="submit" name="as" value={externalId} key={externalId}>
          Continue as {name}
        </button>
      ))}
    </>
  );
}

interface ChatLinesProps {
  workspaces: Place[];
  /** A token or a slug. */
  argument: string;
  hasOtherWay: boolean;
}

export function ChatLines({ workspaces, argument, hasOtherWay }: ChatLinesProps): VNode {
  return (
    <>
      {workspaces.map((workspace) => (
        <section key={workspace.id}>
          <h2>
            {hasOtherWay ? 'Or join' : 'Join'} from {PLATFORM_TITLES[workspace.platform]}
          </h2>
          <p class="hint">Send this line in any channel of {workspace.name}. Only you will see it.</p>
          <code class="copy">{`${commandName(workspace, 'team join')} ${workspace.platform === 'discord' ? 'invite:' : ''}${argument}`}</code>
        </section>
      ))}
    </>
  );
}

/** `next` is the page to come back to. */
export function SignOutForm({ next, class: className }: { next: string; class: string }): VNode {
  return (
    <Form to="/logout" hidden={{ next }}>
      <button class={className} type="submit">
        Sign out, to join as someone else
      </button>
    </Form>
  );
}
