/** Where Usher's pages are. */
export interface Site {
  /** Without a closing slash. */
  baseUrl: string;
  /** False when people in chat could not open that address, as on a laptop in Socket Mode. */
  isReachable: boolean;
}

export function inviteUrl(site: Site, token: string): string {
  return `${site.baseUrl}/invite/${token}`;
}
