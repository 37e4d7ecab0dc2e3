/** Guesses from the tree which calls give a lazy seq. A wrong guess costs only time or memory. */
import { CORE, type Var } from '../../values';
import { holds } from '../node-contents';
import type { Local, Node } from '../nodes';

/** The lazy functions of core, with the arguments whose items they pass on. */
const PRODUCERS = new Map(
  Object.entries<(args: readonly Node[]) => readonly Node[]>({
    'iterate repeatedly range tree-seq line-seq re-seq': () => [],
    'concat interleave': (args) => args,
    'map mapcat': (args) => args.slice(1),
    'for-items for-seqs': (args) => args.slice(0, 1),
    'map-indexed filter remove keep keep-indexed take take-while take-nth drop drop-while': (args) => args.slice(1),
    'partition partition-all partition-by interpose reductions sequence distinct dedupe flatten': (args) =>
      args.slice(-1),
  }).flatMap(([group, sourcesOf]) => group.split(' ').map((name) => [name, sourcesOf])),
);

/** Empty for a node that is no call of a lazy function of core. */
export function sourcesOf(node: Node): readonly Node[] {
  if (node.kind !== 'invoke' || node.callee.kind !== 'var' || node.callee.target.namespace !== CORE) return [];
  return PRODUCERS.get(node.callee.target.name)?.(node.args) ?? [];
}

/** The vars that were last defined as a function which makes a lazy seq. */
const generators = new WeakSet<Var>();

const namesProducer = (node: Node | undefined): boolean =>
  node?.kind === 'var' &&
  (node.target.namespace === CORE ? PRODUCERS.has(node.target.name) : generators.has(node.target));

/** Each local is followed once, since a chain of choices between locals has very many paths. */
export function givesLazySeq(node: Node | null, followed = new Set<Local>()): boolean {
  switch (node?.kind) {
    case 'local':
      return !followed.has(node.local) && givesLazySeq(node.local.init, followed.add(node.local));
    case 'if':
      return givesLazySeq(node.yes, followed) || givesLazySeq(node.no, followed);
    case 'do':
      return givesLazySeq(node.result, followed);
    case 'let':
      return givesLazySeq(node.body, followed);
    case 'invoke': {
      const { callee, args } = node;
      const passesOn =
        callee.kind === 'var' && callee.target.namespace === CORE && /^(apply|reduce)$/.test(callee.target.name);
      return namesProducer(passesOn ? args[0] : callee);
    }
    default:
      return false;
  }
}

const isLazySeq = (node: Node): boolean => node.kind === 'operation' && node.isLazySeq === true;

/** Analyses the value of a `def`. Its calls of itself are not taken for lazy, so that they add no frames to a recursion. */
export function notingGenerator(target: Var, analyzeInit: () => Node): Node {
  generators.delete(target);
  const init = analyzeInit();
  if (init.kind === 'fn' && (init.methods.some(({ body }) => givesLazySeq(body)) || holds(init, isLazySeq)))
    generators.add(target);
  return init;
}
