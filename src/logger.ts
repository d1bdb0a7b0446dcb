import { fstatSync, writeSync } from 'node:fs';
import { type DestinationStream, type Logger, type LoggerOptions, pino } from 'pino';
import { foldRepeats } from './fold-repeats.js';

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
    hooks: {
      streamWrite: (line) => hideSecrets(line, secrets),
      logMethod: foldRepeats((message, repeats) =>
        log.error(`${repeats} more in the last minute: ${message}`),
      ),
    },
  };

  const log: Logger = pino(options, destination ?? (await standardOutput()));
  return log;
}

async function standardOutput(): Promise<DestinationStream | undefined> {
  const { isTTY, fd = 1 } = process.stdout;
  if (!isTTY) return fstatSync(fd).isFile() ? fileThatMayFill(fd) : undefined;

  const { default: pretty } = await import('pino-pretty');
  return pretty({ ignore: 'pid,hostname', sync: true, singleLine: true });
}

/** pino's own destination ends the process when the disk is full. Losing lines is the lesser harm. */
function fileThatMayFill(fd: number): DestinationStream {
  let isCutShort = false;

  return {
    write(line) {
      const bytes = Buffer.from(isCutShort ? `\n${line}` : line);

      try {
        isCutShort = writeSync(fd, bytes) < bytes.length;
      } catch {
        // There is nowhere left to say so.
      }
    },
  };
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
