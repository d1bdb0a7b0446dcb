/** Discord's consent page, which lies beside its API. */
export function authorizeUrl(apiUrl: string, query: Record<string, string>): string {
  return `${apiUrl.replace(/\/api$/, '')}/oauth2/authorize?${new URLSearchParams(query)}`;
}
