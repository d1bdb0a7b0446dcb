import type { Logger } from 'pino';
import { later, SECOND } from '../core/time.js';
import type { Job } from '../store/store.js';
import type { JobParts } from './job-handler.js';
import type { DueJob, JobRelay } from './job-relay.js';
import { claimJob, findDueLanes, findNextJob } from './job-table.js';
import { LaneTurns } from './lane-turns.js';
import { runJob } from './run-job.js';

const LOOK_EVERY_MS = 1_000;
/** A job that is this late may be stuck in the relay, so it is run from the table. */
const TRUST_RELAY_FOR = 3 * SECOND;

interface Options {
  /** It runs these and no other. */
  queues?: readonly string[];
  /** Shares the work with other processes. */
  relay?: JobRelay;
}

/** Runs the jobs of the job table. Woken on each commit, it also looks for retries and for other processes' jobs. */
export class JobRunner {
  private readonly turns = new LaneTurns((queue, lane) => this.takeTurn(queue, lane));
  private readonly handingOver = new Set<Promise<void>>();
  private readonly stopping = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private looking: Promise<void> | undefined;
  private jobsRun = 0;
  private drains = 0;

  constructor(
    private readonly parts: JobParts,
    private readonly log: Logger,
    private readonly options: Options = {},
  ) {}

  start(): void {
    this.timer = setInterval(() => void this.look(), LOOK_EVERY_MS);
    this.options.relay?.work(({ queue, lane }) => this.runHere(queue, lane));
    void this.look();
  }

  /** Also of use in a process that runs no jobs, where it tells those that do. */
  wake(job: Job): void {
    if (job.runAt <= this.parts.core.clock.now()) this.dispatch(job);
  }

  /** Resolves once no job is due, but for those in lanes that another process is at work on. */
  async drain(): Promise<void> {
    if (!this.timer) return;

    this.drains += 1;
    for (let before = -1; before !== this.jobsRun; ) {
      await this.idle();
      before = this.jobsRun;
      await this.look();
      await this.idle();
    }
    this.drains -= 1;
  }

  /** Lets the jobs under way finish. The others stay in the table, for the next start. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    this.turns.callOff();
    this.stopping.abort();
    await Promise.all([this.options.relay?.stopWorking(), this.idle()]);
  }

  /** A drain keeps the work here, since it could not tell when relayed work is done. */
  private get relay(): JobRelay | undefined {
    return this.drains > 0 ? undefined : this.options.relay;
  }

  private async idle(): Promise<void> {
    await this.looking;
    while (!this.turns.isIdle || this.handingOver.size > 0)
      await Promise.all([this.turns.underWay(), ...this.handingOver]);
  }

  private look(): Promise<void> {
    const { core } = this.parts;

    this.looking ??= findDueLanes(core)
      .then((lanes) => {
        const longAgo = later(core.clock.now(), -TRUST_RELAY_FOR);

        for (const due of lanes) {
          if (due.since < longAgo) void this.runHere(due.queue, due.lane);
          else this.dispatch(due);
        }
      })
      .catch((error: Error) => this.log.warn(`Cannot look for jobs: ${error.message}`))
      .finally(() => {
        this.looking = undefined;
      });
    return this.looking;
  }

  private dispatch(job: DueJob): void {
    this.relayOrRun(job.queue, job.lane, async () => job);
  }

  private relayOrRun(queue: string, lane: string, findJob: () => Promise<DueJob | null>): void {
    const { relay } = this;
    if (!relay) return void this.runHere(queue, lane);

    const handOver: Promise<void> = findJob()
      .then(
        (job) => job !== null && relay.send(job),
        () => false,
      )
      .then((isSent) => {
        if (!isSent) void this.runHere(queue, lane);
        this.handingOver.delete(handOver);
      });
    this.handingOver.add(handOver);
  }

  private async runHere(queue: string, lane: string): Promise<void> {
    if (this.timer && this.options.queues?.includes(queue) !== false) await this.turns.ask(queue, lane);
  }

  private async takeTurn(queue: string, lane: string): Promise<void> {
    const { core } = this.parts;

    try {
      const job = await claimJob(core, lane);
      if (!job) return;

      await runJob(this.parts, job, this.log, this.stopping.signal);
      this.jobsRun += 1;

      // To the back of the line, so that a long lane starves no other.
      this.relayOrRun(queue, lane, () => findNextJob(core.store.read, lane, core.clock.now()));
    } catch (error) {
      // The job's lease runs out, and it is taken again.
      this.log.warn(`Cannot record a job: ${(error as Error).message}`);
    }
  }
}
