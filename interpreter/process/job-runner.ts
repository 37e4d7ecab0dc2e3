/** Runs what the window asks for that runs the program's code, one job at a time, and stops it. */
import type { Evaluation, FromInterpreter } from '../protocol/channel';
import type { InsightRequest } from '../protocol/insight';
import type { Debugger } from '../tools/debugger/debugger';
import type { InsightReply } from '../tools/insight/serve';
import { runLive } from '../tools/live/live-run';
import type { Repl } from '../tools/repl';
import {
  currentTask,
  Exit,
  forgetStop,
  Interrupt,
  pollWithin,
  spawnTask,
  stopOtherTasks,
  stopTask,
  type Task,
} from '../values';

export type Job =
  | { readonly id: number; readonly evaluation: Evaluation }
  | { readonly id: number; readonly request: InsightRequest }
  | { readonly file: string; readonly text: string };

export const messageFor = (id: number, reply: InsightReply): FromInterpreter =>
  'problem' in reply ? { type: 'problem', id, message: reply.problem } : { type: 'answer', id, ...reply };

export class JobRunner {
  private readonly queued: Job[] = [];
  /** The task that is doing a job. */
  private worker: Task | null = null;
  /** Jobs that come during a pause in the debugger run at once in this task, while the earlier ones go on waiting. */
  private pauseWorker: Task | null = null;
  private readonly pauseJobs: Job[] = [];

  constructor(
    private readonly repl: Repl,
    private readonly debug: Debugger,
    /** Sends the message after the output that the program has written so far. */
    private readonly report: (message: FromInterpreter) => void,
    /** Called when the jobs that a pause has held back may run. */
    private readonly onFree: () => void,
  ) {}

  get hasJobToDo(): boolean {
    return this.worker === null && this.pauseWorker === null && this.queued.length > 0;
  }

  accept(job: Job): void {
    if (!this.debug.isPaused) return void this.queued.push(job);
    this.pauseJobs.push(job);
    const onEnd = (): void => {
      this.pauseWorker = null;
      this.onFree();
    };
    this.pauseWorker ??= spawnTask({ name: 'evaluation', onEnd }, () => {
      while (this.pauseJobs.length > 0) {
        const [next] = this.pauseJobs.splice(0, 1);
        this.debug.withoutBreakpoints(() => this.perform(next));
        forgetStop();
      }
    });
  }

  /** The running task does the jobs that are queued. */
  doJobs(): void {
    while (this.hasJobToDo) {
      const [job] = this.queued.splice(0, 1);
      this.worker = currentTask();
      // The steps of this job may be much slower than those of the last.
      pollWithin(0);
      try {
        this.debug.withBreakpoints(() => this.perform(job));
      } finally {
        this.worker = null;
        forgetStop();
      }
    }
  }

  /** Stops the job that is under way, those behind it, and the paused tasks. With none of these, it stops all tasks. */
  stop(): void {
    const dropped = [...this.queued.splice(0), ...this.pauseJobs.splice(0)];
    for (const job of dropped) this.reportStopped(job);
    if (this.pauseWorker) return stopTask(this.pauseWorker);
    if (this.worker) stopTask(this.worker);
    else if (dropped.length === 0 && !this.debug.isPaused) stopOtherTasks();
    this.debug.stopPaused();
  }

  private reportStopped(job: Job): void {
    if ('request' in job) this.report(messageFor(job.id, { problem: 'Stopped.' }));
    else if ('evaluation' in job)
      this.report({ type: 'outcome', id: job.id, outcome: { status: 'interrupted', namespace: this.repl.namespace } });
  }

  private perform(job: Job): void {
    const { repl, report } = this;
    if ('file' in job) return runLive(job.file, job.text, (live) => report({ type: 'live', report: live }));
    const { id } = job;
    try {
      if ('request' in job) return report(messageFor(id, repl.serve(job.request)));
      const outcome = repl.evaluate(job.evaluation, (text) => report({ type: 'value', id, text }));
      report({ type: 'outcome', id, outcome });
    } catch (caught) {
      // Stop may come while the result is being described.
      if (!(caught instanceof Interrupt) || caught instanceof Exit) throw caught;
      this.reportStopped(job);
    }
  }
}
