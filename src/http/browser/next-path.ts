/** Leads on to the dashboard, or to the account page for someone with no team. */
const HOME = '/home';
const MAX_LENGTH = 500;

/** One slash first, and nothing that a browser would drop or read as a second. */
const OWN_PATH = /^\/(?!\/)[\w\-./?=&%~+]*$/;

/** Where to go after signing in: always one of Usher's own paths, whatever was asked for. */
export function nextPath(asked: unknown): string {
  const isOwn = typeof asked === 'string' && asked.length <= MAX_LENGTH && OWN_PATH.test(asked);
  return isOwn && !/\.\.|%2e/i.test(asked) ? asked : HOME;
}
