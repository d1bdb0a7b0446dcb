import type { Logger } from 'pino';
import { QUEUES, type QueueName } from '../core/outbox/queues.js';
import { later } from '../core/time.js';
import type { JobParts } from './job-handler.js';
import { claimJob, findDueLanes } from './job-table.js';
import { Pace } from './pace.js';
import { runJob } from './run-job.js';

const LOOK_EVERY_MS = 1_000;

/** Runs the jobs of the job table. Woken on each commit, it also looks for retries and for other processes' jobs. */
export class JobRunner {
  /** By queue: the lanes that may have a job due, in the order of their turns. */
  private readonly waiting = new Map<string, Set<string>>();
  private readonly working = new Map<string, { queue: string; turn: Promise<void> }>();
  private readonly restingUntil = new Map<string, Date>();
  private timer: NodeJS.Timeout | undefined;
  private looking: Promise<void> | undefined;
  private readonly pace = new Pace();
  private jobsRun = 0;
  private readonly stopping = new AbortController();

  constructor(
    private readonly parts: JobParts,
    private readonly log: Logger,
    /** With `queues`, it runs those and no other. */
    private readonly options: { queues?: readonly string[] } = {},
  ) {}

  start(): void {
    this.timer = setInterval(() => void this.look(), LOOK_EVERY_MS);
    void this.look();
  }

  wake(queue: string, lane: string): void {
    if (!this.timer || this.options.queues?.includes(queue) === false) return;

    this.waiting.set(queue, (this.waiting.get(queue) ?? new Set<string>()).add(lane));
    this.fill(queue);
  }

  /** Resolves once no job is due. */
  async drain(): Promise<void> {
    for (let before = -1; before !== this.jobsRun; ) {
      await this.idle();
      before = this.jobsRun;
      await this.look();
      await this.idle();
    }
  }

  /** Lets the jobs under way finish. The others stay in the table, for the next start. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    this.waiting.clear();
    this.stopping.abort();
    await this.idle();
  }

  private async idle(): Promise<void> {
    await this.looking;
    while (this.working.size > 0) await Promise.all([...this.working.values()].map(({ turn }) => turn));
  }

  private look(): Promise<void> {
    this.looking ??= findDueLanes(this.parts.core)
      .then((lanes) => {
        for (const { queue, lane } of lanes) this.wake(queue, lane);
      })
      .catch((error: Error) => this.log.warn(`Cannot look for jobs: ${error.message}`))
      .finally(() => {
        this.looking = undefined;
      });
    return this.looking;
  }

  private fill(queue: string): void {
    const lanes = this.waiting.get(queue) ?? new Set<string>();
    const busy = [...this.working.values()].filter((work) => work.queue === queue).length;
    let free = (QUEUES[queue as QueueName] ?? 1) - busy;

    for (const lane of lanes) {
      if (free <= 0) return;
      if (this.working.has(lane)) continue;

      lanes.delete(lane);
      if (this.isResting(lane)) continue;

      free -= 1;
      const turn = this.takeTurn(lane).then((hasRun) => {
        this.working.delete(lane);
        // To the back of the line, so that a long lane starves no other.
        if (hasRun) this.wake(queue, lane);
        else this.fill(queue);
      });
      this.working.set(lane, { queue, turn });
    }
  }

  private isResting(lane: string): boolean {
    const until = this.restingUntil.get(lane);
    if (until && until > this.parts.core.clock.now()) return true;

    this.restingUntil.delete(lane);
    return false;
  }

  private async takeTurn(lane: string): Promise<boolean> {
    const { core } = this.parts;

    try {
      const job = await claimJob(core, lane);
      if (!job) {
        this.pace.forget(lane);
        return false;
      }

      const rest =
        (await runJob(this.parts, job, this.log, this.stopping.signal)) ?? this.pace.restAfter(job);
      if (rest) this.restingUntil.set(lane, later(core.clock.now(), rest));
      this.jobsRun += 1;
      return true;
    } catch (error) {
      // The job's lease runs out, and it is taken again.
      this.log.warn(`Cannot record a job: ${(error as Error).message}`);
      return false;
    }
  }
}
