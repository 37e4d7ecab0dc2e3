/** Decides whether a kernel takes over a hot loop, and when the loop should ask again. */
import { asFn, type Fn, noteDeclared, type Value } from '../../values';
import { BATCH_SIZE, functionBody } from '../emit/emit';
import { BOXES } from '../nodes';
import { Script } from '../emit/script';
import { HotLoop, kernelHook, type LoopCode, type Outcome } from './hot-loop';
import { type Exit, fits, FUEL, type Kernel } from './kernel';
import { mayKernelsRun, type Run, runKernel } from './run-kernel';
import { translate } from './translate';

/** One loop is translated at most so many times, counting the tries that were declined. */
const MAX_TRANSLATIONS = 6;

/** Entering and leaving a kernel costs about as much as so many iterations of a loop. */
const ENTRY_COST = 500;

/** After a run that was slower than JavaScript, the loop works for this many times the loss before it tries again. */
const BACKOFF_FACTOR = 16;

/** A loop waits at most so many batches of iterations before it tries a kernel again. */
const MAX_BACKOFF_BATCHES = 2 ** 24;

/** A query at a poll may run other code, while the workspace is in use. */
let isRunning = false;

/** Compiles an exit to a function. It takes the locals that the kernel gives, and then all that the loop has captured. */
function compileExit({ node, given }: Exit, { captured, debugHooks }: LoopCode): Fn {
  const locals = [...given.map(([local]) => local), ...captured];
  const names = locals.map((_, at) => `a${at}`);
  const inits = locals.map(({ held }, at) => (BOXES[held] ? `${names[at]}.value` : names[at]));
  const script = new Script(debugHooks);
  const body = functionBody(script, node, { locals, inits });
  return asFn(script.run(`return ${script.function(`function(${names.join(',')})`, body)}`));
}

class Offers {
  private readonly kernels: Kernel[] = [];
  private readonly compiledExits = new Map<Exit, Fn>();
  private translations = 0;
  /** The loop's countdown last started from so many batches. */
  private lastBackoff = HotLoop.warmUpBatches;
  /** Copying arrays may cost no more than the loop's iterations so far, so that it at most doubles the loop's time. */
  private iterationsSoFar = HotLoop.warmUpBatches * BATCH_SIZE + FUEL;
  /** So many tries in a row have failed, or were slower than JavaScript. Each one lengthens the back-off. */
  private failedTries = 0;

  constructor(private readonly loop: HotLoop) {}

  take(values: readonly Value[]): Outcome | undefined {
    const run = !isRunning && mayKernelsRun() ? this.attempt(values) : null;
    this.plan(run);
    if (!run?.exit) return undefined;
    if (run.exit === 'unfinished') return { exit: null, values: run.given };
    const { code } = this.loop;
    let finish = this.compiledExits.get(run.exit);
    if (!finish) this.compiledExits.set(run.exit, (finish = compileExit(run.exit, code)));
    return { exit: finish, values: [...run.given, ...values.slice(code.locals.length)] };
  }

  private attempt(values: readonly Value[]): Run | null {
    isRunning = true;
    try {
      const kernel = this.kernels.find((known) => fits(known, values)) ?? this.newKernel(values);
      return kernel && runKernel(kernel, values, this.iterationsSoFar);
    } finally {
      isRunning = false;
    }
  }

  private newKernel(values: readonly Value[]): Kernel | null {
    if (this.translations++ >= MAX_TRANSLATIONS) return null;
    const kernel = translate(this.loop.code, values);
    if (kernel) this.kernels.push(kernel);
    return kernel;
  }

  private plan(run: Run | null): void {
    const iterations = run?.iterations ?? 0;
    // An outer loop takes few iterations of its own, and its kernel would copy the arrays less often.
    const heat = Math.min(this.lastBackoff + Math.ceil(iterations / BATCH_SIZE), MAX_BACKOFF_BATCHES);
    for (let { outer } = this.loop; outer; outer = outer.outer)
      outer.countdown = Math.max(outer.countdown - heat, -1) | 0;
    const wait = Math.ceil(this.backoffAfter(run) / BATCH_SIZE);
    this.loop.countdown = this.lastBackoff = Math.min(wait, MAX_BACKOFF_BATCHES) | 0;
    this.iterationsSoFar += iterations + this.lastBackoff * BATCH_SIZE;
  }

  private backoffAfter(run: Run | null): number {
    if (run && run.cost > this.iterationsSoFar) return run.cost;
    const { exit = null, iterations = 0, cost = 0 } = run ?? {};
    this.failedTries = exit && iterations >= ENTRY_COST + cost ? 0 : this.failedTries + 1;
    // A run that fails loses its iterations too. One that traps, as a division can, has not counted the last of them.
    const lost = exit ? ENTRY_COST + cost : cost + iterations + FUEL;
    return this.failedTries === 0 ? 0 : lost * BACKOFF_FACTOR * 2 ** (this.failedTries - 1);
  }
}

kernelHook.takerFor = (loop) => {
  const offers = new Offers(loop);
  return (values) => offers.take(values);
};
noteDeclared('compiler', 'kernels');
