import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { QUEUES } from '../core/outbox/queues.js';
import type { DueJob, JobRelay } from '../jobs/job-relay.js';
import { connect, within } from './connect.js';
import type { RedisLink } from './redis-link.js';

const STOP_MS = 1_000;
const RETRY_MS = 1_000;
/** How soon BullMQ frees the lane of a process that died. The job's own lease is in the table. */
const LOCK_MS = 10_000;

/**
 * Relays rows to BullMQ under their own ids. It holds one waiting job for each lane, and the table decides which row of
 * that lane runs, so a lane stays in order and a long one cannot fill a queue.
 */
export class BullRelay implements JobRelay {
  private readonly queues = new Map<string, Queue<DueJob>>();
  private workers: Worker<DueJob>[] = [];
  private workersConnection: Redis | undefined;

  constructor(private readonly link: RedisLink) {}

  async send({ id, queue, lane }: DueJob): Promise<boolean> {
    const added = await this.link.attempt(() =>
      this.queueNamed(queue).add(
        'turn',
        { id, queue, lane },
        {
          jobId: id,
          deduplication: { id: lane, keepLastIfActive: true },
          removeOnComplete: true,
          removeOnFail: true,
        },
      ),
    );
    return added !== null;
  }

  work(run: (job: DueJob) => Promise<void>): void {
    // Workers wait out an outage, where all other commands fail at once.
    const connection = connect(this.link.url, { enableOfflineQueue: true, maxRetriesPerRequest: null });

    this.workersConnection = connection.setMaxListeners(0);
    this.workers = Object.entries(QUEUES).map(([name, concurrency]) =>
      new Worker<DueJob>(name, ({ data }) => run(data), {
        connection,
        prefix: this.link.prefix,
        concurrency,
        lockDuration: LOCK_MS,
        stalledInterval: LOCK_MS / 2,
        runRetryDelay: RETRY_MS,
      }).on('error', () => {}),
    );
  }

  async stopWorking(): Promise<void> {
    const closing = this.workers.splice(0).map((worker) => worker.close(!this.link.isUp));
    await within(STOP_MS, Promise.all(closing)).catch(() => {});
  }

  close(): void {
    this.workersConnection?.disconnect();
  }

  private queueNamed(name: string): Queue<DueJob> {
    const known = this.queues.get(name);
    if (known) return known;

    const queue = new Queue<DueJob>(name, {
      connection: this.link.client,
      prefix: this.link.prefix,
      streams: { events: { maxLen: 100 } },
    }).on('error', () => {});

    // One that fails while it starts never works again.
    queue.waitUntilReady().catch(() => {
      this.queues.delete(name);
      return queue.close().catch(() => {});
    });
    this.queues.set(name, queue);
    return queue;
  }
}
