/** Seqs that are made from something other than a collection. */
import {
  add,
  asFn,
  asFnOf,
  asNumber,
  caster,
  Cons,
  cons,
  Cycle,
  EMPTY_LIST,
  type Fn,
  get,
  implement,
  type ISeq,
  isInvokable,
  isSequential,
  isTruthy,
  Iterate,
  iteratorSeq,
  type JavaIterator,
  JavaObject,
  keyword,
  lazyOnce,
  type LazySeq,
  lazySeq,
  lessThan,
  mapOf,
  range,
  Reduced,
  Repeat,
  rest,
  seq,
  tick,
  toArray,
  toLong,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { filter } from './filtering';
import { mapcat } from './mapping';
import { take } from './slicing';

const successor: Fn = (n) => add(n, 1, 'promote');
const asInvokable = caster('IFn', (f): f is Value => f === null || isInvokable(f));

defn(
  'range',
  '[] [end] [start end] [start end step]',
  'The numbers from start, or 0, up to but not including end, step apart, or 1 apart. With no arguments it never ends.',
  { seqResult: 'lazy' },
  () => new Iterate(successor, 0, true),
  (end: Value) => (lessThan(0, end) ? range(0, end, 1) : EMPTY_LIST),
  (start: Value, end: Value) => range(start, end, 1),
  range,
);

defn(
  'repeat',
  '[x] [n x]',
  'A seq of x, n times or without end.',
  (item: Value) => new Repeat(item, Infinity),
  (n: Value, item: Value) => (toLong(asNumber(n)) > 0 ? new Repeat(item, Number(toLong(n))) : EMPTY_LIST),
);

defn('replicate', '[n x]', 'A lazy seq of x, n times. Deprecated: use repeat.', (n: Value, item: Value) =>
  take(n, new Repeat(item, Infinity)),
);

defn(
  'iterate',
  '[f x]',
  'The endless lazy seq of x, (f x), (f (f x)) and so on.',
  { seqResult: 'lazy' },
  (f: Value, start: Value) => new Iterate(asFnOf(asInvokable(f), 1), start, true),
);

defn('cycle', '[coll]', 'The items of coll over and over, without end.', (coll: Value) => {
  const items = seq(coll);
  return items === null ? EMPTY_LIST : new Cycle(items, items, true);
});

function repeatedly(f: Fn): LazySeq {
  return lazySeq(() => new Cons(f(), repeatedly(f)));
}

defn(
  'repeatedly',
  '[f] [n f]',
  'A lazy seq of the results of calling f with no arguments, n times or without end.',
  { seqResult: 'lazy' },
  (f: Value) => repeatedly(asFn(f)),
  (n: Value, f: Value) => take(n, repeatedly(asFn(f))),
);

function treeSeq(isBranch: Fn, childrenOf: Fn, root: Value): Value {
  const walk: Fn = (node) =>
    lazyOnce(() => cons(node, isTruthy(isBranch(node)) ? mapcat(walk, childrenOf(node)) : null));
  return walk(root);
}

defn(
  'tree-seq',
  '[branch? children root]',
  'A lazy seq of the nodes of a tree, depth first. children gives the nodes under each one for which branch? is truthy.',
  { seqResult: 'lazy' },
  (isBranch: Value, children: Value, root: Value) => treeSeq(asFn(isBranch), asFn(children), root),
);

defn(
  'flatten',
  '[x]',
  'A lazy seq of everything that is not sequential inside nested sequential collections. It is empty if x is not sequential.',
  { seqResult: 'lazy' },
  (nested: Value) => filter(isSequential, false, rest(treeSeq(isSequential, seq, nested))),
);

defn(
  'xml-seq',
  '[root]',
  'A lazy seq of an XML element and all the elements and strings inside it, depth first.',
  { seqResult: 'lazy' },
  (root: Value) =>
    treeSeq(
      (node) => typeof node !== 'string',
      (node) => seq(get(node, keyword('content'))),
      root,
    ),
);

const asIterator = caster<JavaIterator>('java.util.Iterator');

defn(
  'iterator-seq',
  '[iter]',
  'A seq of what a Java iterator has left, or nil.',
  { seqResult: 'lazy' },
  (iterator: Value) => iteratorSeq(asIterator(iterator)),
);

interface Enumeration extends JavaObject {
  hasMoreElements(): boolean;
  nextElement(): Value;
}

const asEnumeration = caster<Enumeration>('java.util.Enumeration');

function enumerationSeq(source: Enumeration): ISeq | null {
  return source.hasMoreElements()
    ? new Cons(
        source.nextElement(),
        lazySeq(() => enumerationSeq(source)),
      )
    : null;
}

defn(
  'enumeration-seq',
  '[e]',
  'A seq of what a Java enumeration has left, or nil.',
  { seqResult: 'lazy' },
  (source: Value) => enumerationSeq(asEnumeration(source)),
);

class Iteration extends JavaObject {
  static {
    implement(this, 'clojure.core$iteration$reify', 'Seqable IReduceInit');
  }

  private readonly hasValue: Fn;
  private readonly itemOf: Fn;
  private readonly keyOf: Fn;
  private readonly firstKey: Value;

  constructor(
    private readonly fetch: Fn,
    options: Value,
  ) {
    super();
    const option = (name: string, fallback: Fn): Fn => asFn(get(options, keyword(name), fallback));
    this.hasValue = option('somef', (page) => page !== null);
    this.itemOf = option('vf', (page) => page);
    this.keyOf = option('kf', (page) => page);
    this.firstKey = get(options, keyword('initk'));
  }

  seq(): ISeq | null {
    return this.from(this.firstKey);
  }

  private from(key: Value): ISeq | null {
    const page = this.fetch(key);
    if (!isTruthy(this.hasValue(page))) return null;
    const item = this.itemOf(page);
    const nextKey = this.keyOf(page);
    return cons(item, nextKey === null ? null : lazySeq(() => this.from(nextKey)));
  }

  reduce(f: Fn, start: Value): Value {
    let result = start;
    for (let key = this.firstKey; ; tick()) {
      const page = this.fetch(key);
      if (!isTruthy(this.hasValue(page))) return result;
      result = f(result, this.itemOf(page));
      if (result instanceof Reduced) return result.value;
      key = this.keyOf(page);
      if (key === null) return result;
    }
  }
}

defn(
  'iteration',
  '[step & {:keys [somef vf kf initk]}]',
  'A seqable and reducible source for paged data. It calls step on initk, and while somef holds for the result, yields its vf and calls step on its kf, until that is nil. somef defaults to some?, and vf and kf to identity.',
  (step: Value, options: Value) => new Iteration(asFn(step), optionsMap(options)),
);

/** Makes a map of keyword arguments, which may end in a map. */
function optionsMap(args: Value): Value {
  const items = toArray(args);
  const trailing = items.length % 2 === 1 ? items.pop() : null;
  return mapOf(items).cons(trailing ?? null);
}
