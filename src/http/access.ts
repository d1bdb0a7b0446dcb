/** Who may call a route, as the list of routes says it. */
export const ACCESS = {
  public: 'Anyone',
  token: 'Whoever holds the token in the address',
  person: 'Whoever is signed in',
  team: 'Whoever is signed in, by their role in the team',
  bearer: 'Whoever sends an access token or an API key',
  viewer: 'Whoever is signed in, or sends an access token or an API key',
  moderator: 'Instance admins and moderators',
  instanceAdmin: 'Instance admins',
  metrics: 'Whoever sends METRICS_TOKEN',
  callback: 'A browser coming back from a platform, by the state that it left with',
  signed: 'A platform, by its signature',
  playground: 'Visitors to the playground',
} as const;

export type Access = keyof typeof ACCESS;

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
}
