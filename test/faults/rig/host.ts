import { setTimeout as pause } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { Driver } from '../../support/driver.js';
import { spawnUsher } from '../../support/usher-process.js';

type Run = ReturnType<typeof spawnUsher>;

interface Complaint {
  pid: number;
  time: number;
  msg: string;
  cause?: string;
  err?: { type: string; message: string };
}

/** Keeps the built Usher running on the same data, as a service manager would. */
export class Host {
  url = '';
  /** Aborts when the process is killed, so that nobody goes on waiting for its answer. */
  life = AbortSignal.abort();
  /** What each process that ended unasked had to say. */
  readonly crashes: string[] = [];

  private readonly runs: Run[] = [];
  private ending = new AbortController();

  constructor(
    private readonly dataDir: string,
    private readonly env: Record<string, string>,
    private readonly drivers: Driver[],
  ) {
    onTestFinished(() => this.kill());
  }

  get pid() {
    return this.runs.at(-1)?.pid ?? 0;
  }

  /** The warnings and errors of every process so far. */
  get complaints(): Complaint[] {
    const lines = this.runs.flatMap(({ output }) => output.stdout.match(/^\{"level":[456]0,.*\}$/gm) ?? []);
    return lines.map((line) => JSON.parse(line));
  }

  async start() {
    const run = this.spawn();
    this.url = await run.address();
    for (const driver of this.drivers) await driver.attach(this.url);
    this.life = this.ending.signal;
  }

  async killWhileStarting(afterMs: number) {
    this.spawn();
    await pause(afterMs);
    await this.kill();
  }

  async kill() {
    this.ending.abort();
    await this.runs.at(-1)?.stop('SIGKILL');
  }

  /** Gives the exit status. */
  async stop() {
    this.ending.abort();
    return (await this.runs.at(-1)?.stop())?.code;
  }

  private spawn() {
    const database = { dataDir: this.dataDir, databaseUrl: undefined, remove: async () => {} };
    const run = spawnUsher(['serve'], { env: this.env, database });
    const ending = new AbortController();

    run.exited.then(({ code, stderr }) => {
      if (!ending.signal.aborted) this.crashes.push(`Status ${code}: ${stderr}`);
    });
    this.ending = ending;
    this.runs.push(run);
    return run;
  }
}
