/** A lazy seq may fail long after the call that made it has left the stack, so it is told which call that was. */
import { asFn, type Value } from '../../values';
import { factsOf } from '../facts';
import type { Node, Site } from '../nodes';
import { madeAt } from '../positions';
import { helperCall } from './scope';

/** In a call such as `(update m :xs map inc)`, the seq that `map` makes is put down to the call of `update`. */
export function withLazyResultsNoted(callee: Node, args: Node[], site: Site): Node[] {
  const { updater } = factsOf(callee);
  if (updater === undefined || !args[updater] || factsOf(args[updater]).seqResult !== 'lazy') return args;
  const noting =
    (lazy: Value): Value =>
    (...given: Value[]) =>
      madeAt(asFn(lazy)(...given), site);
  return args.with(updater, helperCall(site, noting, [args[updater]]));
}
