export interface DiscordSettings {
  token: string;
  /** For Continue with Discord. */
  client?: { id: string; secret: string };
  /** Without the version, like `https://discord.com/api`. */
  apiUrl: string;
}
