/**
 * What pausable copies need while they run. A copy is an ordinary function that calls other copies. When its task pauses
 * it saves its locals as a frame and returns `PAUSED`, and so do its callers. See `docs/pausing.md`.
 */

/** It takes `this` as its first argument, or else `PAUSED` to go on from its saved frame. */
export type Copy = (self: unknown, ...args: unknown[]) => unknown;

/** The copy, then its place in its code, then its locals. */
export type Frame = readonly [Copy, ...unknown[]];

/** Only a function that is made once carries its copy. A closure finds its own, in its entry check. */
export interface Callable {
  (...args: never[]): unknown;
  pausableCopy?: Copy;
}

const PAUSED = {};

/**
 * A copy names here the function that it is about to call. A function that finds itself named hands the call to its own
 * copy. Until a task first runs, V8 treats the field as a constant, and so drops that check from optimised code.
 */
export const handshake: { callee: Callable | null } = { callee: null };

/** The frames that are being saved or restored, innermost first. No other code runs meanwhile. */
let frames: Frame[] = [];

/** How a copy shares a variable that is assigned with the plain code that declared it. */
export class Cell {
  constructor(
    private readonly read: () => unknown,
    private readonly write: (value: unknown) => void,
  ) {}

  get v(): unknown {
    return this.read();
  }

  set v(value: unknown) {
    this.write(value);
  }
}

const resume = (): unknown => frames[frames.length - 1][0](PAUSED);

/** What entry checks refer to, under the names that they use. */
export const ENTRY_SUPPORT = { $$handshake: handshake, $$Cell: Cell };

/** The same for copies, whose closures have entry checks too. */
export const COPY_SUPPORT = {
  ...ENTRY_SUPPORT,
  $$PAUSED: PAUSED,
  $$resume: resume,
  $$save: (frame: Frame): unknown => (frames.push(frame), PAUSED),
  $$restore: (): Frame | undefined => frames.pop(),
};

/** Calls the function as a copy would. */
export function callPausably(callee: Callable, self: unknown, args: readonly unknown[]): unknown {
  if (callee.pausableCopy) return callee.pausableCopy(self, ...args);
  handshake.callee = callee;
  return Reflect.apply(callee, self, args);
}

/** Pauses the task, and gives true once it has been resumed. Where any caller is plain code, it gives false at once. */
export const tryToPause: Callable & (() => boolean) = () => false;
const resumed: Copy = () => (frames.pop(), true);
tryToPause.pausableCopy = () => ((frames = [[resumed]]), PAUSED);

/** Runs the body as plain code, which is faster, and in which a task does not pause. */
export const plainly = <Result>(body: () => Result): Result => body();

/** Starts a body or resumes its frames. The result is the frames in which it paused, or null if it has returned. */
export function runUntilPause(work: (() => void) | Frame[]): Frame[] | null {
  try {
    if (typeof work !== 'function') frames = work;
    const result = typeof work === 'function' ? callPausably(work, undefined, []) : resume();
    return result === PAUSED ? frames : null;
  } finally {
    frames = [];
    handshake.callee = null;
  }
}

/** Whether the frames beyond this one, in a stack trace, are those of other tasks. */
export const isBottomOfTask = (call: NodeJS.CallSite): boolean => call.getFunctionName() === runUntilPause.name;

/** The time that has gone into loading the interpreter's code and making copies, in milliseconds. The scheduler's clock leaves it out. */
export const preparation = { milliseconds: 0 };

export function preparing<Result>(body: () => Result): Result {
  const [before, start] = [preparation.milliseconds, performance.now()];
  const result = body();
  preparation.milliseconds = before + performance.now() - start;
  return result;
}

type CopyMaker = (support: typeof COPY_SUPPORT, unit: Unit, variables: unknown[]) => Copy[];

/** The units whose functions do not carry their copies yet. Null once a task has run. */
let unlinked: Unit[] | null = [];

/** One module or chunk of the interpreter, whose copies the build has made. They are loaded when one is first called. */
export class Unit {
  /** The functions that are made once, by the index of their copies. */
  readonly functions: Callable[] = [];
  private copies: Copy[] | undefined;
  private named: () => Record<number, Callable> = () => ({});

  constructor(
    private readonly load: () => CopyMaker,
    /** The unit's top-level variables, which its copies share. */
    private readonly variables: () => unknown[],
  ) {}

  /** For an entry check that has found its function named. */
  enter(index: number): Copy {
    handshake.callee = null;
    return (this.copies ?? this.loadCopies())[index];
  }

  /** The unit has run to its end. `named` gives its declared functions and methods, by the index of their copies. */
  finish(named: () => Record<number, Callable>): void {
    this.named = named;
    if (unlinked) unlinked.push(this);
    else this.link();
  }

  link(): void {
    Object.assign(this.functions, this.named()).forEach((plain, index) => {
      plain.pausableCopy = (...args) => (plain.pausableCopy = this.enter(index))(...args);
    });
  }

  private loadCopies(): Copy[] {
    return (this.copies = preparing(() => this.load()(COPY_SUPPORT, this, this.variables())));
  }
}

/** Must come before the first task runs. */
export function linkUnits(): void {
  for (const unit of unlinked ?? []) unit.link();
  unlinked = null;
}
