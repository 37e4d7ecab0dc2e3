/** The debugger of one interpreter: its breakpoints, the recording on show, and the run that may be paused. */
import type { DebugAnswer, DebugRequest, Motion } from '../../protocol/debugger';
import { illegalState, list, NS, symbol, type Value, vectorOf, withBindings, withFrame } from '../../values';
import { hold } from '../handles';
import { destinationOf, endOfStep, type StepTest } from './navigation';
import { observing, type Point, visibleLocals } from './observer';
import { prepareToRecord, startRecording } from './recorder';
import type { RecordingController, Recording, Step } from './recording';
import { ChosenLines } from './source-lines';
import { viewOf } from './step-view';

/** Blocks while the test holds, and serves the window meanwhile. It may throw an `Interrupt`. */
export type Pause = (isPaused: () => boolean) => void;

export class Debugger implements RecordingController {
  isPaused = false;
  private breakpoints = new ChosenLines([]);
  private shown: Recording | undefined;
  private running: ReturnType<typeof startRecording> | undefined;
  private isEvaluating = false;
  private pausesAt: StepTest | undefined;

  constructor(private readonly pause: Pause) {
    prepareToRecord();
  }

  get keepsLatest(): boolean {
    return !this.breakpoints.isEmpty || this.pausesAt !== undefined;
  }

  /** Runs `body`, and shows its recording. */
  record(body: () => void): void {
    if (this.isPaused) throw illegalState('Another run is paused. Continue it or stop it first.');
    this.endRecording();
    this.running = startRecording(this);
    this.shown = this.running.recording;
    try {
      body();
    } finally {
      this.endRecording();
    }
  }

  /** Runs `body` so that it pauses at breakpoints. It is recorded only from the moment that there is one. */
  withBreakpoints<Result>(body: () => Result): Result {
    if (this.isPaused) return body();
    this.isEvaluating = true;
    try {
      this.recordForBreakpoints();
      return body();
    } finally {
      this.isEvaluating = false;
      this.endRecording();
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
        this.breakpoints = new ChosenLines(request.files);
        this.recordForBreakpoints();
        return null;
      case 'continue':
        this.isPaused = false;
        return null;
      case 'forget':
        this.shown = undefined;
        return null;
    }
  }

  isBreakpoint(point: Point): boolean {
    return this.breakpoints.has(point);
  }

  stepped(index: number, step: Step, isAtBreakpoint: boolean): void {
    if (this.isPaused || !(isAtBreakpoint || this.pausesAt?.(index, step))) return;
    const running = this.running?.recording;
    [this.shown, this.pausesAt, this.isPaused] = [running, undefined, true];
    try {
      observing(undefined, () => this.pause(() => this.isPaused));
    } catch (caught) {
      // The `finally` blocks of a stopped run must not pause it again.
      if (running) running.isClosed = true;
      throw caught;
    } finally {
      this.isPaused = false;
    }
  }

  private recordForBreakpoints(): void {
    if (!this.isEvaluating || this.breakpoints.isEmpty) return;
    if (this.running?.recording.isCutShort) this.endRecording();
    this.running ??= startRecording(this);
  }

  private endRecording(): void {
    this.running?.stop();
    this.running = this.pausesAt = undefined;
  }

  private move(from: number, motion: Motion): DebugAnswer<'move'> {
    const { shown } = this;
    const start = shown && Math.min(Math.max(from, shown.first), shown.last);
    const origin = start === undefined ? undefined : shown?.at(start);
    if (!shown || start === undefined || !origin) return 'no-recording';
    const index = destinationOf(shown, start, origin, motion);
    const step = index === undefined ? undefined : shown.at(index);
    if (step && index !== undefined) return viewOf(shown, index, step);
    if (motion.to !== 'next' || !this.isPaused) return 'nowhere';
    [this.pausesAt, this.isPaused] = [endOfStep(motion.stepKind, origin.call), false];
    return 'resumed';
  }

  private hold(index: number, name: string | undefined): number | null {
    const step = this.shown?.at(index);
    const owner = name === undefined ? step : visibleLocals(step?.locals ?? null).find((l) => l.variable.name === name);
    return owner ? hold(owner.value) : null;
  }
}
