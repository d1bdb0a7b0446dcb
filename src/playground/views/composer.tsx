import type { VNode } from 'preact';
import { commandName } from '../../chat/command-names.js';
import { COMMAND_NAMES, commandSpec, optionsOn } from '../../chat/command-table.js';
import { seatNames } from '../seat.js';
import type { Scene } from './scene.js';

export function Composer({ scene, draft }: { scene: Scene; draft: string }): VNode {
  const names = seatNames(scene.seat);
  const label = `Message ${scene.seat.channel ? `#${names.in}` : 'Usher'}`;

  return (
    <form
      id="composer"
      data-as={names.as}
      data-in={names.in}
      data-vocabulary={JSON.stringify(vocabulary(scene))}
    >
      <div id="suggestions" role="listbox" aria-label="Suggestions" tabIndex={-1} hidden />
      <p id="trouble" class="alert" role="alert" hidden />
      <div class="message-box" hidden={scene.seat.isInbox}>
        <input
          id="typed"
          type="text"
          value={draft}
          placeholder={label}
          aria-label={label}
          role="combobox"
          aria-autocomplete="list"
          aria-controls="suggestions"
          aria-describedby="usage"
          aria-expanded="false"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterkeyhint="send"
        />
        <button type="submit" class="button small primary">
          Send
        </button>
      </div>
      <p id="usage" class="hint" hidden={scene.seat.isInbox}>
        Type / for commands and @ for people. Tab completes.
      </p>
    </form>
  );
}

/** What the page's script completes from. */
function vocabulary({ workspace, directory, seat }: Scene) {
  return {
    commands: COMMAND_NAMES.map((name) => ({
      name: commandName(workspace, name),
      ...commandSpec(name),
      options: Object.fromEntries(optionsOn('playground', name)),
    })),
    mentions: [
      ...directory.people.map(({ handle, user }) => ({ value: `@${handle}`, detail: user.name })),
      ...directory.channelsSeenBy(seat.person).map(({ name }) => ({ value: `#${name}`, detail: 'Channel' })),
    ],
  };
}
