/** Who may call a route. */
export type Access =
  | 'public'
  /** Whoever holds the token in the address. */
  | 'token'
  /** Whoever is signed in. */
  | 'person'
  /** Whoever sends an access token or an API key. */
  | 'bearer'
  /** A browser coming back from a platform, by the state that it was sent off with. */
  | 'callback'
  /** A platform, by its signature. */
  | 'signed'
  | 'playground';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
}
