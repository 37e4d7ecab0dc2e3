/** The hash maps. Their tables grow as the JVM's do, so that they iterate in the same order. */
import {
  declareClass,
  declareInterface,
  equals,
  hashCode,
  identityHash,
  illegalArgument,
  implement,
  isObject,
  isTruthy,
  type JavaIterator,
  type JavaMap,
  nullPointer,
  overloaded,
  provide,
  type Value,
  withoutPreemption,
} from '../../../values';
import { chainFrom, Node, NodeIterator, type Table } from './hash-nodes';
import { Enumeration, RemovingIterator } from './iterators';
import { AbstractMap, type Entry, MapBackedSet } from './maps';

export const DEFAULT_CAPACITY = 16;
export const DEFAULT_LOAD = 0.75;
/** A chain longer than this makes a table smaller than `SMALL_TABLE` grow early. */
const LONG_CHAIN = 8;
const SMALL_TABLE = 64;

const NO_TABLE: Table = [];

const powerOfTwoFor = (wanted: number): number =>
  wanted < 2 ? 1 : 1 << (32 - Math.clz32(Math.min(Math.trunc(wanted), 2 ** 30) - 1));

export class JavaHashMap extends AbstractMap {
  static {
    implement(this, 'java.util.HashMap', 'AbstractMap Map Cloneable Serializable');
  }

  version = 0;
  /** The first node of each bucket. It is empty until there is an entry. */
  protected table = NO_TABLE;
  protected count = 0;
  /** Zero until something decides it. */
  protected capacity: number;

  constructor(
    wanted?: number,
    protected readonly load = DEFAULT_LOAD,
  ) {
    super();
    if (wanted !== undefined && wanted < 0) throw illegalArgument(`Illegal initial capacity: ${wanted}`);
    if (!(load > 0)) throw illegalArgument(`Illegal load factor: ${load.toFixed(1)}`);
    this.capacity = wanted === undefined ? 0 : this.capacityFor(wanted);
  }

  protected capacityFor(wanted: number): number {
    return powerOfTwoFor(wanted);
  }

  protected hashOf(key: Value): number {
    const hash = hashCode(key);
    return hash ^ (hash >>> 16);
  }

  protected indexOf(hash: number): number {
    return hash & (this.capacity - 1);
  }

  protected isSameKey(a: Value, b: Value): boolean {
    return equals(a, b);
  }

  protected get threshold(): number {
    return Math.floor(this.capacity * this.load);
  }

  size(): number {
    return this.count;
  }

  find(key: Value): Node | undefined {
    return this.findHashed(key, this.hashOf(key));
  }

  private findHashed(key: Value, hash: number): Node | undefined {
    if (this.count === 0) return undefined;
    for (let node = this.table[this.indexOf(hash)]; node; node = node.next)
      if (node.hash === hash && (node.key === key || this.isSameKey(key, node.key))) return node;
    return undefined;
  }

  /** The direction in which a walk goes through the buckets. */
  protected get step(): number {
    return 1;
  }

  /** The first node comes after null. */
  nodeAfter(node: Node | null): Node | null {
    if (node?.next) return node.next;
    const { table, step } = this;
    const start = node ? this.indexOf(node.hash) + step : step > 0 ? 0 : table.length - 1;
    for (let at = start; at >= 0 && at < table.length; at += step) {
      const first = table[at];
      if (first) return first;
    }
    return null;
  }

  inOrder(): Iterable<Entry> {
    const nodes: Node[] = [];
    for (let node = this.nodeAfter(null); node; node = this.nodeAfter(node)) nodes.push(node);
    return nodes;
  }

  override walk(project: (entry: Entry) => Value): JavaIterator {
    return new NodeIterator(this, project);
  }

  /** Gives the new length of the node's bucket. */
  protected link(node: Node, isFirst: boolean): number {
    const index = this.indexOf(node.hash);
    const first = this.table[index] ?? null;
    let [last, length] = [first, first ? 2 : 1];
    for (; last?.next; last = last.next) length++;
    node.next = isFirst ? first : null;
    if (last && !isFirst) last.next = node;
    else this.table[index] = node;
    return length;
  }

  /** `relink` moves the bucket that starts with a node. The last bucket is moved first. */
  protected resize(capacity: number, relink?: (first: Node) => void): void {
    const old = this.table;
    this.capacity = capacity;
    // oxlint-disable-next-line unicorn/no-new-array -- Array.from is many times slower for a large array.
    this.table = new Array(capacity);
    for (let at = old.length - 1; at >= 0; at--) {
      const first = old[at];
      if (first && relink) relink(first);
      else if (first) this.linkAll(first, false);
    }
  }

  private linkAll(first: Node, isFirst: boolean): void {
    for (let node: Node | null = first; node;) {
      const { next }: Node = node;
      this.link(node, isFirst);
      node = next;
    }
  }

  protected resizeReversing(capacity: number): void {
    this.resize(capacity, (first) => this.linkAll(first, true));
  }

  /** It asks the key for its hash once. */
  override put(key: Value, value: Value, isComputed = false): Value {
    const hash = this.hashOf(key);
    const node = this.findHashed(key, hash);
    if (node) return this.used(node).setValue(value);
    this.insertNode(new Node(key, value, hash), isComputed);
    return null;
  }

  protected used(node: Node): Node {
    return node;
  }

  protected insertNode(node: Node, isComputed: boolean): void {
    if (this.table === NO_TABLE) this.resize(this.capacity || DEFAULT_CAPACITY);
    this.place(node, isComputed);
    this.count++;
    this.version++;
  }

  protected place(node: Node, isComputed: boolean): void {
    if (isComputed && this.count > this.threshold) this.resize(this.capacity * 2);
    const isCrowded = this.link(node, isComputed) > LONG_CHAIN - Number(isComputed) && this.capacity < SMALL_TABLE;
    if (isCrowded || (!isComputed && this.count >= this.threshold)) this.resize(this.capacity * 2);
  }

  override discard(node: Node): void {
    const index = this.indexOf(node.hash);
    let previous = this.table[index];
    if (previous === node) this.table[index] = node.next;
    else {
      while (previous && previous.next !== node) previous = previous.next;
      if (!previous) return;
      previous.next = node.next;
    }
    this.unlinked(node);
    this.count--;
    this.version++;
  }

  protected unlinked(_node: Node): void {}

  override clear(): void {
    if (this.count > 0) this.table.fill(null);
    this.count = 0;
    this.version++;
  }

  protected reserve(count: number): void {
    if (this.table === NO_TABLE) this.capacity = Math.max(this.capacity, powerOfTwoFor(count / this.load + 1));
    else while (count > this.threshold) this.resize(this.capacity * 2);
  }

  override putAll(source: JavaMap): void {
    if (source.size() > 0) this.reserve(source.size());
    super.putAll(source);
  }
}

export class LinkedHashMap extends JavaHashMap {
  static {
    implement(this, 'java.util.LinkedHashMap', 'java.util.HashMap Map');
  }

  private eldest: Node | null = null;
  private youngest: Node | null = null;

  constructor(
    wanted?: number,
    load?: number,
    private readonly isAccessOrdered = false,
  ) {
    super(wanted, load);
  }

  /** A proxy overrides this to make a cache. */
  removeEldestEntry(_eldest: Entry): Value {
    return false;
  }

  override nodeAfter(node: Node | null): Node | null {
    return node ? node.after : this.eldest;
  }

  protected override access(key: Value): Entry | undefined {
    const node = this.find(key);
    return node && this.used(node);
  }

  protected override used(node: Node): Node {
    if (this.isAccessOrdered && node !== this.youngest) {
      this.unlinked(node);
      this.append(node);
      this.version++;
    }
    return node;
  }

  private append(node: Node): void {
    node.before = this.youngest;
    node.after = null;
    if (this.youngest) this.youngest.after = node;
    else this.eldest = node;
    this.youngest = node;
  }

  protected override unlinked({ before, after }: Node): void {
    if (before) before.after = after;
    else this.eldest = after;
    if (after) after.before = before;
    else this.youngest = before;
  }

  protected override insertNode(node: Node, isComputed: boolean): void {
    super.insertNode(node, isComputed);
    this.append(node);
    const { eldest } = this;
    if (eldest && isTruthy(this.removeEldestEntry(eldest))) this.discard(eldest);
  }

  override clear(): void {
    super.clear();
    this.eldest = this.youngest = null;
  }
}

class IdentityHashMap extends JavaHashMap {
  static {
    implement(this, 'java.util.IdentityHashMap', 'AbstractMap Map Cloneable Serializable');
  }

  protected override hashOf(key: Value): number {
    return isObject(key) ? identityHash(key) : hashCode(key);
  }

  protected override isSameKey(a: Value, b: Value): boolean {
    return a === b;
  }
}

/** It keeps its keys alive, which a program cannot tell from a collector that has not run. */
class WeakHashMap extends JavaHashMap {
  static {
    implement(this, 'java.util.WeakHashMap', 'AbstractMap Map');
  }

  protected override hashOf(key: Value): number {
    const code = hashCode(key);
    const mixed = code ^ (code >>> 20) ^ (code >>> 12);
    return mixed ^ (mixed >>> 7) ^ (mixed >>> 4);
  }

  protected override reserve(count: number): void {
    if (count > this.threshold) this.resizeReversing(Math.max(powerOfTwoFor(count / this.load + 1), DEFAULT_CAPACITY));
  }

  protected override place(node: Node): void {
    this.link(node, true);
    if (this.count + 1 >= this.threshold) this.resizeReversing(this.capacity * 2);
  }

  protected override get step(): number {
    return -1;
  }
}

/** A map that tasks may share. No task breaks into a change, though it calls the key's own `hashCode` and `equals`. */
abstract class ThreadSafeMap extends JavaHashMap {
  override find(key: Value): Node | undefined {
    if (key === null) throw nullPointer();
    return super.find(key);
  }

  override put(key: Value, value: Value): Value {
    if (key === null || value === null) throw nullPointer();
    return withoutPreemption(() => super.put(key, value));
  }

  override remove(key: Value): Value {
    return withoutPreemption(() => super.remove(key));
  }

  /** Another task may have put the key again since the entry was found. */
  override discard({ key }: Node): void {
    withoutPreemption(() => {
      const node = this.find(key);
      if (node) super.discard(node);
    });
  }
}

export class ConcurrentHashMap extends ThreadSafeMap {
  static {
    declareInterface('java.util.concurrent.ConcurrentMap', 'Map');
    implement(this, 'java.util.concurrent.ConcurrentHashMap', 'AbstractMap ConcurrentMap Serializable');
  }

  protected override capacityFor(wanted: number): number {
    return powerOfTwoFor(1 + wanted / DEFAULT_LOAD);
  }

  protected override reserve(count: number): void {
    const wanted = powerOfTwoFor(count + (count >>> 1) + 1);
    if (this.table === NO_TABLE) this.resize(Math.max(this.capacity, wanted));
    while (wanted > this.threshold) this.grow();
  }

  protected override place(node: Node): void {
    this.link(node, false);
    if (this.count + 1 >= this.threshold) this.grow();
  }

  /** The last run of a chain that stays together keeps its order, and the nodes before it are reversed. */
  private grow(): void {
    const bit = this.capacity;
    this.resize(bit * 2, (first) => {
      const chain = chainFrom(first);
      const run = chain.findLastIndex((node) => (node.hash ^ chain[chain.length - 1].hash) & bit) + 1;
      for (const node of chain.slice(run)) this.link(node, false);
      for (const node of chain.slice(0, run)) this.link(node, true);
    });
  }

  /** The table may grow during a walk. What one of its first buckets held is then in every `stride`th bucket. */
  override *inOrder(): Iterable<Entry> {
    const stride = this.table.length;
    for (let start = 0; start < stride; start++) {
      const { table } = this;
      const nodes: Node[] = [];
      for (let at = start; at < table.length; at += stride) if (table[at]) nodes.push(...chainFrom(table[at]));
      yield* nodes;
    }
  }

  /** It may be changed during a walk. */
  override walk(project: (entry: Entry) => Value): JavaIterator {
    return new RemovingIterator({ version: 0 }, this.inOrder(), project, (entry) => this.discard(entry as Node));
  }
}

class Hashtable extends ThreadSafeMap {
  static {
    declareClass('java.util.Dictionary');
    implement(this, 'java.util.Hashtable', 'Dictionary Map Cloneable Serializable');
  }

  constructor(wanted = 11, load?: number) {
    super(wanted, load);
  }

  protected override capacityFor(wanted: number): number {
    return Math.max(wanted, 1);
  }

  protected override hashOf(key: Value): number {
    return hashCode(key) & 0x7fffffff;
  }

  protected override indexOf(hash: number): number {
    return hash % this.capacity;
  }

  /** It grows only as entries arrive. */
  protected override reserve(): void {}

  protected override place(node: Node): void {
    if (this.count >= this.threshold) this.resizeReversing(this.capacity * 2 + 1);
    this.link(node, true);
  }

  protected override get step(): number {
    return -1;
  }
}

export const SIZED = ['()', '(int)', '(int, float)'];

for (const Kind of [JavaHashMap, LinkedHashMap, IdentityHashMap, WeakHashMap, ConcurrentHashMap, Hashtable]) {
  const copy = (source: JavaMap): Value => {
    const room = Kind === Hashtable ? Math.max(2 * source.size(), 11) : undefined;
    const map = new Kind(Kind === ConcurrentHashMap ? DEFAULT_CAPACITY / 2 : room);
    map.putAll(source);
    return map;
  };
  provide(Kind.prototype.javaClass, () => ({
    constructors: { ...overloaded(SIZED, (wanted?: number, load?: number) => new Kind(wanted, load)), '(Map)': copy },
    methods: { 'clone()': copy },
  }));
}

provide('java.util.LinkedHashMap', () => ({
  constructors: {
    '(int, float, boolean)': (wanted: number, load: number, isAccessOrdered: boolean) =>
      new LinkedHashMap(wanted, load, isAccessOrdered),
  },
  methods: { 'removeEldestEntry(Map$Entry)': (map: LinkedHashMap, eldest: Entry) => map.removeEldestEntry(eldest) },
}));

for (const name of ['java.util.Dictionary', 'java.util.concurrent.ConcurrentHashMap']) {
  provide(name, () => ({
    methods: {
      'keys()': (map: AbstractMap) => new Enumeration(map.walk(({ key }) => key)),
      'elements()': (map: AbstractMap) => new Enumeration(map.walk(({ value }) => value)),
    },
  }));
}

export class ConcurrentKeySet extends MapBackedSet {
  static {
    implement(this, 'java.util.concurrent.ConcurrentHashMap$KeySetView', 'AbstractSet Serializable');
  }
}

provide('java.util.concurrent.ConcurrentHashMap', () => ({
  constructors: { '(int, float, int)': (wanted: number, load: number) => new ConcurrentHashMap(wanted, load) },
  methods: { 'mappingCount()': (map: AbstractMap) => map.size() },
  staticMethods: { 'newKeySet()': () => new ConcurrentKeySet(new ConcurrentHashMap()) },
}));
