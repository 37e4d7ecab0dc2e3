/** An interpreter has one debugger, which keeps its breakpoints and a recording for each task. */
import { type DebugAnswer, type DebugRequest, MAX_STEPS, type Motion } from '../../protocol/debugger';
import {
  currentTask,
  illegalState,
  list,
  liveTasks,
  NS,
  symbol,
  type Task,
  TaskLocal,
  type Value,
  vectorOf,
  withBindings,
  withFrame,
} from '../../values';
import { hold } from '../handles';
import { evictWhenTight } from './eviction';
import { destinationOf, endOfStep } from './navigation';
import { observe, type Observer, visibleLocals } from './observer';
import { PausedTasks } from './paused-tasks';
import { prepareToRecord } from './recorder';
import { Recording, type RecordingController, type Step } from './recording';
import { ChosenLines } from './source-lines';
import { viewOf } from './step-view';

/** The recordings of background tasks share this many steps, since there may be thousands and they may never end. */
const BACKGROUND_STEPS = MAX_STEPS / 10;
const MIN_BACKGROUND_STEPS = 50;

/** A run is the evaluation that is under way, once it is being recorded. */
interface Run {
  readonly task: Task;
  readonly recording: Recording;
  /** Debug Form leaves out the tasks that were running before it. Any other task joins its recording. */
  readonly earlierTasks?: ReadonlySet<Task>;
}

export class Debugger {
  private breakpoints = new ChosenLines([]);
  private shown: Recording | undefined;
  private run: Run | undefined;
  private readonly background = new Map<Task, Recording>();
  private readonly paused: PausedTasks;
  private readonly ignoresBreakpoints = new TaskLocal(() => false);
  /** This task runs the evaluation that breakpoints apply to. */
  private evaluator: Task | undefined;
  private stopObserving: (() => void) | undefined;

  constructor(report: (state: { isPaused: boolean; isStepping: boolean }) => void) {
    prepareToRecord();
    this.paused = new PausedTasks((pause, isStepping) => {
      if (pause) this.shown = pause.step.call.recording;
      this.updateObserving();
      report({ isPaused: pause !== undefined, isStepping });
    });
  }

  get isPaused(): boolean {
    return this.paused.count > 0;
  }

  /** Runs `body`, and shows its recording. */
  record(body: () => void): void {
    if (this.isPaused) throw illegalState('Another run is paused. Continue it or stop it first.');
    this.endRun();
    this.shown = this.startRun(currentTask(), new Set(liveTasks()));
    try {
      body();
    } finally {
      this.endRun();
    }
  }

  /** Runs an evaluation so that it pauses at breakpoints. It is recorded only from the moment that there is one. */
  withBreakpoints<Result>(body: () => Result): Result {
    this.evaluator = currentTask();
    try {
      this.recordForBreakpoints();
      return body();
    } finally {
      this.endRun();
      this.evaluator = undefined;
    }
  }

  /** Evaluates a form with the locals, the dynamic bindings and the namespace of a step. */
  evaluateAt(index: number, form: Value, evaluate: (form: Value) => Value): Value {
    const step = this.shown?.at(index);
    if (!step) throw illegalState('That step is no longer in the recording.');
    const bindings = visibleLocals(step.locals).flatMap(({ variable: { name }, value }) =>
      (name === '%' ? [name, '%1'] : [name]).flatMap((each) => [symbol(each), list(symbol('quote'), value)]),
    );
    const inScope = list(symbol('let*'), vectorOf(bindings), form);
    return withFrame(step.frame, () => withBindings([[NS, step.point.form.namespace]], () => evaluate(inScope)));
  }

  serve(request: DebugRequest): DebugAnswer<DebugRequest['kind']> {
    switch (request.kind) {
      case 'move':
        return this.move(request.from, request.motion);
      case 'hold':
        return this.hold(request.step, request.local);
      case 'breakpoints':
        this.setBreakpoints(new ChosenLines(request.files));
        return null;
      case 'continue':
        this.paused.resume(this.paused.shown ? [this.paused.shown] : []);
        return null;
      case 'show-thread':
        this.paused.showTask(request.id);
        return null;
      case 'close':
        this.stopPaused();
        this.shown = undefined;
        return null;
    }
  }

  /** Ends every task that is paused, and lets those that are being stepped run on. */
  stopPaused(): void {
    if (this.isPaused || this.paused.isStepping) this.paused.stopAll();
  }

  withoutBreakpoints<Result>(body: () => Result): Result {
    const before = this.ignoresBreakpoints.value;
    this.ignoresBreakpoints.value = true;
    try {
      return body();
    } finally {
      this.ignoresBreakpoints.value = before;
    }
  }

  /** A thousand tasks may have met a breakpoint, and once it is gone none of them should need a Continue. */
  private setBreakpoints(breakpoints: ChosenLines): void {
    this.breakpoints = breakpoints;
    this.paused.resume(this.paused.queued().filter((each) => each.isAtBreakpoint && !breakpoints.has(each.step.point)));
    this.recordForBreakpoints();
    this.updateObserving();
  }

  private newRecording(limits: Pick<RecordingController, 'capacity' | 'keepsLatest'>): Recording {
    return new Recording({
      ...limits,
      isBreakpoint: (point) => this.breakpoints.has(point),
      stepped: (index, step, isAtBreakpoint) => this.stepped(index, step, isAtBreakpoint),
      filled: () => this.updateObserving(),
      // Stepping off the end of a server's handler must not pause the next request.
      leftOutermostCall: () => currentTask() !== this.run?.task && this.paused.endStepping(currentTask()),
    });
  }

  private stepped(index: number, step: Step, isAtBreakpoint: boolean): void {
    if (!(isAtBreakpoint || this.paused.endsStep(index, step)) || this.ignoresBreakpoints.value) return;
    try {
      this.paused.pause(index, step, isAtBreakpoint);
    } catch (caught) {
      // The `finally` blocks of a stopped task must not pause it again.
      step.call.recording.isClosed = true;
      throw caught;
    }
  }

  private recordForBreakpoints(): void {
    if (!this.evaluator || this.breakpoints.isEmpty) return;
    if (this.run?.recording.isCutShort) this.endRun();
    if (!this.run) this.startRun(this.evaluator);
  }

  private startRun(task: Task, earlierTasks?: ReadonlySet<Task>): Recording {
    const recording = this.newRecording({ capacity: () => MAX_STEPS, keepsLatest: () => this.mayPause });
    this.run = { task, recording, earlierTasks };
    this.updateObserving();
    return recording;
  }

  private endRun(): void {
    const { run } = this;
    if (!run) return;
    run.recording.isClosed = true;
    this.run = undefined;
    this.paused.endStepping(run.task);
    this.updateObserving();
  }

  private get mayPause(): boolean {
    return !this.breakpoints.isEmpty || this.paused.isStepping || this.isPaused;
  }

  /** Code runs at full speed again as soon as nothing is recorded and nothing can pause. */
  private updateObserving(): void {
    const isWanted = this.mayPause || this.run?.recording.isClosed === false;
    if (isWanted === (this.stopObserving !== undefined)) return;
    this.stopObserving?.();
    this.stopObserving = undefined;
    if (!isWanted) return;
    const before = observe(() => this.observerOf(currentTask()));
    const stopEvicting = evictWhenTight(() => this.openRecordings());
    this.stopObserving = () => {
      observe(before);
      stopEvicting();
      this.dropEndedTasks();
    };
  }

  private observerOf(task: Task): Observer | undefined {
    if (this.ignoresBreakpoints.value) return undefined;
    const { run } = this;
    const joinsRun = task === run?.task || (this.breakpoints.isEmpty && run?.earlierTasks?.has(task) === false);
    const recording = this.background.get(task) ?? (joinsRun ? run?.recording : this.startInBackground(task));
    return recording?.isClosed ? undefined : recording;
  }

  private startInBackground(task: Task): Recording | undefined {
    if (this.breakpoints.isEmpty) return undefined;
    const capacity = (): number => Math.max(MIN_BACKGROUND_STEPS, BACKGROUND_STEPS / (this.background.size || 1));
    const recording = this.newRecording({ capacity, keepsLatest: () => true });
    this.background.set(task, recording);
    return recording;
  }

  private dropEndedTasks(): void {
    for (const task of this.background.keys()) if (task.isDone) this.background.delete(task);
  }

  private openRecordings(): Recording[] {
    this.dropEndedTasks();
    return [...(this.run ? [this.run.recording] : []), ...this.background.values()];
  }

  private move(from: number, motion: Motion): DebugAnswer<'move'> {
    const { shown } = this;
    const start = shown && Math.min(Math.max(from, shown.first), shown.last);
    const origin = start === undefined ? undefined : shown?.at(start);
    if (!shown || start === undefined || !origin) return 'no-recording';
    const pause = this.paused.shown;
    const index = pause && motion.to === 'end' ? pause.index : destinationOf(shown, start, origin, motion);
    const step = index === undefined ? undefined : shown.at(index);
    if (step && index !== undefined) return viewOf(shown, index, step);
    if (motion.to !== 'next' || !pause) return 'nowhere';
    this.paused.stepShown(endOfStep(motion.stepKind, origin.call));
    return 'resumed';
  }

  private hold(index: number, name: string | undefined): number | null {
    const step = this.shown?.at(index);
    const owner = name === undefined ? step : visibleLocals(step?.locals ?? null).find((l) => l.variable.name === name);
    return owner ? hold(owner.value) : null;
  }
}
