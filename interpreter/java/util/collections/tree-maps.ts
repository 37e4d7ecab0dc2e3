/** `TreeMap` and `TreeSet`, and their views. */
import {
  type Comparison,
  declareInterface,
  forwarded,
  guard,
  illegalArgument,
  implement,
  type Implementation,
  invokeMethod,
  type JavaMap,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { noSuchElement } from './iterators';
import { AbstractMap, Entry, ImmutableEntry, MapBackedSet } from './maps';
import { comparisonOrNatural, reversed } from './ordering';
import { RankedTree } from './ranked-tree';

declareInterface('java.util.SortedMap', 'Map');
declareInterface('java.util.NavigableMap', 'SortedMap');
declareInterface('java.util.SortedSet', 'Set');
declareInterface('java.util.NavigableSet', 'SortedSet');

class TreeEntry extends Entry {
  static {
    implement(this, 'java.util.TreeMap$Entry', 'Map$Entry');
  }
}

/** What a map shares with its views. */
interface Store {
  readonly entries: RankedTree<Entry>;
  readonly comparator: Value;
  readonly compare: Comparison;
  version: number;
}

interface Bound {
  readonly key: Value;
  readonly isInclusive: boolean;
}

/** A whole map, or a view of the keys between two bounds. */
export class TreeMap extends AbstractMap {
  static {
    implement(this, 'java.util.TreeMap', 'AbstractMap NavigableMap Cloneable Serializable');
  }

  constructor(
    private readonly store: Store,
    private readonly low?: Bound,
    private readonly high?: Bound,
    private readonly isDescending = false,
  ) {
    super();
  }

  static by(comparator: Value = null): TreeMap {
    return new this({ entries: new RankedTree(), comparator, compare: comparisonOrNatural(comparator), version: 0 });
  }

  /** An empty map, with the order of `source` if that is sorted. */
  static orderedAs(source: Value): TreeMap {
    return this.by(isSortedMap(source) || isSortedSet(source) ? invokeMethod(source, 'comparator') : null);
  }

  private view(low: Bound | undefined, high: Bound | undefined, isDescending: boolean): TreeMap {
    return new (this.constructor as typeof TreeMap)(this.store, low, high, isDescending);
  }

  get version(): number {
    return this.store.version;
  }

  private search(key: Value): number {
    const { entries, compare } = this.store;
    return entries.search((entry) => compare(key, entry.key));
  }

  /** How many stored keys lie below `key`, counting the key itself if `countsEqual`. */
  private rank(key: Value, countsEqual: boolean): number {
    const found = this.search(key);
    return found < 0 ? ~found : found + Number(countsEqual);
  }

  private get start(): number {
    return this.low ? this.rank(this.low.key, !this.low.isInclusive) : 0;
  }

  private get end(): number {
    return this.high ? this.rank(this.high.key, this.high.isInclusive) : this.store.entries.size;
  }

  private entryAt(index: number): Entry | undefined {
    return index >= this.start && index < this.end ? this.store.entries.at(index) : undefined;
  }

  private admits(key: Value, admitsBounds = false): boolean {
    const isInside = (bound: Bound | undefined, side: number): boolean => {
      const order = bound ? this.store.compare(key, bound.key) * side : 1;
      return order > 0 || (order === 0 && (admitsBounds || bound?.isInclusive === true));
    };
    return isInside(this.low, 1) && isInside(this.high, -1);
  }

  size(): number {
    return Math.max(this.end - this.start, 0);
  }

  find(key: Value): Entry | undefined {
    return this.entryAt(this.search(key));
  }

  /** It allows for the passed entries that have been removed. */
  *inOrder(): Iterable<Entry> {
    const { entries } = this.store;
    const [start, end, total] = [this.start, this.end, entries.size];
    for (let passed = 0; passed < end - start; passed++) {
      const entry = entries.at(this.isDescending ? end - 1 - passed : start + passed - (total - entries.size));
      if (entry) yield entry;
    }
  }

  override insert(key: Value, value: Value): void {
    // The first key is compared with itself, so that one which has no order is refused.
    if (this.store.entries.size === 0) this.store.compare(key, key);
    if (!this.admits(key)) throw illegalArgument('key out of range');
    this.store.entries.insert(this.rank(key, false), new TreeEntry(key, value));
    this.store.version++;
  }

  override discard(entry: Entry): void {
    this.store.entries.remove(this.search(entry.key));
    this.store.version++;
  }

  override keySet(): TreeSet {
    return new TreeSet(this);
  }

  comparator(): Value {
    return this.isDescending ? reversed(this.store.comparator) : this.store.comparator;
  }

  edge(isFirst: boolean): Entry | undefined {
    return this.entryAt(isFirst === this.isDescending ? this.end - 1 : this.start);
  }

  poll(isFirst: boolean): Entry | undefined {
    const entry = this.edge(isFirst);
    if (entry) this.discard(entry);
    return entry;
  }

  neighbour(key: Value, isAfter: boolean, isInclusive: boolean): Entry | undefined {
    if (isAfter === this.isDescending) return this.entryAt(Math.min(this.rank(key, isInclusive), this.end) - 1);
    return this.entryAt(Math.max(this.rank(key, !isInclusive), this.start));
  }

  descendingMap(): TreeMap {
    return this.view(this.low, this.high, !this.isDescending);
  }

  between(from?: Bound, to?: Bound): TreeMap {
    if (from && !this.admits(from.key, !from.isInclusive)) throw illegalArgument('fromKey out of range');
    if (to && !this.admits(to.key, !to.isInclusive)) throw illegalArgument('toKey out of range');
    const [low, high] = this.isDescending ? [to, from] : [from, to];
    if (low && high && this.store.compare(low.key, high.key) > 0) throw illegalArgument('fromKey > toKey');
    return this.view(low ?? this.low, high ?? this.high, this.isDescending);
  }
}

export class TreeSet extends MapBackedSet<TreeMap> {
  static {
    implement(this, 'java.util.TreeSet', 'AbstractSet NavigableSet Cloneable Serializable');
  }
}

type Tree = TreeMap | TreeSet;
type Finder = (map: TreeMap, key: Value) => Entry | undefined;

const mapOf = (tree: Tree): TreeMap => (tree instanceof TreeSet ? tree.map : tree);

const FINDERS: Record<string, Finder> = {
  'lower(Object)': (map, key) => map.neighbour(key, false, false),
  'floor(Object)': (map, key) => map.neighbour(key, false, true),
  'ceiling(Object)': (map, key) => map.neighbour(key, true, true),
  'higher(Object)': (map, key) => map.neighbour(key, true, false),
  'first()': (map) => map.edge(true),
  'last()': (map) => map.edge(false),
  'pollFirst()': (map) => map.poll(true),
  'pollLast()': (map) => map.poll(false),
};

/** The methods that find a key or an entry, with `suffix` added to their names. */
function finders(suffix: '' | 'Key' | 'Entry'): Record<string, Implementation> {
  const method = (signature: string, find: Finder): Implementation => {
    return (tree: Tree, key: Value) => {
      const entry = find(mapOf(tree), key);
      if (entry) return suffix === 'Entry' ? new ImmutableEntry(entry.key, entry.value) : entry.key;
      if (suffix !== 'Entry' && /^(first|last)/.test(signature)) throw noSuchElement();
      return null;
    };
  };
  return Object.fromEntries(
    Object.entries(FINDERS).map(([signature, find]) => [signature.replace('(', `${suffix}(`), method(signature, find)]),
  );
}

function views(noun: 'Map' | 'Set'): Record<string, Implementation> {
  const wrap = (map: TreeMap): Tree => (noun === 'Set' ? new TreeSet(map) : map);
  const sub = (tree: Tree, from: Value, includesFrom: boolean, to: Value, includesTo: boolean): Tree =>
    wrap(mapOf(tree).between({ key: from, isInclusive: includesFrom }, { key: to, isInclusive: includesTo }));
  return {
    ...overloaded(
      [`head${noun}(Object)`, `head${noun}(Object, boolean)`],
      (tree: Tree, key: Value, isInclusive: boolean = false) =>
        wrap(mapOf(tree).between(undefined, { key, isInclusive })),
    ),
    ...overloaded(
      [`tail${noun}(Object)`, `tail${noun}(Object, boolean)`],
      (tree: Tree, key: Value, isInclusive: boolean = true) => wrap(mapOf(tree).between({ key, isInclusive })),
    ),
    [`sub${noun}(Object, Object)`]: (tree: Tree, from: Value, to: Value) => sub(tree, from, true, to, false),
    [`sub${noun}(Object, boolean, Object, boolean)`]: sub,
    [`descending${noun}()`]: (tree: Tree) => wrap(mapOf(tree).descendingMap()),
    'comparator()': (tree: Tree) => mapOf(tree).comparator(),
  };
}

const isSortedMap = guard('SortedMap');
const isSortedSet = guard('SortedSet');

function copyMap(source: JavaMap): TreeMap {
  const map = TreeMap.orderedAs(source);
  map.putAll(source);
  return map;
}

function copySet(items: Value): TreeSet {
  const set = new TreeSet(TreeMap.orderedAs(items));
  set.addAll(items);
  return set;
}

export const sortedMapMethods = (): Record<string, Implementation> => ({
  ...finders('Key'),
  ...finders('Entry'),
  ...views('Map'),
  'navigableKeySet()': (map: TreeMap) => map.keySet(),
  'descendingKeySet()': (map: TreeMap) => map.descendingMap().keySet(),
});

export const sortedSetMethods = (): Record<string, Implementation> => ({
  ...finders(''),
  ...views('Set'),
  'descendingIterator()': ({ map }: TreeSet) => map.descendingMap().keySet().iterator(),
});

provide('SortedMap', () => ({ methods: forwarded('comparator()', 'firstKey()', 'lastKey()') }));
provide('SortedSet', () => ({ methods: forwarded('comparator()', 'first()', 'last()') }));

provide('java.util.TreeMap', () => ({
  constructors: { ...overloaded(['()', '(Comparator?)'], (order?: Value) => TreeMap.by(order)), '(Map)': copyMap },
  methods: { ...sortedMapMethods(), 'clone()': copyMap },
}));

provide('java.util.TreeSet', () => ({
  constructors: {
    ...overloaded(['()', '(Comparator?)'], (order?: Value) => new TreeSet(TreeMap.by(order))),
    '(Collection)': copySet,
  },
  methods: { ...sortedSetMethods(), 'clone()': copySet },
}));
