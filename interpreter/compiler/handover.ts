/** Lets a pipeline such as `(reduce + (map f (range)))` run in constant memory. See `Handover`. */
import { CORE, handOver, type Var } from '../values';
import type { Node } from './nodes';
import { constant, NO_SITE, operation, type Scope } from './scope';

const names = (text: string): Set<string> => new Set(text.split(' '));

/** These take the seq as their last argument, but for `nth`, and look at it only once. */
const WALKERS = names('reduce transduce run! dorun last frequencies walked-once');

/** The same, but often in hot or deeply recursive code, so only the lazy functions of core are worth the closure. */
const SEARCHERS = names('first nth count into some every? not-any? not-every? mapv filterv');

const PRODUCERS = names(
  'map mapcat map-indexed filter remove keep keep-indexed take take-while take-nth drop drop-while partition ' +
    'partition-all partition-by concat interleave interpose iterate repeatedly range reductions sequence distinct ' +
    'dedupe flatten tree-seq line-seq re-seq for-items for-seqs',
);

function isWorthHandingOver(consumer: string, node: Node): boolean {
  if (node.kind !== 'invoke') return false;
  const { callee } = node;
  if (WALKERS.has(consumer)) return true;
  return (
    SEARCHERS.has(consumer) &&
    callee.kind === 'var' &&
    callee.target.namespace === CORE &&
    PRODUCERS.has(callee.target.name)
  );
}

/** The arguments for a call of `consumer`, with the seq that it walks handed over if that is safe and may help. */
export function withHandover(consumer: Var, args: Node[], scope: Scope): Node[] {
  const { namespace, name } = consumer;
  const at = name === 'nth' ? 0 : args.length - 1;
  // A task cannot pause inside a closure, and `(into to)` returns its argument.
  if (namespace !== CORE || scope.owner.waits || args.length < (name === 'into' ? 2 : 1)) return args;
  if (!isWorthHandingOver(name, args[at])) return args;
  const handed = operation(NO_SITE, ([target, code], refer) => `${refer(handOver)}(${target},()=>${code})`, [
    constant(consumer),
    args[at],
  ]);
  return args.with(at, handed);
}
