/** How a scenario plays people on one platform. Each adapter has a driver, and the same scenarios run on all. */
export interface Driver {
  platform: 'slack' | 'discord' | 'playground';
  /** Settings that point Usher at this driver's stand-in server. */
  env: Record<string, string>;
  /** Called each time that Usher has started, with its address. Resolves when commands can be sent. */
  attach(url: string): Promise<void>;
  /** Throws if Usher broke one of the platform's rules at any time: a late ack, a size limit, the spec. */
  close(): Promise<void>;

  /** The workspace is "Acme". Dana Reyes owns it, and it has a public channel #general that the bot can post in. */
  owner: User;
  general: Channel;
  addUser(name: string, traits?: { rank?: 'admin'; isBot?: boolean; email?: string }): Promise<User>;
  /** `isShut`: people can type commands there, but the bot cannot post. */
  addChannel(name: string, traits?: { isShut?: boolean }): Promise<Channel>;
  closeDirectMessages(user: User): Promise<void>;

  /**
   * Runs a command of the command table ('invite', 'team join') the way that this platform's people would,
   * in #general unless told, and gives the private reply. Fails if anyone else could see that reply.
   */
  run(user: User, command: string, options?: Options, where?: Channel): Promise<Seen>;
  /** Presses the button whose label starts with `label`, and gives what the presser sees next. */
  press(user: User, message: Seen, label: string): Promise<Seen>;
  /** Oldest first, as they read now, edits included. */
  directMessages(user: User): Promise<Seen[]>;
  channelMessages(channel: Channel): Promise<Seen[]>;

  /**
   * What this platform's teams usually give, ready to be granted by Dana: a private channel that she and the bot are
   * in, or a role below the bot's.
   */
  addTarget(name: string): Promise<Target>;
  /** The ids of the people who hold it, leaving out the bot and Dana. */
  holders(target: Target): Promise<string[]>;
  /** Gives or takes it without Usher, and tells a connected Usher as the platform would. */
  setHolding(user: User, target: Target, holds: boolean): Promise<void>;
  /** Takes the bot out of the channel, or moves the role above the bot's; and back. Sends no event that would cure it. */
  setOutOfReach(target: Target, isOutOfReach: boolean): Promise<void>;
  /** Deactivates the user, or has them leave the server. A connected Usher is told; a stopped one never is. */
  depart(user: User): Promise<void>;
  /** The reverse. */
  comeBack(user: User): Promise<void>;
}

export interface Target {
  /** Also the name of the option of `team grant` that takes it. */
  kind: 'channel' | 'group' | 'role';
  id: string;
  name: string;
}

export interface User {
  kind: 'user';
  id: string;
  name: string;
}

export interface Channel {
  kind: 'channel';
  id: string;
  name: string;
}

/** A list of users and addresses is for a `people` option. */
export type Options = Record<string, string | number | boolean | User | Target | (User | string)[]>;

/** A message as a reader sees it. */
export interface Seen {
  /** Without markup or escapes, a line for each block or list item. Times are ISO dates, channels `#name`. */
  text: string;
  buttons: string[];
  /** Every address that the platform would make clickable. */
  links: string[];
  /** Everyone whom the platform would notify: user ids, 'everyone', 'here', 'channel'. */
  pings: string[];
  /** The driver's own way to find this message again. */
  handle: unknown;
}
