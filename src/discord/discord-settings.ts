export interface DiscordSettings {
  token: string;
  /** For Continue with Discord. */
  client?: { id: string; secret: string };
  /** Without the version, like `https://discord.com/api`. */
  apiUrl: string;
}

/** Forgives a token pasted with its `Bot ` prefix, and an address that ends in a slash. */
export function tidySettings(given: DiscordSettings): DiscordSettings {
  return { ...given, token: given.token.replace(/^Bot\s+/i, ''), apiUrl: given.apiUrl.replace(/\/+$/, '') };
}
