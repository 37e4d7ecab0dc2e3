/** A numeric loop counts its batches of iterations, and once it is hot offers the rest of its work to a kernel. */
import { type Fn, loadModulesFor, type Value } from '../../values';
import type { DebugHooks } from '../emit/script';
import type { Local, Node } from '../nodes';

export interface LoopCode {
  /** `recur` binds these locals. */
  readonly locals: readonly Local[];
  /** The loop reads these locals from around it. */
  readonly captured: readonly Local[];
  readonly body: Node;
  readonly exits: readonly Node[];
  readonly debugHooks: DebugHooks | undefined;
}

/**
 * The loop's result is that of `exit`, called with the values. With no `exit`, the kernel has stopped between two
 * iterations, and the loop's JavaScript goes on with the values as its locals.
 */
export interface Outcome {
  readonly exit: Fn | null;
  readonly values: readonly Value[];
}

/** It gets the values of the loop's locals and then the captured ones. If it gives nothing, it has changed nothing. */
type OfferTaker = (values: readonly Value[]) => Outcome | undefined;

/** The compiler of kernels is loaded when the first loop is hot, and fills this in. */
export const kernelHook: { takerFor?: (loop: HotLoop) => OfferTaker } = {};

export class HotLoop {
  /** So many batches take about as long as making a kernel does, and end before V8 optimises the loop. */
  static warmUpBatches = 400;

  /** Each time that a loop with none inside it starts, it does so many batches uncounted. No kernel would pay for fewer. */
  static shortLoopBatches = 8;

  /** Emitted code counts this down, and calls `offer` below zero. It must stay a small integer, or V8 deoptimises. */
  countdown = HotLoop.warmUpBatches;
  private taker: OfferTaker | undefined = undefined;

  constructor(
    readonly code: LoopCode,
    /** This is the numeric loop around this one, if there is any. */
    readonly outer: HotLoop | undefined,
  ) {}

  offer(...values: Value[]): Outcome | undefined {
    if (!this.taker) loadModulesFor('compiler', 'kernels');
    return (this.taker ??= kernelHook.takerFor?.(this))?.(values);
  }
}
