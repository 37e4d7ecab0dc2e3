/** A run as a list of steps, and as a tree of calls. It keeps values as they are, and looks inside none of them. */
import { MAX_STEPS } from '../../protocol/debugger';
import { type BindingFrame, currentFrame, type Throwable, type Value } from '../../values';
import type { CallObserver, Entry, Locals, Observer, Point } from './observer';

export interface Step {
  readonly kind: 'enter' | 'reach' | 'value' | 'throw';
  readonly call: Call;
  readonly point: Point;
  readonly locals: Locals | null;
  /** The dynamic bindings. */
  readonly frame: BindingFrame;
  value: Value;
}

/** Whoever runs the recording decides where it pauses, and what becomes of a full one. */
export interface RecordingController {
  isBreakpoint(point: Point): boolean;
  /** Called after each step. It may block. */
  stepped(index: number, step: Step, isAtBreakpoint: boolean): void;
  /** Whether a full recording drops its oldest steps to go on. Otherwise it stops. */
  readonly keepsLatest: boolean;
}

/** A recording that keeps its latest steps drops so many at a time. */
const DROPPED_AT_ONCE = MAX_STEPS / 4;

export class Call implements CallObserver {
  readonly depth: number;
  children: Call[] | undefined;
  /** Its last step, or that of a call that it made. Infinity while it lasts. */
  last = Infinity;
  ending: 'returned' | 'threw' | undefined;
  /** What it returned or threw. */
  outcome: Value = null;
  /** The innermost expression under way, which an exception is blamed on. */
  private point: Point;
  private lastReached: Point | undefined;

  constructor(
    private readonly recording: Recording,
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
    this.recording.current = this;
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
    this.recording.current = this.parent;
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
  /** The index of `steps[0]` in the run. */
  first = 0;
  /** The top-level forms, and the calls that came after their form, as when its lazy result was printed. */
  roots: Call[] = [];
  /** The steps at which an exception was first thrown. */
  throws: number[] = [];
  current: Call | undefined;
  isCutShort = false;
  /** Calls that outlast the run, as in a future, add nothing. */
  isClosed = false;
  private readonly thrown = new WeakSet<Throwable>();

  constructor(
    readonly controller: RecordingController,
    private readonly onCutShort: () => void,
  ) {}

  get last(): number {
    return this.first + this.steps.length - 1;
  }

  at(index: number): Step | undefined {
    return this.steps[index - this.first];
  }

  enter(entry: Entry, args: Value[], locals: Locals | null): CallObserver {
    if (!this.makeRoom()) return UNRECORDED;
    let parent = this.current;
    // Tasks take turns, so calls do not always end in order.
    while (parent && parent.last < Infinity) parent = parent.parent;
    const call = new Call(this, entry, args, parent, this.last + 1, locals);
    (parent ? (parent.children ??= []) : this.roots).push(call);
    call.start();
    return call;
  }

  add(kind: Step['kind'], call: Call, point: Point, locals: Locals | null, value: Value, breaks: boolean): void {
    if (!this.makeRoom()) return;
    const step = { kind, call, point, locals, frame: currentFrame(), value };
    this.steps.push(step);
    this.current = call;
    this.controller.stepped(this.last, step, breaks);
  }

  addThrow(call: Call, point: Point, locals: Locals | null, error: Throwable): void {
    if (this.makeRoom() && !this.thrown.has(error)) this.throws.push(this.last + 1);
    this.thrown.add(error);
    this.add('throw', call, point, locals, error, false);
  }

  private makeRoom(): boolean {
    if (this.isClosed) return false;
    if (this.steps.length < MAX_STEPS) return true;
    if (!this.controller.keepsLatest) {
      this.isCutShort = this.isClosed = true;
      this.onCutShort();
    } else if (this.steps.length >= MAX_STEPS + DROPPED_AT_ONCE) this.dropOldest();
    return !this.isClosed;
  }

  private dropOldest(): void {
    this.steps = this.steps.slice(DROPPED_AT_ONCE);
    this.first += DROPPED_AT_ONCE;
    const isKept = ({ last }: Call): boolean => last >= this.first;
    this.throws = this.throws.filter((index) => index >= this.first);
    this.roots = this.roots.filter(isKept);
    for (let call: Call | undefined = this.steps[0].call; call; call = call.parent) {
      call.children = call.children?.filter(isKept);
    }
  }
}
