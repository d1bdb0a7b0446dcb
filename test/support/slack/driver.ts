import { formFor } from '../../../src/chat/forms.js';
import { EVENTS_PATH, INSTALL_PATH } from '../../../src/slack/manifest.js';
import type { Channel, Driver, Options, Seen, Target, User } from '../driver.js';
import { type Composed, composeCommand, composeLine } from './composer.js';
import { viewPressEnvelope } from './payloads.js';
import type { Scene } from './response-urls.js';
import { type Handle, see, type ViewHandle } from './seen.js';
import { type Delivery, SlackStandIn } from './stand-in.js';
import { ViewDriver } from './view-driver.js';
import type { SlackChannel, SlackUser, Workspace } from './workspace.js';

export interface SlackDriver extends Driver {
  standIn: SlackStandIn;
  /** Has the switches for Slack's refusals. */
  workspace: Workspace;
  /** Types a whole line, slash included. `<@id>` and `<#id>` stand for names picked from Slack's menu. */
  type(user: User, line: string, where?: Channel): Promise<Seen>;
  /** The stand-in's own view of a user in a channel, for making deliveries by hand. */
  scene(user: User, where?: Channel): Scene;

  addUserGroup(name: string, members?: User[]): Promise<Target>;
  /** A public channel that Dana is in, and the bot is not. */
  addPublicTarget(name: string): Promise<Target>;
  /** A single-channel guest, whom no user group and no further channel will take. */
  addGuest(name: string): Promise<User>;

  openHome(user: User): Promise<Seen>;
  /** Fills in the form that a press opened, and gives what the user sees next. */
  submit(user: User, form: Seen, fields: Options): Promise<Seen>;

  /** Another workspace on the same stand-in, where the app is not yet installed. */
  addWorkspace(name: string): SlackDriver;
  /** Has the owner install the app through the Usher at `url`, and gives the last page. */
  install(url: string): Promise<Response>;
  uninstall(): Promise<void>;

  /** A user of some other workspace. */
  addStranger(name: string, email?: string): Promise<User>;
  /** Sets who is signed in to Slack in the browser. */
  signInAs(user: User): void;
  /** Answers Slack's consent page, and gives the address that the browser is sent back to. */
  consent(authorizeUrl: string, decision: 'allow' | 'cancel'): Promise<string>;
}

export interface SlackDriverOptions {
  /** Adds the client's id and secret to `env`. */
  oauth?: boolean;
  /** `false` leaves SLACK_BOT_TOKEN out of `env`, so that Acme must `install`. */
  botToken?: boolean;
}

export async function startSlackDriver(
  mode: 'socket' | 'http',
  { oauth = false, botToken = true }: SlackDriverOptions = {},
): Promise<SlackDriver> {
  const standIn = await SlackStandIn.start();
  const workspace = standIn.addWorkspace('Acme', botToken);
  const { client } = standIn.oauth;

  return driveWorkspace(standIn, workspace, {
    SLACK_API_URL: `${standIn.url}/api/`,
    ...(botToken && { SLACK_BOT_TOKEN: workspace.botToken }),
    ...(oauth && { SLACK_CLIENT_ID: client.id, SLACK_CLIENT_SECRET: client.secret }),
    ...(mode === 'socket'
      ? { SLACK_APP_TOKEN: standIn.appToken }
      : { SLACK_SIGNING_SECRET: standIn.signingSecret }),
  });
}

function driveWorkspace(standIn: SlackStandIn, workspace: Workspace, env: Driver['env']): SlackDriver {
  const dana = workspace.addUser('Dana Reyes', { rank: 'owner' });
  const general = asChannel(workspace.addChannel('general', { isGeneral: true }));
  const views = new ViewDriver(standIn, workspace);

  const person = (user: User) => known(workspace.users, user);
  const history = (channel: SlackChannel) => workspace.history(channel).map((one) => see(workspace, one));
  const direct = (user: User) => history(workspace.directChannel(person(user)));
  const inView = (user: User, act: () => Promise<unknown>) =>
    views.after(person(user), act, () => direct(user));

  const scene = (user: User, where = general): Scene => ({
    workspace,
    user: person(user),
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

  function addChannelTarget(name: string, traits: Partial<SlackChannel>): Target {
    return asChannel(workspace.addChannel(name, { ...traits, members: new Set([dana.id]) }));
  }

  /** Makes a change, and waits until Usher has heard of it. */
  async function tell(change: () => void): Promise<void> {
    change();
    await standIn.events.settled();
  }

  const driver: SlackDriver = {
    platform: 'slack',
    standIn,
    workspace,
    owner: asUser(dana),
    general,
    scene,
    env,

    async attach(url) {
      if (env.SLACK_APP_TOKEN) await standIn.sockets.connected();
      else standIn.requestUrl = `${url.replace(/\/$/, '')}${EVENTS_PATH}`;
    },

    close: () => standIn.close(),

    addUser: async (name, { rank, ...traits } = {}) =>
      asUser(workspace.addUser(name, { ...traits, rank: rank ?? 'member' })),

    addGuest: async (name) => asUser(workspace.addUser(name, { guest: 'single-channel' })),
    addChannel: async (name, traits) => asChannel(workspace.addChannel(name, { isPrivate: traits?.isShut })),

    async closeDirectMessages(user) {
      person(user).takesNoDirectMessages = true;
    },

    run: async (user, command, options = {}, where) =>
      send(user, composeCommand(workspace, command, options), where),

    type: async (user, line, where) => send(user, composeLine(workspace, line), where),

    async press(user, seen, label) {
      const handle = seen.handle as Handle | ViewHandle;
      const button = handle.buttons.find(({ text }) => text.text.startsWith(label));
      if (!button) throw new Error(`No button "${label}" among [${seen.buttons}] on: ${seen.text}`);

      if ('view' in handle) {
        return inView(user, () => standIn.deliver(viewPressEnvelope(workspace, handle.view, button)));
      }

      const { message } = handle;
      const press = standIn.press({ ...scene(user), channel: message.channel, message }, button);
      return formFor(button.value) ? inView(user, () => standIn.deliver(press)) : privateReply(press);
    },

    openHome: (user) => views.openHome(person(user)),
    submit: (user, form, fields) =>
      inView(user, () => views.submit((form.handle as ViewHandle).view, fields)),

    directMessages: async (user) => direct(user),
    channelMessages: async (channel) => history(known(workspace.channels, channel)),

    addTarget: async (name) => addChannelTarget(name, { isPrivate: true, hasBot: true }),
    addPublicTarget: async (name) => addChannelTarget(name, {}),

    async addUserGroup(name, members = []) {
      const { id } = workspace.addGroup(name, { members: new Set(members.map((member) => member.id)) });
      return { kind: 'group', id, name };
    },

    async holders(target) {
      const group = workspace.groups.get(target.id);
      const { members } = group ?? known(workspace.channels, target);

      return group?.disabledBy ? [] : [...members].filter((id) => id !== dana.id);
    },

    setHolding: (user, target, holds) =>
      tell(() =>
        target.kind === 'group'
          ? workspace.setInGroup(known(workspace.groups, target), person(user), holds, dana)
          : workspace.setInChannel(known(workspace.channels, target), person(user), holds),
      ),

    async setOutOfReach(target, isOutOfReach) {
      if (target.kind === 'group') workspace.onlyAdminsManageGroups = isOutOfReach;
      else known(workspace.channels, target).hasBot = !isOutOfReach;
    },

    depart: (user) => tell(() => workspace.setDeactivated(person(user), true)),
    comeBack: (user) => tell(() => workspace.setDeactivated(person(user), false)),

    addWorkspace: (name) => driveWorkspace(standIn, standIn.addWorkspace(name, false), env),
    uninstall: () => tell(() => workspace.uninstall()),

    async install(url) {
      const base = url.replace(/\/$/, '');
      const { headers } = await fetch(base + INSTALL_PATH, { redirect: 'manual' });

      driver.signInAs(driver.owner);
      const { search } = new URL(await driver.consent(headers.get('location') ?? '', 'allow'));

      const cookie = headers.get('set-cookie')?.split(';')[0] ?? '';
      return fetch(`${base}/slack/oauth_redirect${search}`, { headers: { cookie } });
    },

    addStranger: async (name, email) =>
      asUser(standIn.addWorkspace('Elsewhere', false).addUser(name, { email })),

    signInAs(user) {
      const home = standIn.workspaces.find(({ users }) => users.has(user.id)) ?? workspace;
      standIn.oauth.visitor = { workspace: home, user: known(home.users, user) };
    },

    async consent(authorizeUrl, decision) {
      if (new URL(authorizeUrl).origin !== standIn.url)
        throw new Error(`${authorizeUrl} is not the stand-in's`);

      const body = new URLSearchParams({ decision });
      const response = await fetch(authorizeUrl, { method: 'POST', body, redirect: 'manual' });

      const callback = response.headers.get('location');
      if (!callback) throw new Error(`Slack sent the browser nowhere: ${await response.text()}`);

      return callback;
    },
  };

  return driver;
}

const asUser = ({ id, name }: SlackUser): User => ({ kind: 'user', id, name });
const asChannel = ({ id, name }: SlackChannel): Channel => ({ kind: 'channel', id, name });

function known<T>(all: Map<string, T>, { id, name }: User | Target): T {
  const found = all.get(id);
  if (!found) throw new Error(`The workspace has no ${name}`);

  return found;
}
