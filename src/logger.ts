import { type DestinationStream, type Logger, pino } from 'pino';

/** Readable on a terminal, and JSON elsewhere. */
export async function createLogger(level: string, destination?: DestinationStream): Promise<Logger> {
  if (destination || !process.stdout.isTTY) return pino({ level }, destination);

  const { default: pretty } = await import('pino-pretty');
  return pino({ level }, pretty({ ignore: 'pid,hostname', sync: true, singleLine: true }));
}
