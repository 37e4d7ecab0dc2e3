/** Decides whether a kernel takes over a hot loop, and when the loop should ask again. */
import { asFn, type Fn, noteDeclared, type Value } from '../../values';
import { Emitter } from '../emit/emit';
import { BOXES } from '../nodes';
import { Script } from '../emit/script';
import { HotLoop, kernelHook, type LoopCode, type Offer, STINT, Unfinished } from './hot-loop';
import { type Exit, fits, FUEL, type Kernel } from './kernel';
import { mayKernelsRun, type Run, runKernel } from './run-kernel';
import { translate } from './translate';

/** For each loop. A try that is declined counts. */
const MAX_TRANSLATIONS = 6;

/** Of entering and leaving a kernel, in turns of a loop. */
const ENTRY_COST = 500;

/** After a run that did not pay, the loop does this many times its cost before it asks again. */
const PATIENCE = 16;

/** In stints. */
const MAX_BACKOFF_BATCHES = 2 ** 24;

/** A query at a poll may run other code, while the workspace is in use. */
let isRunning = false;

/** The exit as JavaScript. It takes the locals that the kernel gives, and then all that the loop has captured. */
function compileExit({ node, given }: Exit, { captured, debugHooks }: LoopCode): Fn {
  const locals = [...given.map(([local]) => local), ...captured];
  const names = locals.map((_, at) => `a${at}`);
  const inits = locals.map(({ held }, at) => (BOXES[held] ? `${names[at]}.value` : names[at]));
  const script = new Script(debugHooks);
  const body = new Emitter(script).functionBody(node, { locals, inits });
  return asFn(script.run(`return ${script.function(`function(${names.join(',')})`, body)}`));
}

class Offers {
  private readonly kernels: Kernel[] = [];
  private readonly compiledExits = new Map<Exit, Fn>();
  private translations = 0;
  /** The stints that the countdown last started from. */
  private waited = HotLoop.firstWait;
  /** About how many turns the loop has taken. Copies may cost no more, so they at most double its time. */
  private experience = HotLoop.firstWait * STINT + FUEL;
  /** The offers in a row that came to nothing. */
  private letdowns = 0;

  constructor(private readonly loop: HotLoop) {}

  take(values: readonly Value[]): ReturnType<Offer> {
    const run = !isRunning && mayKernelsRun() ? this.attempt(values) : null;
    this.plan(run);
    if (!run?.exit) return undefined;
    if (run.exit === 'unfinished') return new Unfinished(run.given);
    const { code } = this.loop;
    let finish = this.compiledExits.get(run.exit);
    if (!finish) this.compiledExits.set(run.exit, (finish = compileExit(run.exit, code)));
    return finish(...run.given, ...values.slice(code.locals.length));
  }

  private attempt(values: readonly Value[]): Run | null {
    isRunning = true;
    try {
      const kernel = this.kernels.find((known) => fits(known, values)) ?? this.newKernel(values);
      return kernel && runKernel(kernel, values, this.experience);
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
    const turns = run?.turns ?? 0;
    // An outer loop takes few turns of its own, and its kernel would copy the arrays less often.
    const heat = Math.min(this.waited + Math.ceil(turns / STINT), MAX_BACKOFF_BATCHES);
    for (let { outer } = this.loop; outer; outer = outer.outer)
      outer.countdown = Math.max(outer.countdown - heat, -1) | 0;
    const wait = Math.ceil(this.turnsToWaitAfter(run) / STINT);
    this.loop.countdown = this.waited = Math.min(wait, MAX_BACKOFF_BATCHES) | 0;
    this.experience += turns + this.waited * STINT;
  }

  private turnsToWaitAfter(run: Run | null): number {
    if (run && run.cost > this.experience) return run.cost;
    const { exit = null, turns = 0, cost = 0 } = run ?? {};
    this.letdowns = exit && turns >= ENTRY_COST + cost ? 0 : this.letdowns + 1;
    // A run that fails loses its turns too. One that traps, as a division can, has not counted the last of them.
    const lost = exit ? ENTRY_COST + cost : cost + turns + FUEL;
    return this.letdowns === 0 ? 0 : lost * PATIENCE * 2 ** (this.letdowns - 1);
  }
}

kernelHook.offerFor = (loop) => {
  const offers = new Offers(loop);
  return (values) => offers.take(values);
};
noteDeclared('compiler', 'kernels');
