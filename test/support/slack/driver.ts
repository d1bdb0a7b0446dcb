import { EVENTS_PATH } from '../../../src/slack/manifest.js';
import type { Channel, Driver, Seen, User } from '../driver.js';
import { type Composed, composeCommand, composeLine } from './composer.js';
import type { Scene } from './response-urls.js';
import { type Handle, see } from './seen.js';
import { type Delivery, SlackStandIn } from './stand-in.js';
import type { SlackChannel, SlackUser, Workspace } from './workspace.js';

export interface SlackDriver extends Driver {
  standIn: SlackStandIn;
  workspace: Workspace;
  /** Types a whole line, slash included. `<@id>` and `<#id>` stand for names picked from Slack's menu. */
  type(user: User, line: string, where?: Channel): Promise<Seen>;
  /** The stand-in's own view of a user in a channel, for making deliveries by hand. */
  scene(user: User, where?: Channel): Scene;
}

export async function startSlackDriver(mode: 'socket' | 'http'): Promise<SlackDriver> {
  const standIn = await SlackStandIn.start();
  const workspace = standIn.addWorkspace('Acme');
  const owner = asUser(workspace.addUser('Dana Reyes', { rank: 'owner' }));
  const general = asChannel(workspace.addChannel('general'));

  const history = (channel: SlackChannel) => workspace.history(channel).map((one) => see(workspace, one));

  const scene = (user: User, where = general): Scene => ({
    workspace,
    user: known(workspace.users, user),
    channel: known(workspace.channels, where),
  });

  async function privateReply(delivery: Delivery): Promise<Seen> {
    await standIn.deliver(delivery);

    const reply = await delivery.response.reply();
    if (!reply.onlyFor && !reply.channel.directWith) throw new Error('The whole channel can see the reply');

    return see(workspace, reply);
  }

  const send = (user: User, { command, text }: Composed, where?: Channel) =>
    privateReply(standIn.command(scene(user, where), command, text));

  return {
    platform: 'slack',
    standIn,
    workspace,
    owner,
    general,
    scene,

    env: {
      SLACK_API_URL: `${standIn.url}/api/`,
      SLACK_BOT_TOKEN: workspace.botToken,
      ...(mode === 'socket'
        ? { SLACK_APP_TOKEN: standIn.appToken }
        : { SLACK_SIGNING_SECRET: standIn.signingSecret }),
    },

    async attach(url) {
      if (mode === 'socket') await standIn.sockets.connected();
      else standIn.requestUrl = `${url.replace(/\/$/, '')}${EVENTS_PATH}`;
    },

    close: () => standIn.close(),

    addUser: async (name, { rank, ...traits } = {}) =>
      asUser(workspace.addUser(name, { ...traits, rank: rank ?? 'member' })),

    addChannel: async (name, traits) => asChannel(workspace.addChannel(name, { isPrivate: traits?.isShut })),

    async closeDirectMessages(user) {
      known(workspace.users, user).takesNoDirectMessages = true;
    },

    run: async (user, command, options = {}, where) =>
      send(user, composeCommand(workspace, command, options), where),

    type: async (user, line, where) => send(user, composeLine(workspace, line), where),

    async press(user, seen, label) {
      const { message, buttons } = seen.handle as Handle;
      const button = buttons.find(({ text }) => text.text.startsWith(label));
      if (!button) throw new Error(`No button "${label}" among [${seen.buttons}] on: ${seen.text}`);

      return privateReply(standIn.press({ ...scene(user), channel: message.channel, message }, button));
    },

    directMessages: async (user) => history(workspace.directChannel(known(workspace.users, user))),
    channelMessages: async (channel) => history(known(workspace.channels, channel)),
  };
}

const asUser = ({ id, name }: SlackUser): User => ({ kind: 'user', id, name });
const asChannel = ({ id, name }: SlackChannel): Channel => ({ kind: 'channel', id, name });

function known<T>(all: Map<string, T>, { id, name }: User | Channel): T {
  const found = all.get(id);
  if (!found) throw new Error(`The workspace has no ${name}`);

  return found;
}
