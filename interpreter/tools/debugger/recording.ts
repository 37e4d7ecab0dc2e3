/**
 * A recording holds a run as a list of steps and as a tree of calls. It keeps values as they are, and looks inside
 * none.
 */
import {
  type BindingFrame,
  currentFrame,
  currentTask,
  type Task,
  TaskLocal,
  type Throwable,
  type Value,
} from '../../values';
import type { CallObserver, Entry, Locals, Observer, Point } from './observer';

export interface Step {
  readonly kind: 'enter' | 'reach' | 'value' | 'throw';
  readonly call: Call;
  readonly point: Point;
  readonly locals: Locals | null;
  /** The frame holds the dynamic bindings at the step. */
  readonly frame: BindingFrame;
  value: Value;
}

/** Whoever runs the recording decides where it pauses, and what becomes of a full one. */
export interface RecordingController {
  /** Gives the number of steps at which the recording is full. */
  readonly capacity: () => number;
  /** Tells whether a full recording drops its oldest steps to go on. Otherwise it stops. */
  readonly keepsLatest: () => boolean;
  isBreakpoint(point: Point): boolean;
  /** This is called after each step, and may pause the task. */
  stepped?(index: number, step: Step, isAtBreakpoint: boolean): void;
  /** This is called when a full recording stops. */
  filled?(): void;
  leftOutermostCall?(): void;
}

/** A recording that keeps its latest steps grows to this multiple of its capacity, so that it seldom has to copy them. */
const SLACK = 1.25;

/** Several tasks may add to one recording, so each has its own stack of the calls that are under way. */
interface CallStack {
  readonly task: Task;
  innermost: Call | undefined;
}

export class Call implements CallObserver {
  readonly depth: number;
  children: Call[] | undefined;
  /** This is the index of its last step, or of that of a call that it made. It is Infinity until the call ends. */
  last = Infinity;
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
    this.point = entry.point;
  }

  start(): void {
    const { name, point } = this.entry;
    this.recording.add('enter', this, point, this.locals, null, name !== undefined && this.breaksAt(point));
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
    this.recording.add('value', this, point, locals, value, false);
    if (point.end <= parent.start) this.arrive(parent);
  }

  bind(locals: Locals): void {
    this.locals = locals;
  }

  fail(error: Throwable): void {
    if (this.ending === 'threw' && this.outcome === error) return;
    this.ending = 'threw';
    this.outcome = error;
    this.recording.addThrow(this, this.point, this.locals, error);
  }

  succeed(result: Value): void {
    this.ending = 'returned';
    this.outcome = result;
  }

  leave(): void {
    this.last = this.recording.last;
    this.stack.innermost = this.parent;
    if (!this.parent) this.recording.controller.leftOutermostCall?.();
  }

  private arrive(point: Point): void {
    if (this.breaksAt(point)) this.recording.add('reach', this, point, this.locals, null, true);
  }

  /** A line pauses once for each pass along it, not at each of its expressions. */
  private breaksAt(point: Point): boolean {
    const before = this.lastReached;
    this.lastReached = point;
    const isSamePass = before?.line === point.line && before !== point && before.start <= point.start;
    return !isSamePass && this.recording.controller.isBreakpoint(point);
  }
}

const UNRECORDED: CallObserver = { reach() {}, give() {}, bind() {}, fail() {}, succeed() {}, leave() {} };

export class Recording implements Observer {
  steps: Step[] = [];
  /** This is the index that `steps[0]` has in the whole run. */
  first = 0;
  /**
   * The roots are the top-level forms, each task's outermost calls, and calls made later, as when a lazy result is
   * printed.
   */
  roots: Call[] = [];
  /** An exception is listed only at the step where it was first thrown. */
  throws: number[] = [];
  isCutShort = false;
  /** A call that goes on after the recording is closed adds nothing to it. */
  isClosed = false;
  private readonly thrown = new WeakSet<Throwable>();
  private readonly stacks = new TaskLocal<CallStack>(() => ({ task: currentTask(), innermost: undefined }));

  constructor(readonly controller: RecordingController) {}

  get last(): number {
    return this.first + this.steps.length - 1;
  }

  at(index: number): Step | undefined {
    return this.steps[index - this.first];
  }

  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver {
    if (!this.makeRoom()) return UNRECORDED;
    const stack = this.stacks.value;
    const parent = stack.innermost;
    const call = new Call(this, stack, entry, args, parent, this.last + 1, locals);
    (parent ? (parent.children ??= []) : this.roots).push(call);
    call.start();
    return call;
  }

  add(kind: Step['kind'], call: Call, point: Point, locals: Locals | null, value: Value, breaks: boolean): void {
    if (!this.makeRoom()) return;
    const step = { kind, call, point, locals, frame: currentFrame(), value };
    this.steps.push(step);
    call.stack.innermost = call;
    this.controller.stepped?.(this.last, step, breaks);
  }

  addThrow(call: Call, point: Point, locals: Locals | null, error: Throwable): void {
    if (this.makeRoom() && !this.thrown.has(error)) this.throws.push(this.last + 1);
    this.thrown.add(error);
    this.add('throw', call, point, locals, error, false);
  }

  private makeRoom(): boolean {
    if (this.isClosed) return false;
    const capacity = this.controller.capacity();
    if (this.steps.length < capacity) return true;
    if (!this.controller.keepsLatest()) {
      this.isCutShort = this.isClosed = true;
      this.controller.filled?.();
    } else if (this.steps.length >= capacity * SLACK) this.dropOldest(Math.floor(this.steps.length - capacity));
    return !this.isClosed;
  }

  private dropOldest(count: number): void {
    this.steps = this.steps.slice(count);
    this.first += count;
    const isKept = ({ last }: Call): boolean => last >= this.first;
    this.throws = this.throws.filter((index) => index >= this.first);
    this.roots = this.roots.filter(isKept);
    for (let call: Call | undefined = this.steps[0].call; call; call = call.parent) {
      call.children = call.children?.filter(isKept);
    }
  }
}
