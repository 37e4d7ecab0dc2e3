/**
 * Lets a pipeline such as `(reduce + (map f (range)))` run in constant memory. See `Handover`. A local that is read only
 * once may hold one too, and so may such a parameter of a defined function.
 */
import { CORE, Handover, handOver, type Var } from '../../values';
import { givesLazySeq, sourcesOf } from '../inline/lazy-calls';
import { mostReads } from '../node-contents';
import type { Local, Method, Node, NodeOf } from '../nodes';
import { NO_SITE, operation } from '../analyze/scope';
import type { Script } from './script';
import { isExactly } from '../inline/fast-paths';

const names = (text: string): Set<string> => new Set(text.split(' '));

/** These take the seq as their last argument, but for `nth`, and look at it only once. */
const WALKERS = names('reduce transduce run! dorun last frequencies walked-once');

/** The same, but often in hot or deeply recursive code, so only a call that looks lazy is worth the closure. */
const SEARCHERS = names('first nth count into some every? not-any? not-every? mapv filterv');

/** Notes the locals that the seq is made from. */
function noteWalked(node: Node): void {
  sourcesOf(node).forEach(noteWalked);
  if (node.kind !== 'local' || node.local.isWalked) return;
  node.local.isWalked = true;
  if (node.local.init) noteWalked(node.local.init);
}

/** A place among the arguments of a call. */
interface Argument {
  readonly target: Var;
  readonly given: number;
  readonly at: number;
}

function isWalked({ target: { namespace, name, fn }, given, at }: Argument): boolean {
  if (namespace !== CORE) return ((fn.walks?.[given] ?? 0) & (1 << at)) !== 0;
  // `(into to)` returns its argument.
  if (!(WALKERS.has(name) || SEARCHERS.has(name)) || (name === 'into' && given === 1)) return false;
  return at === (name === 'nth' ? 0 : given - 1);
}

/** The var may hold another function by the time of the call. */
function isStillWalked({ target, given, at }: Argument, refer: Script['refer']): string {
  const name = refer(target);
  return target.namespace === CORE
    ? `${name}.root===${name}.builtIn.root`
    : `(${name}.fn.walks?.[${given}]&${1 << at})>0`;
}

/** The reads of locals that go straight to a function that walks them. */
const destinations = new WeakMap<Node, Argument>();

/** The arguments for a call of `target`, with each seq that it walks handed over if that is safe and may help. */
export function withHandover(target: Var, args: Node[]): Node[] {
  const isSearcher = target.namespace === CORE && SEARCHERS.has(target.name);
  return args.map((node, at) => {
    const argument = { target, given: args.length, at };
    if (!isWalked(argument)) return node;
    if (node.kind === 'local') destinations.set(node, argument);
    if (isSearcher && !givesLazySeq(node)) return node;
    noteWalked(node);
    if (node.kind !== 'invoke') return node;
    return operation(NO_SITE, ([code], refer) => `${refer(handOver)}(${isStillWalked(argument, refer)},()=>${code})`, [
      node,
    ]);
  });
}

/** Whether the `let` that binds the local may keep a `Handover` in it. */
export function canHoldHandover(local: Local, binder: Node): boolean {
  return local.isWalked && local.init?.kind === 'invoke' && mostReads(local, binder) === 1;
}

/** The parameters for which a caller may pass a `Handover`. */
export function walkedParameters({ parameters, isVariadic, body }: Method): Local[] {
  return isVariadic ? [] : parameters.filter((local) => local.isWalked && mostReads(local, body) === 1);
}

/** The code that reads a local which may hold a `Handover`. */
export function readingOnce(node: NodeOf<'local'>, { refer }: Script): string {
  const [{ code }, destination] = [node.local, destinations.get(node)];
  const isForOthers = destination ? `&&!(${isStillWalked(destination, refer)})` : '';
  return `(${isExactly(code, refer(Handover))}${isForOthers}?${code}.take():${code})`;
}
