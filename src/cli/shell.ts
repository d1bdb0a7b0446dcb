import type { Environment } from '../config.js';

/** What a command has of the process that runs it. */
export interface Shell {
  stdin: NodeJS.ReadableStream & { isTTY?: boolean };
  stdout: NodeJS.WritableStream;
  stderr: NodeJS.WritableStream & { isTTY?: boolean };
  readEnvironment(): Environment;
}
