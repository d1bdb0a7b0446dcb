import type { Job } from '../store/store.js';

export type DueJob = Pick<Job, 'id' | 'queue' | 'lane'>;

/** Hands due jobs to whichever process is free. It may lose any of them, since the job table is the truth. */
export interface JobRelay {
  /** Never rejects. `false` if the job could not be handed over. */
  send(job: DueJob): Promise<boolean>;
  /** Takes this process's share. `run` never rejects. */
  work(run: (job: DueJob) => Promise<void>): void;
  stopWorking(): Promise<void>;
}
