/**
 * Finds, during analysis, where a long seq may be walked. Locals are cleared only there, since clearing them at every
 * call would slow all code down. A wrong guess costs time or memory, and never changes a result.
 */
import type { Var } from '../../values';
import { factsOf } from '../facts';
import { tailsOf } from '../node-contents';
import type { Node } from '../nodes';

/** These vars were last defined as a function that gives a lazy seq. */
const lazyDefinitions = new WeakSet<Var>();

const isLazyFunction = (node: Node): boolean =>
  node.kind === 'var' && (factsOf(node).seqResult === 'lazy' || lazyDefinitions.has(node.target));

/** Lists the nodes whose value, or whose seq, this node passes on as its own result. */
function sourcesOf(node: Node): readonly Node[] {
  if (node.kind === 'local') return node.local.init ? [node.local.init] : [];
  if (node.kind !== 'invoke') return tailsOf(node);
  if (factsOf(node.callee).seqResult) return node.args;
  const callee = node.callee.kind === 'local' ? node.callee.local.init : node.callee;
  return callee?.kind === 'fn' ? callee.methods.map(({ body }) => body) : [];
}

function comesFrom(node: Node, isWanted: (source: Node) => boolean): boolean {
  if (node.kind === 'constant') return false;
  const found = new Set<Node>([node]);
  for (const source of found) {
    if (isWanted(source)) return true;
    for (const next of sourcesOf(source)) found.add(next);
  }
  return false;
}

/** A lazy function among the arguments counts too, as in `(apply map vector rows)`. */
function makesLazySeq(node: Node): boolean {
  if (node.kind === 'operation') return node.isLazySeq === true;
  return node.kind === 'invoke' && (isLazyFunction(node.callee) || node.args.some(isLazyFunction));
}

const isLazy = (node: Node): boolean => comesFrom(node, makesLazySeq);

const takesRest = (node: Node): boolean => node.kind === 'invoke' && factsOf(node.callee).seqResult === 'rest';

/** Tells whether a `recur` with this argument walks along a seq. */
export const isStepAlongSeq = (arg: Node): boolean => comesFrom(arg, (node) => takesRest(node) || makesLazySeq(node));

/** Marks the locals that a walked seq may be made from. */
export function noteWalked(node: Node): void {
  if (node.kind === 'local') {
    if (node.local.isWalked) return;
    node.local.isWalked = true;
  }
  (node.kind === 'invoke' ? node.args : sourcesOf(node)).forEach(noteWalked);
}

function mayBeSeq(node: Node): boolean {
  if (node.kind === 'local') return node.local.isClearable;
  return node.held === 'value' && node.kind !== 'constant' && node.kind !== 'var' && node.kind !== 'fn';
}

/** Finds the arguments that a call may walk: those that are lazy, and those that its function is known to walk. */
export function walkedArguments(callee: Node, args: readonly Node[]): number[] {
  const { inline, seqResult, walks } = factsOf(callee);
  if (!walks && (inline || seqResult === 'lazy' || seqResult === 'cons')) return [];
  // An inlined function such as `count` is mostly given a vector, so only a lazy argument is worth a call.
  const known = callee.kind === 'var' && !inline ? callee.target.fn.walks : undefined;
  return [...args.keys()].filter((at) => (known?.(args.length, at) ? mayBeSeq(args[at]) : isLazy(args[at])));
}

/** Analyses the value of a `def`, and notes whether it is a function that gives a lazy seq. */
export function notingLaziness(target: Var, analyzeInit: () => Node): Node {
  lazyDefinitions.delete(target);
  const init = analyzeInit();
  if (init.kind === 'fn' && init.methods.some(({ body }) => isLazy(body))) lazyDefinitions.add(target);
  return init;
}
