/** What evaluating an expression may do, and so whether it can be evaluated at another point. */
import { formsOf, isList, withoutMeta, type Node } from '../../../syntax/tree';
import type { VarFacts } from '../../facts';
import { hasFlag } from '../../forms';
import type { Local } from '../../model';
import { calleeOfHead, isCallOf } from './callees';
import type { Code } from './code';
import { expressionSlot, later, partsOf, slotOf } from './expressions';
import { aritiesIn, type Part, type Timing } from './macro-grammar';
import {
  hasMarker,
  holds,
  isCollection,
  isShorthandParameter,
  isSymbol,
  isUnread,
  itemsOf,
  symbolsIn,
  withDescendants,
  wordOf,
} from './nodes';
import { valueOf } from './static-types';

/**
 * Each kind includes those before it. A `var` may be redefined, what `reads` looks at may be changed, and `acts` is
 * anything else that a program can do.
 */
const EFFECTS = ['none', 'var', 'reads', 'throws', 'acts'] as const;
export type Effect = (typeof EFFECTS)[number];

export function exceeds(effect: Effect, limit: Effect): boolean {
  return EFFECTS.indexOf(effect) > EFFECTS.indexOf(limit);
}

function worst(effects: readonly Effect[]): Effect {
  return effects.reduce((a, b) => (exceeds(b, a) ? b : a), 'none');
}

const names = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** These take any values. */
const TOTAL = names(`= not= identical? not nil? some? true? false? boolean identity get vector list hash-set str meta
  class type instance? string? keyword? symbol? number? integer? int? map? vector? set? seq? list? coll? fn? ifn?
  sequential? associative? boolean? char? record? ident? constantly partial comp complement juxt fnil`);
/** These call no function that they are given, and change nothing. */
const PURE = names(`+ - * / inc dec quot rem mod min max abs < > <= >= == zero? pos? neg? even? odd? compare long int
  double float char byte short bit-and bit-or bit-xor bit-shift-left bit-shift-right count empty? not-empty empty seq
  first second last rest next butlast ffirst nth nthrest nthnext peek pop key val keys vals find contains? get-in
  assoc assoc-in dissoc conj cons disj merge select-keys hash-map zipmap vec set concat reverse sort distinct take drop
  range repeat partition partition-all interleave interpose flatten frequencies subvec subs name namespace keyword
  symbol format pr-str with-meta re-find re-matches re-seq ex-info ex-data ex-message`);
const PURE_LIBRARY =
  /^clojure\.string\/(?!replace|escape)|^clojure\.set\/(union|difference|intersection)$|^clojure\.math\/(?!random)/;
/** These call the function that is their first argument, and no other. */
const HIGHER_ORDER = names(`map mapv mapcat map-indexed filter filterv remove keep some every? not-any? reduce reduce-kv
  take-while drop-while group-by partition-by merge-with`);
/** These put off some of their work until their result is walked. */
const LAZY = names(`map mapcat map-indexed filter remove keep keep-indexed take-while drop-while partition-by pmap for
  lazy-seq lazy-cat repeatedly iterate iteration sequence eduction tree-seq line-seq file-seq resultset-seq iterator-seq
  enumeration-seq seque concat cons seq rest next take drop take-nth partition partition-all distinct dedupe interleave
  interpose flatten reductions cycle`);
/** These only choose among their parts, and bind names. */
const CONTROL = names(
  'do if if-not when when-not and or cond let if-let when-let if-some when-some -> ->> some-> some->> cond-> cond->> as->',
);

export function isMutable({ form }: Local): boolean {
  return (
    hasFlag(form.meta, ':volatile-mutable') ||
    hasFlag(form.meta, ':unsynchronized-mutable') ||
    hasFlag(form.meta, ':mutable')
  );
}

export function isFunctionLiteral(code: Code, node: Node): boolean {
  return isCollection(withoutMeta(node), '#(') || isCallOf(code, node, 'fn', 'fn*');
}

const knownFunctions = new WeakMap<Code, Map<VarFacts, Effect>>();

/** What calling one of the file's own functions may do. While that is worked out, a call of itself may do anything. */
function effectOfOwnFunction(code: Code, facts: VarFacts): Effect {
  const known = knownFunctions.get(code) ?? new Map<VarFacts, Effect>();
  knownFunctions.set(code, known);
  const { site } = facts;
  if (!known.has(facts)) {
    known.set(facts, 'acts');
    const definition =
      site?.file === code.file && !facts.isDynamic ? code.tree.children.find((each) => holds(each, site)) : undefined;
    if (definition && isCallOf(code, definition, 'defn', 'defn-')) known.set(facts, effectOfBodies(code, definition));
  }
  return known.get(facts) ?? 'acts';
}

function effectOfBodies(code: Code, definition: Node): Effect {
  const arities = aritiesIn(itemsOf(definition, '('));
  if (arities.length === 0 || arities.some(({ conditions }) => conditions)) return 'acts';
  return worst(
    arities.flatMap(({ parameters, body }) => [
      effectOfPattern(parameters),
      ...body.map((each) => effectOf(code, each)),
    ]),
  );
}

/** A default in `:or` is evaluated whether or not it is needed. */
function effectOfPattern(pattern: Node): Effect {
  return withDescendants(pattern).some((each) => isList(each) || hasMarker(each, '@')) ? 'acts' : 'throws';
}

/** What calling a value may do. */
function effectOfCalling(code: Code, written: Node): Effect {
  const callee = withoutMeta(written);
  if (callee.kind === 'keyword' || isCollection(callee, '#{') || isCollection(callee, '{')) return 'reads';
  if (isCollection(callee, '#(')) return effectOfList(code, callee);
  if (isCallOf(code, callee, 'fn')) return effectOfBodies(code, callee);
  const { kind, name = '', facts } = calleeOfHead(code, callee);
  if (kind !== 'function' || !facts) return 'acts';
  if (TOTAL.has(name)) return 'reads';
  return PURE.has(name) || PURE_LIBRARY.test(name) ? 'throws' : effectOfOwnFunction(code, facts);
}

/** Whether the expression's value may be a lazy seq, as far as its last step shows. */
function isLazy(code: Code, expression: Node): boolean {
  const items = itemsOf(expression, '(');
  const { name = '' } = calleeOfHead(code, items.at(0) ?? expression);
  return LAZY.has(name) || (items.length > 1 && CONTROL.has(name) && items.slice(1).some((each) => isLazy(code, each)));
}

const knownLocals = new WeakMap<Local, boolean>();

/** The effects of a lazy seq that a name is given take place wherever that name is first walked. */
function hidesEffects(code: Code, node: Node): boolean {
  const local = code.localOf(withoutMeta(node));
  if (!local) return false;
  let hides = knownLocals.get(local);
  if (hides === undefined) {
    const value = valueOf(code, local);
    hides = !!value && (hidesEffects(code, value) || (isLazy(code, value) && effectOf(code, value) === 'acts'));
    knownLocals.set(local, hides);
  }
  return hides;
}

/** What a call does itself, apart from evaluating its arguments. */
function effectOfCall(code: Code, [head, ...args]: readonly Node[]): Effect {
  const { kind, name = '' } = calleeOfHead(code, head);
  if ((kind !== 'macro' || name.includes('->')) && args.some((each) => hidesEffects(code, each))) return 'acts';
  if (kind === 'macro')
    return CONTROL.has(name) && ![...args, ...itemsOf(args[0], '[')].some((each) => hasMarker(each, '#?@'))
      ? 'none'
      : 'acts';
  if (HIGHER_ORDER.has(name) && args.length > 1) return worst(['throws', effectOfCalling(code, args[0])]);
  if (name === 'into' || name === 'sort') return args.length === (name === 'into' ? 2 : 1) ? 'throws' : 'acts';
  return effectOfCalling(code, head);
}

function effectOfPart(code: Code, { node, role, call }: Part): Effect {
  if (call) return effectOfCall(code, call);
  return role === 'pattern' ? effectOfPattern(node) : effectOf(code, node);
}

function effectOfParts(code: Code, node: Node): Effect {
  return worst(partsOf(code, node).map((part) => effectOfPart(code, part)));
}

function effectOfList(code: Code, node: Node): Effect {
  const items = isList(node) ? formsOf(node) : [];
  return items.length === 0 ? 'none' : worst([effectOfCall(code, items), effectOfParts(code, node)]);
}

function effectOfSymbol(code: Code, symbol: Node): Effect {
  const local = code.localOf(symbol);
  if (local) return isMutable(local) ? 'reads' : 'none';
  if (isShorthandParameter(symbol)) return 'none';
  const named = code.varOf(symbol);
  const facts = named && code.factsOf(named, symbol);
  if (facts) return facts.isDynamic !== false ? 'reads' : facts.site ? 'var' : 'none';
  const isClass = code.occurrencesIn(symbol).at(-1)?.target.kind === 'class';
  return isClass ? 'none' : 'reads';
}

export function effectOf(code: Code, expression: Node): Effect {
  const node = withoutMeta(expression);
  if (!('children' in node)) return isSymbol(node) ? effectOfSymbol(code, node) : 'none';
  if (isFunctionLiteral(code, node) || hasMarker(node, "'", "#'")) return 'none';
  if (node.kind === 'collection') return node.opener === '(' ? effectOfList(code, node) : effectOfParts(code, node);
  if (node.marker.startsWith('#:')) return effectOfParts(code, node);
  return node.marker === '#?' && !symbolsIn(node).some(isUnread) ? effectOfParts(code, node) : 'acts';
}

/** Whether each evaluation gives an object that is not equal to the last one. */
export function isUnique(code: Code, expression: Node): boolean {
  return withDescendants(expression).some(
    (each) =>
      each.kind === 'regex' ||
      isFunctionLiteral(code, each) ||
      /^(partial|comp|complement|juxt|fnil|constantly|ex-info)$/.test(wordOf(each) ?? ''),
  );
}

/** How an expression is reached from a point before it. */
export interface Path {
  readonly timing: Timing;
  /** The parts that may be evaluated on the way. */
  readonly passed: readonly Part[];
}

/** The path to an expression from the start of one that holds it, leaving out the parts that end by `from`. */
export function pathTo(code: Code, expression: Node, outer: Node, from = outer.start): Path {
  let timing: Timing = 'once';
  const passed: Part[] = [];
  for (
    let slot = slotOf(code, expression);
    slot?.owner && slot.node !== outer;
    slot = expressionSlot(code, slot.owner)
  ) {
    const [all, { node }] = [partsOf(code, slot.owner), slot];
    passed.push(
      ...all
        .slice(
          0,
          all.findIndex((part) => part.node === node),
        )
        .filter((part) => part.node.end > from),
    );
    timing = later(timing, slot.timing);
  }
  return { timing, passed };
}

/**
 * Says why a value cannot be evaluated at the ends of these paths instead of at their start, or the other way round.
 * The sentence begins after the value's name.
 */
export function whyNotAt(code: Code, effect: Effect, paths: readonly Path[]): string | undefined {
  if (effect === 'none') return undefined;
  if (paths.some(({ timing }) => timing === 'apart'))
    return 'would be evaluated at another time: in a function, a loop, a lazy sequence, a try or the like';
  if (effect === 'acts' && paths.length !== 1) return `may have effects, and would be evaluated ${paths.length} times`;
  if (exceeds(effect, 'reads') && !paths.some(({ timing }) => timing === 'once'))
    return `may ${effect === 'acts' ? 'have effects' : 'throw'}, and would not always be evaluated`;
  const limit = effect === 'acts' ? 'var' : 'throws';
  const obstacle = paths.flatMap(({ passed }) => passed).find((part) => exceeds(effectOfPart(code, part), limit));
  if (!obstacle) return undefined;
  const other = code.show(obstacle.node);
  return effect === 'acts'
    ? `may have effects, and would change places with ${other}`
    : `would change places with ${other}, which may have effects`;
}
