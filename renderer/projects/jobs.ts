/** Shows the long work that main does on the project, with a button that cancels it. */
import type { Job } from '../../main/protocol/projects';
import type { Progress } from '../workbench/widgets/notices';
import type { Workbench } from '../workbench/workbench';

/** A lost connection ends the reports, and is told by its banner. */
async function follow({ main }: Workbench, { id }: Job, { report, signal }: Progress): Promise<void> {
  signal.addEventListener('abort', () => void main.cancelJob(id).catch(() => undefined));
  for (;;) {
    const progress = await main.jobProgress(id).catch(() => null);
    if (!progress) return;
    report(progress.text, progress.fraction);
  }
}

/** The result is undefined if the user cancels. */
export function runJob<Result>(
  workbench: Workbench,
  title: string,
  start: (job: Job) => Promise<Result>,
): Promise<Result | undefined> {
  const job = { id: crypto.randomUUID(), title };
  return workbench.notices.withProgress(title, (progress) => {
    const result = start(job);
    void follow(workbench, job, progress);
    return result;
  });
}

/** Work that an earlier page began can still be cancelled from this one. */
export async function rejoinJobs(workbench: Workbench): Promise<void> {
  for (const job of await workbench.main.runningJobs())
    void workbench.notices.withProgress(job.title, (progress) => follow(workbench, job, progress));
}
