/** One run of a kernel, from the values that a loop offers to the exit that it takes. */
import { tick, type Value } from '../../values';
import { isRefusal } from './kinds';
import { type Exit, FUEL, type Kernel, PAUSED } from './translate';
import { instantiate, isTrap } from './wasm';
import { placeOfSlot, Workspace } from './workspace';

/** A memory cannot shrink, so one that has grown past this is let go after the run. */
const MOST_BYTES_KEPT = 2 ** 25;

export interface Run {
  /** Null where it gave up, and so changed nothing. */
  readonly exit: Exit | null;
  /** The values for the exit's locals. */
  readonly given: Value[];
  readonly turns: number;
  /** Of the copying, in turns. */
  readonly cost: number;
}

let workspace: Workspace | undefined;
let turns = 0;

function spend(fuel: number): void {
  turns += fuel;
  tick(fuel);
}

const pollInside = (): void => spend(FUEL);

function exitTaken(kernel: Kernel, values: readonly Value[], space: Workspace): Exit {
  let run = space.functions.get(kernel.module);
  if (!run) space.functions.set(kernel.module, (run = instantiate(kernel.module, space.memory, pollInside)));
  kernel.inputs.forEach(([source, kind], slot) => space.put(placeOfSlot(slot), source(values), kind));
  let result = run();
  for (; result === PAUSED; result = run()) spend(FUEL - space.fuelLeft);
  turns += FUEL - space.fuelLeft;
  return kernel.exits[result];
}

function runIn(space: Workspace, kernel: Kernel, values: readonly Value[]): Run {
  let exit: Exit;
  try {
    exit = exitTaken(kernel, values, space);
  } catch (caught) {
    if (isTrap(caught) || isRefusal(caught)) return { exit: null, given: [], turns, cost: space.cost };
    // Stop leaves the arrays as far as the loop had come.
    space.writeBack(kernel.written);
    throw caught;
  }
  space.writeBack(kernel.written);
  const given = exit.given.map(([, kind], slot) => space.take(placeOfSlot(slot), kind));
  return { exit, given, turns, cost: space.cost };
}

/** Undefined where there is no memory to be had, as under a limit on address space. */
function newWorkspace(): Workspace | undefined {
  try {
    return new Workspace();
  } catch (caught) {
    if (isRefusal(caught)) return undefined;
    throw caught;
  }
}

/** No other run may be under way. */
export function runKernel(kernel: Kernel, values: readonly Value[]): Run | null {
  const space = (workspace ??= newWorkspace());
  if (!space) return null;
  turns = 0;
  try {
    return runIn(space, kernel, values);
  } finally {
    space.clear();
    if (space.size > MOST_BYTES_KEPT) workspace = undefined;
  }
}
