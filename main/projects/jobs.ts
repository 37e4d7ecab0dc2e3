import { setTimeout as delay } from 'node:timers/promises';
import type { Job, JobProgress } from '../protocol/projects';

/** A download reports far more often than a person can read. */
const REPORT_INTERVAL_MS = 100;

export interface JobContext {
  readonly signal: AbortSignal;
  readonly onProgress: (text: string, fraction?: number) => void;
}

interface Running {
  readonly job: Job;
  readonly cancelling: AbortController;
  progress: JobProgress;
  ended?: Promise<unknown>;
}

/** The long work on a project. It outlives a reload of the page, which can then follow it again. */
export class Jobs {
  private readonly running = new Map<string, Running>();

  get all(): Job[] {
    return [...this.running.values()].map(({ job }) => job);
  }

  run<Result>(job: Job, work: (context: JobContext) => Promise<Result>): Promise<Result> {
    const running: Running = { job, cancelling: new AbortController(), progress: { text: '' } };
    this.running.set(job.id, running);
    const onProgress: JobContext['onProgress'] = (text, fraction) => (running.progress = { text, fraction });
    const start = async (): Promise<Result> => work({ signal: running.cancelling.signal, onProgress });
    const result = start().finally(() => this.running.delete(job.id));
    running.ended = result.catch(() => undefined);
    return result;
  }

  async nextProgress(id: string): Promise<JobProgress | null> {
    await delay(REPORT_INTERVAL_MS);
    return this.running.get(id)?.progress ?? null;
  }

  cancel(id: string): void {
    this.running.get(id)?.cancelling.abort();
  }

  /** Resolves once every job has ended. */
  async cancelAll(): Promise<void> {
    const all = [...this.running.values()];
    for (const { cancelling } of all) cancelling.abort();
    await Promise.all(all.flatMap(({ ended }) => ended ?? []));
  }
}
