/** Keeps the tasks that are paused in the debugger, those that are being stepped, and the one that the window shows. */
import { ANY_DEPTH } from '../../protocol/recorder';
import { currentTask, stopTask, type Task, WaitList } from '../../values';
import type { Step } from './recording';

export interface Pause {
  readonly task: Task;
  readonly step: Step;
  readonly reason: 'breakpoint' | 'exception' | 'step';
  /** Each pause has a list of its own, so that resuming one task wakes no other. */
  readonly waiters: WaitList;
}

/** `shown` is the pause that the window is to show. `isStepping` means that a task is on its way to the next one. */
type PauseListener = (shown: Pause | undefined, isStepping: boolean) => void;

const pausesByTask = new WeakMap<Task, Pause>();

export const pauseOf = (task: Task): Pause | undefined => pausesByTask.get(task);

export class PausedTasks {
  shown: Pause | undefined;
  /** The oldest pause comes first. */
  private readonly pauses = new Map<Task, Pause>();
  /** Each of these tasks pauses at its next step in a call of at most this depth. */
  private readonly stepDepths = new Map<Task, number>();

  constructor(private readonly onChange: PauseListener) {}

  get count(): number {
    return this.pauses.size;
  }

  get isStepping(): boolean {
    return this.stepDepths.size > 0;
  }

  /** Tells whether the running task has come to where it was told to step. */
  endsStep({ call }: Step): boolean {
    return this.isStepping && call.depth <= (this.stepDepths.get(currentTask()) ?? -1);
  }

  /** Tells whether the running task is to pause in the next function that it calls. */
  get stepsInto(): boolean {
    return this.isStepping && (this.stepDepths.get(currentTask()) ?? 0) >= ANY_DEPTH;
  }

  /** Holds the running task until it is resumed, and throws an `Interrupt` if it is stopped. */
  pause(step: Step, reason: Pause['reason']): void {
    const task = currentTask();
    const waiters = new WaitList('the debugger');
    const pause = { task, step, reason, waiters };
    const isPaused = (): boolean => this.pauses.has(task);
    pausesByTask.set(task, pause);
    this.pauses.set(task, pause);
    this.stepDepths.delete(task);
    try {
      if (!this.shown) this.show(pause);
      waiters.waitUninterruptibly(() => !isPaused());
    } finally {
      if (isPaused()) this.resume([pause]);
    }
  }

  showTask(id: number): void {
    this.show([...this.pauses.values()].find(({ task }) => task.id === id) ?? this.shown);
  }

  /** The window stays with the task, though others may be paused. */
  stepShown(depth: number): void {
    if (!this.shown) return;
    this.stepDepths.set(this.shown.task, depth);
    this.release(this.shown);
    this.show(undefined);
  }

  endStepping(task: Task): void {
    if (this.stepDepths.delete(task) && !this.shown) this.showOldest();
  }

  /** Lets these tasks go on. If the one on show is among them, the window is given the next. */
  resume(pauses: readonly Pause[]): void {
    for (const pause of pauses) this.release(pause);
    if (!this.shown || !pauses.includes(this.shown)) return;
    this.show(undefined);
    if (this.count > 0) this.showOldest();
  }

  /** These are the pauses that the window has not come to yet. */
  queued(): Pause[] {
    return [...this.pauses.values()].filter((pause) => pause !== this.shown);
  }

  stopAll(): void {
    for (const pause of this.pauses.values()) {
      stopTask(pause.task);
      this.release(pause);
    }
    this.stepDepths.clear();
    this.show(undefined);
  }

  private release({ task, waiters }: Pause): void {
    this.pauses.delete(task);
    pausesByTask.delete(task);
    waiters.wakeAll();
  }

  private showOldest(): void {
    const [oldest] = this.pauses.values();
    this.show(oldest);
  }

  private show(pause: Pause | undefined): void {
    this.shown = pause;
    this.onChange(pause, this.isStepping);
  }
}
