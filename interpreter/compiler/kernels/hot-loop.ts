/** A numeric loop counts its stints, and once it is hot offers the rest of its work to a kernel. */
import { loadModulesFor, type Value } from '../../values';
import type { Local, Node } from '../nodes';
import type { DebugHooks } from '../emit/script';

/**
 * A loop takes so many turns between safepoints. V8 moves checks out of a loop only if it holds no call, as of a poll.
 * The turns are paid for in advance, so with more of them a short loop would bring on too many polls.
 */
export const STINT = 64;

export interface LoopCode {
  /** Those that `recur` binds. */
  readonly locals: readonly Local[];
  /** Those that it reads from around it. */
  readonly captured: readonly Local[];
  readonly body: Node;
  readonly exits: readonly Node[];
  readonly debugHooks: DebugHooks | undefined;
}

/** What a kernel gives for a loop that it leaves between two turns. */
export class Unfinished {
  constructor(readonly locals: readonly Value[]) {}
}

/** Gets the values of the locals, then the captured ones. The result is the loop's, or undefined with nothing changed. */
export type Offer = (values: readonly Value[]) => Value | Unfinished | undefined;

/** The compiler of kernels is loaded when the first loop is hot. */
export const kernelHook: { offerFor?: (loop: HotLoop) => Offer } = {};

export class HotLoop {
  /** In stints. They take about as long as making a kernel does, and end before V8 optimises the loop. */
  static firstWait = 400;

  /** A loop with none inside it does so many stints before it counts, each time. No kernel would pay for a shorter one. */
  static shortStints = 8;

  /** Emitted code counts it down, and calls `offer` below zero. It must stay a small integer, or that code is discarded. */
  countdown = HotLoop.firstWait;
  private taker: Offer | undefined = undefined;

  constructor(
    readonly code: LoopCode,
    /** The numeric loop around this one. */
    readonly outer: HotLoop | undefined,
  ) {}

  offer(...values: Value[]): ReturnType<Offer> {
    if (!this.taker) loadModulesFor('compiler', 'kernels');
    return (this.taker ??= kernelHook.offerFor?.(this))?.(values);
  }
}
