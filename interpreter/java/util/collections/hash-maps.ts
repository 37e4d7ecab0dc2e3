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
import { Enumeration, RemovingIterator } from './iterators';
import { AbstractMap, Entry, MapBackedSet } from './maps';

class Node extends Entry {
  static {
    implement(this, 'java.util.HashMap$Node', 'Map$Entry');
  }

  constructor(
    key: Value,
    value: Value,
    readonly hash: number,
  ) {
    super(key, value);
  }
}

export const DEFAULT_CAPACITY = 16;
export const DEFAULT_LOAD = 0.75;
/** A chain longer than this makes a table smaller than `SMALL_TABLE` grow early. */
const LONG_CHAIN = 8;
const SMALL_TABLE = 64;

function* entriesOf(chains: readonly (Node[] | undefined)[]): Iterable<Entry> {
  for (const chain of chains) if (chain) yield* chain.slice();
}

const powerOfTwoFor = (wanted: number): number => 2 ** Math.ceil(Math.log2(Math.max(Math.trunc(wanted), 1)));

export class JavaHashMap extends AbstractMap {
  static {
    implement(this, 'java.util.HashMap', 'AbstractMap Map Cloneable Serializable');
  }

  version = 0;
  /** By index, with gaps. */
  protected chains: (Node[] | undefined)[] = [];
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
    const hash = this.hashOf(key);
    if (this.count === 0) return undefined;
    return this.chains[this.indexOf(hash)]?.find((node) => node.hash === hash && this.isSameKey(key, node.key));
  }

  inOrder(): Iterable<Entry> {
    return entriesOf(this.chains);
  }

  protected link(node: Node, isFirst: boolean): number {
    const index = this.indexOf(node.hash);
    const chain = this.chains[index];
    // Pushing onto an empty array would reserve room for many nodes.
    if (!chain) return (this.chains[index] = [node]).length;
    return isFirst ? chain.unshift(node) : chain.push(node);
  }

  protected resize(
    capacity: number,
    relink = (chain: Node[]) => chain.forEach((node) => this.link(node, false)),
  ): void {
    const old = this.chains;
    this.capacity = capacity;
    // oxlint-disable-next-line unicorn/no-new-array -- Array.from is many times slower for a large array.
    this.chains = new Array(capacity);
    for (const chain of old.toReversed()) if (chain) relink(chain);
  }

  protected resizeReversing(capacity: number): void {
    this.resize(capacity, (chain) => chain.forEach((node) => this.link(node, true)));
  }

  override insert(key: Value, value: Value, isComputed = false): void {
    if (this.chains.length === 0) this.resize(this.capacity || DEFAULT_CAPACITY);
    this.place(new Node(key, value, this.hashOf(key)), isComputed);
    this.count++;
    this.version++;
  }

  protected place(node: Node, isComputed: boolean): void {
    if (isComputed && this.count > this.threshold) this.resize(this.capacity * 2);
    const isCrowded = this.link(node, isComputed) > LONG_CHAIN - Number(isComputed) && this.capacity < SMALL_TABLE;
    if (isCrowded || (!isComputed && this.count >= this.threshold)) this.resize(this.capacity * 2);
  }

  override discard(entry: Entry): void {
    const node = this.find(entry.key);
    const chain = node && this.chains[this.indexOf(node.hash)];
    if (!chain) return;
    chain.splice(chain.indexOf(node), 1);
    this.count--;
    this.version++;
  }

  protected reserve(count: number): void {
    if (this.chains.length === 0) this.capacity = Math.max(this.capacity, powerOfTwoFor(count / this.load + 1));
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

  private readonly order = new Set<Entry>();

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

  override inOrder(): Iterable<Entry> {
    return this.order;
  }

  protected override access(key: Value): Entry | undefined {
    const entry = this.find(key);
    if (entry && this.isAccessOrdered && this.order.delete(entry)) {
      this.order.add(entry);
      this.version++;
    }
    return entry;
  }

  protected override place(node: Node, isComputed: boolean): void {
    super.place(node, isComputed);
    this.order.add(node);
  }

  override insert(key: Value, value: Value, isComputed?: boolean): void {
    super.insert(key, value, isComputed);
    const [eldest] = this.order;
    if (isTruthy(this.removeEldestEntry(eldest))) this.discard(eldest);
  }

  override discard(entry: Entry): void {
    super.discard(entry);
    this.order.delete(entry);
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

  override inOrder(): Iterable<Entry> {
    return entriesOf(this.chains.toReversed());
  }
}

/** A map that tasks may share. No task breaks into a change, though it calls the key's own `hashCode` and `equals`. */
abstract class ThreadSafeMap extends JavaHashMap {
  override find(key: Value): Node | undefined {
    if (key === null) throw nullPointer();
    return super.find(key);
  }

  override put(key: Value, value: Value): Value {
    if (value === null) throw nullPointer();
    return withoutPreemption(() => super.put(key, value));
  }

  override remove(key: Value): Value {
    return withoutPreemption(() => super.remove(key));
  }

  override discard(entry: Entry): void {
    withoutPreemption(() => super.discard(entry));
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
    if (this.chains.length === 0) this.resize(Math.max(this.capacity, wanted));
    while (wanted > this.threshold) this.grow();
  }

  protected override place(node: Node): void {
    this.link(node, false);
    if (this.count + 1 >= this.threshold) this.grow();
  }

  /** The last run of a chain that stays together keeps its order, and the nodes before it are reversed. */
  private grow(): void {
    const bit = this.capacity;
    this.resize(bit * 2, (chain) => {
      const run = chain.findLastIndex((node) => (node.hash ^ chain[chain.length - 1].hash) & bit) + 1;
      for (const node of chain.slice(run)) this.link(node, false);
      for (const node of chain.slice(0, run)) this.link(node, true);
    });
  }

  /** It may be changed during a walk. */
  override walk(project: (entry: Entry) => Value): JavaIterator {
    return new RemovingIterator({ version: 0 }, this.inOrder(), project, (entry) => this.discard(entry));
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

  override inOrder(): Iterable<Entry> {
    return entriesOf(this.chains.toReversed());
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

provide('java.util.concurrent.ConcurrentHashMap', () => ({
  constructors: { '(int, float, int)': (wanted: number, load: number) => new ConcurrentHashMap(wanted, load) },
  methods: { 'mappingCount()': (map: AbstractMap) => map.size() },
  staticMethods: { 'newKeySet()': () => new MapBackedSet(new ConcurrentHashMap()) },
}));
