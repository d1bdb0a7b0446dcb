/** Who may call a route. */
export type Access =
  | 'public'
  /** Whoever holds the token in the address. */
  | 'token'
  /** A platform, by its signature. */
  | 'signed'
  | 'playground';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
}
