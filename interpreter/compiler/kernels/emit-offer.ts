/** The JavaScript by which a numeric loop offers the rest of its work to a kernel. */
import { freeLocals, holds } from '../node-contents';
import type { Local, Node } from '../nodes';
import type { Script } from '../emit/script';
import { HotLoop, type LoopCode } from './hot-loop';
import { exitsOf } from './numeric-code';

/** Null for a loop that no kernel could do. */
export function numericLoopOf(locals: readonly Local[], body: Node, { debugHooks }: Script): LoopCode | null {
  const exits = exitsOf(body);
  if (!exits || exits[0] === body) return null;
  const captured = freeLocals(body).filter((local) => !locals.includes(local));
  return { locals, captured, body, exits, debugHooks };
}

export interface OfferCode {
  /** The three clauses of the `for` over stints. */
  readonly counting: string;
  /** Holds where a kernel has given a result. It belongs beside the poll, where V8 has put the locals aside already. */
  readonly isTaken: string;
}

/**
 * `values` is the code for those of the loop, boxed. A kernel's `result` is nearly always the loop's: if it often gave
 * the locals new values, V8 would have to keep those boxed.
 */
export function emitOffer(loop: HotLoop, values: readonly string[], result: string, script: Script): OfferCode {
  const name = script.refer(loop);
  const isTaken = `--${name}.countdown<0&&(${result}=${script.unmark()}${name}.offer(${values.join(',')}))!==undefined`;
  if (holds(loop.code.body, ({ kind }) => kind === 'loop')) return { counting: ';;', isTaken };
  const stints = script.temporary();
  return { counting: `let ${stints}=${HotLoop.shortStints};;${stints}--`, isTaken: `${stints}<=0&&${isTaken}` };
}
