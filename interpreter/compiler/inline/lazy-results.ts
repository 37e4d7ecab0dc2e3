/** A lazy seq may fail long after the call that made it has left the stack, so it is told which call that was. */
import { asFn, CORE, type Value, type Var } from '../../values';
import type { Node, Site } from '../nodes';
import { madeAt } from '../positions';
import { helperCall } from '../analyze/scope';

const LAZY_FUNCTIONS =
  /^(map(cat|-indexed)?|filter|remove|keep.*|take(-.*)?|drop.*|concat|inter(leave|pose)|partition.*|reductions|distinct|dedupe|repeatedly|sequence|for-.*)$/;

/** For each core function that calls another with an old value first, the position of that other. */
export const UPDATERS: ReadonlyMap<string, number> = new Map(
  Object.entries({ update: 2, 'update-in': 2, 'swap!': 1, 'vswap!': 1, alter: 1, commute: 1 }),
);

/** Whether it is a core function whose errors may come only when its result is used. */
export function isLazyFunction(node: Node): boolean {
  return node.kind === 'var' && node.target.namespace === CORE && LAZY_FUNCTIONS.test(node.target.name);
}

/** The arguments of a call. In `(update m :xs map inc)`, the seq that `map` makes is put down to that call. */
export function withLazyResultsNoted({ namespace, name }: Var, args: Node[], site: Site): Node[] {
  const position = namespace === CORE ? UPDATERS.get(name) : undefined;
  if (position === undefined) return args;
  const noting =
    (lazy: Value): Value =>
    (...given: Value[]) =>
      madeAt(asFn(lazy)(...given), site);
  return args.map((arg, at) => (at === position && isLazyFunction(arg) ? helperCall(site, noting, [arg]) : arg));
}
