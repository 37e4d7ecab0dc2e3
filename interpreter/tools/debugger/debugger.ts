/** An interpreter has one debugger, which decides what is recorded and where it pauses. */
import { type ExceptionMode, MAX_STEPS, type RecorderAnswer, type RecorderRequest } from '../../protocol/recorder';
import {
  areSafepointsTripped,
  currentTask,
  illegalState,
  list,
  liveTasks,
  NS,
  type Task,
  TaskLocal,
  tripSafepoints,
  type Value,
  withBindings,
  withFrame,
} from '../../values';
import { CaughtCalls } from './caught-calls';
import { CoverageCounter } from './coverage';
import { evictWhenTight } from './eviction';
import { Marks } from './marks';
import { type Candidate, type Locals, observe, type Observer, type Point, visibleLocals } from './observer';
import { type Pause, PausedTasks } from './paused-tasks';
import { read } from './reading';
import { prepareToRecord } from './recorder';
import { type Call, Recording, type RecordingController, type Step } from './recording';
import { actOn, withLocals } from './step-code';
import { watch } from './watching';

/** Thousands of tasks may share the steps, and each keeps at least this many. */
const MIN_STEPS = 50;

/** A function with a breakpoint records those that it calls for this many steps a second, so they are hardly slowed. */
const CALLEE_STEPS = 100_000;
const REFILL_MS = 1000;

/** A run is an evaluation by Debug Form. It leaves out the tasks that were running before it. */
interface Run {
  readonly task: Task;
  readonly recording: Recording;
  readonly earlierTasks: ReadonlySet<Task>;
}

export class Debugger {
  private marks = new Marks([]);
  private exceptions: ExceptionMode = 'off';
  private shown: Recording | undefined;
  private run: Run | undefined;
  /** Outside a run, a watched function starts a recording, which ends with its call. */
  private readonly open = new Map<Task, Recording>();
  private readonly paused: PausedTasks;
  private readonly caught = new CaughtCalls();
  private readonly ignoresBreakpoints = new TaskLocal(() => false);
  private coverage: CoverageCounter | undefined;
  private calleeSteps = 0;
  private refillTime = -Infinity;
  private stopEvicting: (() => void) | undefined;

  private readonly controller: RecordingController = {
    capacity: () => Math.max(MIN_STEPS, MAX_STEPS / (this.open.size + (this.run ? 1 : 0))),
    arrived: (call, point, locals) => this.arrived(call, point, locals),
    stepped: (step, isAtBreakpoint) => this.stepped(step, isAtBreakpoint),
    escaped: (call) => this.escaped(call),
    left: (call) => this.left(call),
  };

  private readonly starter: Observer = {
    enter: (entry, args, locals) => {
      const recording = new Recording(this.controller);
      this.open.set(currentTask(), recording);
      if (this.marks.canPause && performance.now() >= this.refillTime) this.refill();
      this.updateTripping();
      return recording.enter(entry, args, locals);
    },
  };

  constructor(report: (state: { isPaused: boolean; isStepping: boolean }) => void) {
    prepareToRecord();
    this.paused = new PausedTasks((pause, isStepping) => {
      if (pause) this.shown = pause.step.call.recording;
      this.refill();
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
    const recording = new Recording(this.controller);
    this.run = { task: currentTask(), recording, earlierTasks: new Set(liveTasks()) };
    this.shown = recording;
    this.updateObserving();
    try {
      body();
    } finally {
      recording.isClosed = true;
      this.run = undefined;
      this.paused.endStepping(currentTask());
      this.updateObserving();
    }
  }

  /** Runs an evaluation. A stack overflow may keep a call from ending its recording, and the next must not join that. */
  withBreakpoints<Result>(body: () => Result): Result {
    try {
      return body();
    } finally {
      if (this.open.delete(currentTask())) this.updateObserving();
    }
  }

  /** Evaluates a form with the locals, the dynamic bindings and the namespace of a step. */
  evaluateAt(index: number, form: Value, evaluate: (form: Value) => Value): Value {
    const step = this.shown?.at(index);
    if (!step) throw illegalState('That step is no longer in the recording.');
    const locals = visibleLocals(step.locals);
    // Code cannot hold just any object, but it can hold a function that gives one.
    const inScope = withLocals(locals, form, (at) => list(() => locals[at].value));
    const inNamespace = (): Value => withBindings([[NS, step.point.form.namespace]], () => evaluate(inScope));
    return this.withoutBreakpoints(() => withFrame(step.frame, inNamespace));
  }

  serve(request: RecorderRequest): RecorderAnswer<RecorderRequest['kind']> {
    const { shown, paused } = this;
    switch (request.kind) {
      case 'recording': {
        if (!shown || shown.steps.length === 0) return null;
        const pause = paused.shown && {
          thread: paused.shown.task.id,
          isForException: paused.shown.reason === 'exception',
        };
        return { id: shown.id, first: shown.first, last: shown.last, pause };
      }
      case 'breakpoints':
        this.setMarks(new Marks(request.files), request.exceptions);
        return [];
      case 'resume':
        if (request.depth === undefined) paused.resume(paused.shown ? [paused.shown] : []);
        else paused.stepShown(request.depth);
        return null;
      case 'show-thread':
        paused.showTask(request.id);
        return null;
      case 'collect':
        return this.caught.collect();
      case 'show-recorded': {
        const call = this.isPaused ? undefined : this.caught.takeRecorded(request.id);
        this.shown = call?.recording ?? shown;
        return call?.first ?? null;
      }
      case 'start-coverage':
        this.coverage = new CoverageCounter(request.files);
        this.updateObserving();
        return null;
      case 'take-coverage': {
        const { coverage } = this;
        this.coverage = undefined;
        this.updateObserving();
        return coverage?.report() ?? [];
      }
      case 'close':
        this.stopPaused();
        this.shown = undefined;
        return null;
      default:
        return read(shown, request);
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
  private setMarks(marks: Marks, exceptions: ExceptionMode): void {
    this.marks = marks;
    this.exceptions = exceptions;
    watch(marks);
    this.caught.keepOnly(marks.all);
    const isOutdated = ({ reason, step }: Pause): boolean =>
      reason === 'exception'
        ? exceptions === 'off'
        : reason === 'breakpoint' && !marks.at(step.point).some(({ mark }) => mark.action === 'pause');
    this.paused.resume(this.paused.queued().filter(isOutdated));
    this.refill();
    this.updateObserving();
  }

  private observerOf({ isWatched, hasLoop }: Candidate): Observer | undefined {
    if (this.ignoresBreakpoints.value) return undefined;
    if (this.coverage) return this.coverage;
    const [task, { run }] = [currentTask(), this];
    const own = this.open.get(task);
    const mayPause = this.marks.canPause || this.exceptions !== 'off';
    // A task that may pause needs a recording of its own, which no other adds to meanwhile.
    if (!own && run && (task === run.task || (!mayPause && !run.earlierTasks.has(task)))) return run.recording;
    if (isWatched || this.exceptions !== 'off') return own ?? this.starter;
    if (!own) return undefined;
    // A call stays in the copy that it began in, so one with a loop could be slow for any length of time.
    const isAffordable = this.marks.canPause && this.calleeSteps > 0 && !hasLoop;
    return isAffordable || this.paused.stepsInto || this.caught.whole.has(own) ? own : undefined;
  }

  private arrived(call: Call, point: Point, locals: Locals | null): boolean {
    let pauses = false;
    for (const { mark } of this.marks.at(point)) {
      if (mark.action === 'pause' || mark.action === 'log') {
        if (this.withoutBreakpoints(() => actOn(mark, point, locals))) pauses = true;
      } else if (point === call.entry.point) {
        this.caught.entered(call, mark);
        this.updateTripping();
      }
    }
    return pauses;
  }

  private stepped(step: Step, isAtBreakpoint: boolean): void {
    if (this.calleeSteps > 0 && --this.calleeSteps === 0) this.updateTripping();
    if (isAtBreakpoint) this.pause(step, 'breakpoint');
    else if (step.kind === 'throw' && this.exceptions === 'all') this.pause(step, 'exception');
    else if (this.paused.endsStep(step)) this.pause(step, 'step');
  }

  /** Debug Form opens at its own failure, and needs no pause for it. */
  private escaped({ recording }: Call): void {
    const step = recording.at(recording.last);
    if (step && this.exceptions === 'uncaught' && recording !== this.run?.recording) this.pause(step, 'exception');
  }

  /** The `finally` blocks of a task that has been stopped must not pause it. */
  private pause(step: Step, reason: Pause['reason']): void {
    if (!this.ignoresBreakpoints.value && currentTask().stopTime === Infinity) this.paused.pause(step, reason);
  }

  private left(call: Call): void {
    this.caught.left(call);
    if (call.parent) return;
    const { task } = call.stack;
    if (this.open.get(task) === call.recording) {
      call.recording.isClosed = true;
      this.open.delete(task);
    }
    // Stepping off the end of a server's handler must not pause the next request.
    if (task !== this.run?.task) this.paused.endStepping(task);
    this.updateObserving();
  }

  private refill(): void {
    this.calleeSteps = CALLEE_STEPS;
    this.refillTime = performance.now() + REFILL_MS;
  }

  private updateObserving(): void {
    const isWanted =
      (this.run ?? this.coverage) !== undefined ||
      this.open.size > 0 ||
      this.marks.all.length > 0 ||
      this.exceptions !== 'off';
    if (isWanted && !this.stopEvicting) {
      observe((candidate) => this.observerOf(candidate));
      this.stopEvicting = evictWhenTight(() => [...(this.run ? [this.run.recording] : []), ...this.open.values()]);
    } else if (!isWanted && this.stopEvicting) {
      observe(undefined);
      this.stopEvicting();
      this.stopEvicting = undefined;
    }
    this.updateTripping();
  }

  /** Functions that are not watched run at full speed, unless one of them may have to be recorded. */
  private updateTripping(): void {
    const followsCallees = (this.marks.canPause && this.calleeSteps > 0) || this.paused.isStepping;
    const recordsAll =
      (this.run ?? this.coverage) !== undefined || this.exceptions !== 'off' || this.caught.whole.size > 0;
    const isWanted = recordsAll || (followsCallees && this.open.size > 0);
    if (isWanted !== areSafepointsTripped()) tripSafepoints(isWanted);
  }
}
