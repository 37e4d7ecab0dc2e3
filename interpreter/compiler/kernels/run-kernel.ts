/** One run of a kernel, from the values that a loop offers to the exit that it takes. */
import { areSafepointsTripped, isTurnOver, tick, type Value, withoutPreemption } from '../../values';
import { isRefusal } from './kinds';
import { type Exit, FAILED, FUEL, type Kernel, PAUSED } from './kernel';
import { isWatched } from './numeric-code';
import { instantiate, isTrap } from './wasm';
import { placeOfSlot, Workspace } from './workspace';

/** A memory cannot shrink, so one that has grown past this is let go after the run. */
const MAX_BYTES_KEPT = 2 ** 25;

export interface Run {
  /** This is null where the kernel gave up, and so changed nothing. */
  readonly exit: Exit | 'unfinished' | null;
  /** These are the values for the exit's locals, or for those of the unfinished loop. */
  readonly given: Value[];
  readonly iterations: number;
  /** Copying the arrays cost about as much as so many iterations. */
  readonly cost: number;
}

let workspace: Workspace | undefined;
/** The run that is under way has done so many iterations. They count even if it traps. */
let iterations = 0;

/**
 * A kernel ends before another task runs, since that could change what it has copied. The debugger follows only
 * JavaScript.
 */
export const mayKernelsRun = (): boolean => !isTurnOver() && !areSafepointsTripped();

function exitTaken(kernel: Kernel, values: readonly Value[], space: Workspace): Run['exit'] {
  let run = space.functions.get(kernel.module);
  if (!run) space.functions.set(kernel.module, (run = instantiate(kernel.module, space.memory)));
  kernel.inputs.forEach(({ source, kind }, slot) => space.put(placeOfSlot(slot), source(values), kind));
  for (;;) {
    const result = run();
    const spent = FUEL - space.fuelLeft;
    iterations += spent;
    if (result !== PAUSED) return result === FAILED ? null : kernel.exits[result];
    withoutPreemption(() => tick(spent));
    // The poll may have set a breakpoint.
    if (!mayKernelsRun() || kernel.callees.some(([, f]) => isWatched(f))) return 'unfinished';
  }
}

function runIn(space: Workspace, kernel: Kernel, values: readonly Value[]): Run {
  let exit: Run['exit'] = null;
  try {
    exit = exitTaken(kernel, values, space);
  } catch (caught) {
    if (!isTrap(caught) && !isRefusal(caught)) {
      // Stop leaves the arrays as far as the loop had come.
      space.writeBack(kernel.written);
      throw caught;
    }
  }
  if (!exit) return { exit, given: [], iterations, cost: space.cost };
  space.writeBack(kernel.written);
  const kinds = exit === 'unfinished' ? kernel.kindsOfLocals : exit.given.map(([, kind]) => kind);
  const given = kinds.map((kind, slot) => space.take(placeOfSlot(slot), kind));
  return { exit, given, iterations, cost: space.cost };
}

/** Gives nothing where there is no memory to be had, as under a limit on address space. */
function newWorkspace(): Workspace | undefined {
  try {
    return new Workspace();
  } catch (caught) {
    if (isRefusal(caught)) return undefined;
    throw caught;
  }
}

/** No other run may be under way. It gives up before its copies cost more than the `allowance`. */
export function runKernel(kernel: Kernel, values: readonly Value[], allowance: number): Run | null {
  const space = (workspace ??= newWorkspace());
  if (!space) return null;
  iterations = 0;
  space.allowance = allowance;
  try {
    return runIn(space, kernel, values);
  } finally {
    space.clear();
    if (space.size > MAX_BYTES_KEPT) workspace = undefined;
  }
}
