export interface DiscordSettings {
  token: string;
  /** Without the version, like `https://discord.com/api`. */
  apiUrl: string;
}
