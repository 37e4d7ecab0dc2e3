/** A recording holds the latest steps of a run, each with its call. It keeps values as they are, and looks inside none. */
import type { STEP_KINDS } from '../../protocol/recorder';
import { type BindingFrame, currentFrame, currentTask, type Task, type Throwable, type Value } from '../../values';
import type { CallObserver, Entry, Locals, Observer, Point } from './observer';

export interface Step {
  readonly kind: (typeof STEP_KINDS)[number];
  readonly call: Call;
  readonly point: Point;
  readonly locals: Locals | null;
  /** The frame holds the dynamic bindings at the step. */
  readonly frame: BindingFrame;
  value: Value;
}

/** Whoever runs the recording decides where it pauses. */
export interface RecordingController {
  /** Gives the number of steps that the recording keeps. */
  capacity(): number;
  /** Does what the marks on the point ask for, and tells whether one of them pauses. */
  arrived?(call: Call, point: Point, locals: Locals | null): boolean;
  /** This is called after each step, and may pause the task. */
  stepped?(step: Step, isAtBreakpoint: boolean): void;
  /** An exception is leaving the outermost call of a task. This may pause the task. */
  escaped?(call: Call): void;
  left?(call: Call): void;
}

/** A recording grows to this multiple of its capacity, so that it seldom has to copy its steps. */
const SLACK = 1.25;

/** Several tasks may add to one recording, so each has its own stack of the calls that are under way. */
interface CallStack {
  readonly task: Task;
  innermost: Call | undefined;
}

export class Call implements CallObserver {
  readonly depth: number;
  /** This expression of the parent was under way when the call began. */
  readonly site: Point | undefined;
  isOver = false;
  ending: 'returned' | 'threw' | undefined;
  /** This is the value that it returned, or the exception that it threw. */
  outcome: Value = null;
  /** An exception is blamed on this point, which is the innermost expression under way. */
  private point: Point;
  private lastReached: Point | undefined;

  constructor(
    readonly recording: Recording,
    readonly stack: CallStack,
    readonly entry: Entry,
    readonly args: Value[],
    readonly parent: Call | undefined,
    readonly first: number,
    private locals: Locals | null,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.site = parent?.point;
    this.point = entry.point;
  }

  start(): void {
    const { name, point } = this.entry;
    const step = this.recording.append('enter', this, point, this.locals, null);
    if (step) this.recording.controller.stepped?.(step, name !== undefined && this.breaksAt(point));
  }

  reach(point: Point, locals: Locals | null): void {
    this.point = point;
    this.locals = locals;
    this.stack.innermost = this;
    if (!point.isThreaded) this.arrive(point);
  }

  give(point: Point, locals: Locals | null, value: Value): void {
    const { parent = point } = point;
    this.point = parent;
    this.locals = locals;
    this.add('value', point, value);
    if (point.end <= parent.start) this.arrive(parent);
  }

  bind(locals: Locals): void {
    this.locals = locals;
  }

  fail(error: Throwable): void {
    if (this.ending === 'threw' && this.outcome === error) return;
    this.ending = 'threw';
    this.outcome = error;
    this.add(this.recording.isFirstThrow(error) ? 'throw' : 'rethrow', this.point, error);
  }

  escape(error: Throwable): void {
    this.fail(error);
    if (!this.parent && !this.recording.isClosed) this.recording.controller.escaped?.(this);
  }

  succeed(result: Value): void {
    this.ending = 'returned';
    this.outcome = result;
  }

  leave(): void {
    this.isOver = true;
    this.stack.innermost = this.parent;
    this.recording.controller.left?.(this);
  }

  private add(kind: Step['kind'], point: Point, value: Value): void {
    const step = this.recording.append(kind, this, point, this.locals, value);
    if (step) this.recording.controller.stepped?.(step, kind === 'reach');
  }

  private arrive(point: Point): void {
    if (this.breaksAt(point)) this.add('reach', point, null);
  }

  /** A line pauses once for each pass along it, not at each of its expressions. */
  private breaksAt(point: Point): boolean {
    const before = this.lastReached;
    this.lastReached = point;
    const isSamePass = before?.line === point.line && before !== point && before.start <= point.start;
    if (isSamePass || this.recording.isClosed) return false;
    return this.recording.controller.arrived?.(this, point, this.locals) ?? false;
  }
}

let lastId = 0;

export class Recording implements Observer {
  readonly id = ++lastId;
  steps: Step[] = [];
  /** This is the index that `steps[0]` has in the whole run. */
  first = 0;
  /** A call that goes on after the recording is closed adds nothing to it. */
  isClosed = false;
  private thrown: WeakSet<Throwable> | undefined;
  private readonly firstStack: CallStack = { task: currentTask(), innermost: undefined };
  private otherStacks: WeakMap<Task, CallStack> | undefined;

  constructor(readonly controller: RecordingController) {}

  get last(): number {
    return this.first + this.steps.length - 1;
  }

  at(index: number): Step | undefined {
    return this.steps[index - this.first];
  }

  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver {
    const stack = this.stackOf(currentTask());
    const call = new Call(this, stack, entry, args, stack.innermost, this.last + 1, locals);
    try {
      call.start();
    } catch (caught) {
      // The code that would end the call has not begun.
      call.leave();
      throw caught;
    }
    return call;
  }

  append(kind: Step['kind'], call: Call, point: Point, locals: Locals | null, value: Value): Step | undefined {
    if (this.isClosed) return undefined;
    const capacity = this.controller.capacity();
    if (this.steps.length >= capacity * SLACK) {
      const count = Math.floor(this.steps.length - capacity);
      this.steps = this.steps.slice(count);
      this.first += count;
    }
    const step = { kind, call, point, locals, frame: currentFrame(), value };
    this.steps.push(step);
    call.stack.innermost = call;
    return step;
  }

  isFirstThrow(error: Throwable): boolean {
    const isFirst = !this.thrown?.has(error);
    (this.thrown ??= new WeakSet()).add(error);
    return isFirst;
  }

  private stackOf(task: Task): CallStack {
    if (task === this.firstStack.task) return this.firstStack;
    this.otherStacks ??= new WeakMap();
    const stack = this.otherStacks.get(task) ?? { task, innermost: undefined };
    this.otherStacks.set(task, stack);
    return stack;
  }
}
