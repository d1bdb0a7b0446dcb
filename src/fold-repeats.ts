import type { LogFn, Logger } from 'pino';

const WARN = 40;
const SHOWN_EACH_MINUTE = 5;
const MINUTE_MS = 60_000;

type Hook = (this: Logger, args: Parameters<LogFn>, write: LogFn, level: number) => void;

/** An outage fails every request and job alike. The first few are logged, and the rest become a count a minute. */
export function foldRepeats(summarise: (message: string, repeats: number) => void): Hook {
  const counts = new Map<string, number>();

  function endMinute(): void {
    const ended = [...counts];
    counts.clear();

    for (const [message, count] of ended)
      if (count > SHOWN_EACH_MINUTE) summarise(message, count - SHOWN_EACH_MINUTE);
  }

  return function (args, write, level) {
    if (level >= WARN) {
      if (counts.size === 0) setTimeout(endMinute, MINUTE_MS).unref();

      const message = gistOf(args);
      const count = (counts.get(message) ?? 0) + 1;
      counts.set(message, count);
      if (count > SHOWN_EACH_MINUTE) return;
    }

    write.apply(this, args);
  };
}

/** With its cause, so that a flood of one failure hides no other. */
function gistOf([facts, message]: unknown[]): string {
  if (typeof facts === 'string') return facts;

  const { err, cause } = (facts ?? {}) as { err?: Error; cause?: string };
  const reason = err?.message ?? cause;
  return reason ? `${message}: ${reason}` : String(message);
}
