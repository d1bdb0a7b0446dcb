import { type DestinationStream, type Logger, type LoggerOptions, pino } from 'pino';

const HIDDEN = '[hidden]';
const MAX_CAUSES = 3;

/** Slack's tokens, Usher's own tokens and keys, and the password in an address. */
const LOOKS_SECRET =
  /\b(?:xox[a-z]|xapp)[.-][\w.-]+|(?<![a-z\d])[a-z\d]{43}(?![a-z\d])|(?<=:\/\/[^\s/:@"]*:)[^\s/@"]+(?=@)/gi;

/** Readable on a terminal, and JSON elsewhere. `secrets` never show in it, whichever library's message holds one. */
export async function createLogger(
  level: string,
  secrets: string[],
  destination?: DestinationStream,
): Promise<Logger> {
  const options: LoggerOptions = {
    level,
    serializers: { err: (error) => describeError(error) },
    hooks: { streamWrite: (line) => hideSecrets(line, secrets) },
  };
  if (destination || !process.stdout.isTTY) return pino(options, destination);

  const { default: pretty } = await import('pino-pretty');
  return pino(options, pretty({ ignore: 'pid,hostname', sync: true, singleLine: true }));
}

function hideSecrets(line: string, secrets: string[]): string {
  return secrets
    .reduce((text, secret) => text.replaceAll(secret, HIDDEN), line)
    .replace(LOOKS_SECRET, HIDDEN);
}

/** Libraries hang whole requests on their errors, with headers and bodies. */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { message: String(error) };

  const { name, message, stack, code, cause } = error as NodeJS.ErrnoException;
  return {
    type: name,
    message,
    code,
    stack,
    cause: cause && depth < MAX_CAUSES ? describeError(cause, depth + 1) : undefined,
  };
}
