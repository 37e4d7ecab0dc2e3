/** Maps and sets that keep their keys in order. */
import {
  APersistentMap,
  APersistentSet,
  ASeq,
  asMapEntry,
  classNamed,
  compare,
  type Comparison,
  comparisonOf,
  descendTree,
  exception,
  findInTree,
  type Fn,
  implement,
  insertInTree,
  type ISeq,
  isInstance,
  isNumber,
  JavaObject,
  keys,
  MapEntry,
  Reduced,
  removeFromTree,
  seekInTree,
  textOf,
  tick,
  toThrowable,
  type Tree,
  type TreePath,
  unreduced,
  type Value,
} from '..';

/** This is the interface `clojure.lang.Sorted`. */
export interface Sorted extends JavaObject {
  comparator(): Value;
  entryKey(entry: Value): Value;
  seq(isAscending?: boolean): ISeq | null;
  seqFrom(key: Value, isAscending: boolean): ISeq | null;
}

class DefaultComparator extends JavaObject {
  static {
    implement(this, 'clojure.lang.RT$DefaultComparator', 'Comparator Serializable');
  }

  compare(a: Value, b: Value): number {
    return compare(a, b);
  }
}

export const DEFAULT_COMPARATOR = new DefaultComparator();

/** A sorted collection shares its ordering with all the collections that are made from it. */
interface Ordering {
  readonly comparator: Value;
  readonly comparison: Comparison;
}

export class SortedMap extends APersistentMap implements Sorted {
  static {
    implement(this, 'clojure.lang.PersistentTreeMap', 'APersistentMap IObj Reversible Sorted IKVReduce');
  }

  private constructor(
    private readonly ordering: Ordering,
    private readonly tree: Tree,
    private readonly length: number,
  ) {
    super();
  }

  /** Makes an empty map. With no comparator it sorts by `compare`. */
  static by(comparator: Value = DEFAULT_COMPARATOR): SortedMap {
    const comparison = comparator === DEFAULT_COMPARATOR ? compare : comparisonOf(comparator);
    return new SortedMap({ comparator, comparison }, null, 0);
  }

  count(): number {
    return this.length;
  }

  valAt(key: Value, notFound: Value = null): Value {
    const node = findInTree(this.tree, key, this.ordering.comparison);
    return node === null ? notFound : node.value;
  }

  entryAt(key: Value): MapEntry | null {
    const node = findInTree(this.tree, key, this.ordering.comparison);
    return node && new MapEntry(node.key, node.value);
  }

  assoc(key: Value, value: Value): SortedMap {
    if (this.tree === null && this.ordering.comparator === DEFAULT_COMPARATOR) checkComparable(key);
    let { length } = this;
    const tree = insertInTree(this.tree, key, value, this.ordering.comparison, () => length++);
    return this.changed(tree, length);
  }

  without(key: Value): SortedMap {
    return this.changed(removeFromTree(this.tree, key, this.ordering.comparison), this.length - 1);
  }

  empty(): SortedMap {
    return this.changed(null, 0);
  }

  private changed(tree: Tree, length: number): SortedMap {
    return tree === this.tree ? this : new SortedMap(this.ordering, tree, length).carrying(this.metadata);
  }

  comparator(): Value {
    return this.ordering.comparator;
  }

  entryKey(entry: Value): Value {
    return asMapEntry(entry).getKey();
  }

  seq(isAscending = true): ISeq | null {
    return treeSeq(descendTree(this.tree, isAscending, null), isAscending);
  }

  rseq(): ISeq | null {
    return this.seq(false);
  }

  seqFrom(key: Value, isAscending: boolean): ISeq | null {
    return treeSeq(seekInTree(this.tree, key, isAscending, this.ordering.comparison), isAscending);
  }

  override kvreduce(f: Fn, start: Value): Value {
    const visit = (node: Tree, before: Value): Value => {
      if (node === null || before instanceof Reduced) return before;
      const result = visit(node.left, before);
      tick();
      return result instanceof Reduced ? result : visit(node.right, f(result, node.key, node.value));
    };
    return unreduced(visit(this.tree, start));
  }
}

function checkComparable(key: Value): void {
  if (key === null || isNumber(key) || isInstance(classNamed('Comparable'), key)) return;
  const error = exception(
    'ClassCastException',
    `Default comparator requires nil, Number, or Comparable: ${textOf(key)}`,
  );
  throw error.because({ kind: 'cast', value: key, target: classNamed('Comparable') });
}

class TreeSeq extends ASeq {
  static {
    implement(this, 'clojure.lang.PersistentTreeMap$Seq', 'ASeq');
  }

  constructor(
    private readonly path: TreePath,
    private readonly isAscending: boolean,
  ) {
    super();
  }

  first(): Value {
    return new MapEntry(this.path.node.key, this.path.node.value);
  }

  next(): ISeq | null {
    const { node, above } = this.path;
    return treeSeq(descendTree(this.isAscending ? node.right : node.left, this.isAscending, above), this.isAscending);
  }
}

function treeSeq(path: TreePath | null, isAscending: boolean): ISeq | null {
  return path && new TreeSeq(path, isAscending);
}

export class SortedSet extends APersistentSet<SortedMap> implements Sorted {
  static {
    implement(this, 'clojure.lang.PersistentTreeSet', 'APersistentSet IObj Reversible Sorted');
  }

  cons(item: Value): SortedSet {
    const items = this.items.assoc(item, item);
    return items.count() === this.count() ? this : this.changed(items);
  }

  disjoin(item: Value): SortedSet {
    return this.changed(this.items.without(item));
  }

  empty(): SortedSet {
    return this.changed(this.items.empty());
  }

  private changed(items: SortedMap): SortedSet {
    return items === this.items ? this : new SortedSet(items).carrying(this.metadata);
  }

  comparator(): Value {
    return this.items.comparator();
  }

  entryKey(entry: Value): Value {
    return entry;
  }

  override seq(isAscending = true): ISeq | null {
    return keys(this.items.seq(isAscending));
  }

  rseq(): ISeq | null {
    return this.seq(false);
  }

  seqFrom(key: Value, isAscending: boolean): ISeq | null {
    return keys(this.items.seqFrom(key, isAscending));
  }

  /** A set whose items cannot be compared with these is unequal, and causes no error. */
  override equiv(other: Value): boolean {
    try {
      return super.equiv(other);
    } catch (caught) {
      if (isInstance(classNamed('ClassCastException'), toThrowable(caught))) return false;
      throw caught;
    }
  }
}
