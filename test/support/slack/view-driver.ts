import { setTimeout as pause } from 'node:timers/promises';
import type { Options, Seen } from '../driver.js';
import { submissionEnvelope } from './payloads.js';
import { seeView } from './seen.js';
import type { SlackStandIn } from './stand-in.js';
import { type Input, type SlackView, viewResponse } from './views.js';
import type { SlackUser, Workspace } from './workspace.js';

const PATIENCE_MS = 20_000;

/** Not vitest's own, since the benchmarks use the driver too. */
async function waitFor(look: () => Seen | undefined): Promise<Seen> {
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await pause(5)) {
    const seen = look();
    if (seen) return seen;
  }

  throw new Error('Usher showed nothing');
}

/** Plays a person on the Home tab and in modals. */
export class ViewDriver {
  constructor(
    private readonly slack: SlackStandIn,
    private readonly workspace: Workspace,
  ) {}

  async openHome(user: SlackUser): Promise<Seen> {
    const { homes } = this.workspace.views;
    const before = homes.get(user);
    this.workspace.emit({ type: 'app_home_opened', user: user.id, tab: 'home' });

    return waitFor(() => {
      const home = homes.get(user);
      return home && home !== before ? seeView(this.workspace, home) : undefined;
    });
  }

  /** What the user sees after `act`: a modal that is not just asking them to wait, or else a DM. */
  async after(user: SlackUser, act: () => Promise<unknown>, seeDirect: () => Seen[]): Promise<Seen> {
    const top = () => this.workspace.views.modals.findLast((modal) => modal.user === user);
    const before = { body: top()?.body, messages: seeDirect().length };
    await act();

    return waitFor(() => {
      const modal = top();
      const seen = modal && modal.body !== before.body ? seeView(this.workspace, modal) : undefined;
      return seen && seen.text !== 'One moment…' ? seen : seeDirect()[before.messages];
    });
  }

  /** `fields` go by the names of their options. */
  async submit(view: SlackView, fields: Options): Promise<void> {
    const inputs = view.body.blocks.filter((block) => block.type === 'input');
    const unknown = Object.keys(fields).find((name) => !inputs.some((input) => input.block_id === name));
    if (unknown) throw new Error(`The form has no field "${unknown}"`);

    const values = inputs.map((input) => [
      input.block_id,
      { [input.element.action_id]: { type: input.element.type, ...fill(input, fields[input.block_id]) } },
    ]);

    const ack = await this.slack.deliver(
      submissionEnvelope(this.workspace, view, Object.fromEntries(values)),
    );
    const response = viewResponse.parse(ack);

    if (response.response_action === 'push') this.workspace.views.open(view.user, response.view);
    else view.body = response.view;
  }
}

function fill({ element }: Input, value: Options[string] | undefined): object {
  if (element.type === 'multi_users_select') {
    return {
      selected_users: [value ?? []].flat().map((user) => (typeof user === 'object' ? user.id : user)),
    };
  }

  if (element.type === 'file_input') return { files: value ? [JSON.parse(String(value))] : [] };

  if (element.type === 'static_select') {
    const chosen = value ?? element.initial_option?.value;
    return { selected_option: element.options.find((option) => option.value === chosen) ?? null };
  }

  const initial = element.type === 'plain_text_input' ? element.initial_value : undefined;
  return { value: value === undefined ? (initial ?? null) : String(value) };
}
