/** This file is all that the rest of the compiler knows of kernels. The emitter calls it for each loop and each `defn`. */
import type { Value } from '../../values';
import type { Script } from '../emit/script';
import { freeLocals, holds, variableOf } from '../node-contents';
import { BOXES, type Local, type Node, type NodeOf } from '../nodes';
import { HotLoop } from './hot-loop';
import { exitsOf, isNumeric, type NumericFn } from './numeric-code';

/** The emitter describes each loop with this. */
export interface EmittedLoop {
  readonly locals: readonly Local[];
  readonly body: Node;
  /** These variables hold the values of the locals between two iterations. */
  readonly carriers: readonly string[];
  /** Writes the statements that leave the loop with a boxed result. */
  readonly leave: (result: string) => string;
  readonly outer: Offer | undefined;
}

/** An offer is the code with which a hot loop asks a kernel to do the rest of its work. */
export interface Offer {
  readonly loop: HotLoop;
  /** These are the three clauses of the `for` over batches of iterations. */
  readonly counting: string;
  /** These statements belong beside the poll, where V8 has stored the locals already. */
  readonly statements: string;
}

/** The branches that end a loop are compiled again on their own, where neither a field nor the debugger's state is in scope. */
function needsEnclosingFunction(body: Node, captured: readonly Local[], { debugHooks }: Script): boolean {
  if (captured.some((local) => variableOf(local) !== local.code)) return true;
  return holds(body, (node) => node.kind === 'fn' && Boolean(debugHooks?.variablesAround(node).length));
}

/** Gives nothing for a loop that no kernel could do. */
export function kernelOffer({ locals, body, carriers, leave, outer }: EmittedLoop, script: Script): Offer | undefined {
  const exits = exitsOf(body);
  if (!exits || exits[0] === body) return undefined;
  const captured = freeLocals(body).filter((local) => !locals.includes(local));
  if (needsEnclosingFunction(body, captured, script)) return undefined;
  const loop = new HotLoop({ locals, captured, body, exits, debugHooks: script.debugHooks }, outer?.loop);
  const [name, outcome, batches] = [script.refer(loop), script.temporary(), script.temporary()];
  const boxed = ({ held }: Local, code: string): string =>
    BOXES[held] ? `new ${script.refer(BOXES[held])}(${code})` : code;
  const values = [
    ...locals.map((local, at) => boxed(local, carriers[at])),
    ...captured.map((local) => boxed(local, local.code)),
  ];
  const resuming = locals.map(
    ({ held }, at) => `${carriers[at]}=${outcome}.values[${at}]${BOXES[held] ? '.value' : ''};`,
  );
  // The kernel nearly always ends the loop. If it often gave the locals new values, V8 would have to keep them boxed.
  const asking = `if(--${name}.countdown<0){const ${outcome}=${name}.offer(${values.join(',')});if(${outcome}){`;
  const taking = `if(!${outcome}.exit){${resuming.join('')}continue}${leave(`${script.unmark()}${outcome}.exit(...${outcome}.values)`)}}}`;
  if (holds(body, ({ kind }) => kind === 'loop')) return { loop, counting: ';;', statements: asking + taking };
  const counting = `let ${batches}=${HotLoop.shortLoopBatches};;${batches}--`;
  return { loop, counting, statements: `if(${batches}<=0)${asking}${taking}` };
}

/** Wraps the code of a defined function so that it keeps the trees of those arities that a kernel can inline. */
export function keepingNumericMethods({ methods }: NodeOf<'fn'>, code: string, { refer }: Script): string {
  const numericMethods = methods.filter(({ isVariadic, body }) => !isVariadic && isNumeric(body));
  const keep = (f: NumericFn): Value => Object.assign(f, { numericMethods });
  return numericMethods.length === 0 ? code : `${refer(keep)}(${code})`;
}
