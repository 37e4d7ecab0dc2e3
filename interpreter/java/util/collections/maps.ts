/** What all mutable maps share, the views of a map, and the members of `Map` and `Map$Entry`. */
import {
  APersistentMap,
  asMapEntry,
  declareClass,
  equals,
  forEachEntry,
  forwarded,
  hashCode,
  implement,
  invokeMethod,
  isJavaMap,
  isMapEntry,
  type JavaIterator,
  type JavaMap,
  type JavaMapEntry,
  JavaObject,
  nullPointer,
  overloaded,
  overridable,
  provide,
  toArray,
  type Value,
} from '../../../values';
import { javaText } from '../../lang/object';
import { AbstractCollection, refuseChange } from './collection';
import { callerOf, functional } from '../function';
import { RemovingIterator } from './iterators';
import { comparisonOrNatural } from './ordering';

export class Entry extends JavaObject implements JavaMapEntry {
  static {
    implement(this, 'java.util.AbstractMap$SimpleEntry', 'Map$Entry Serializable');
  }

  constructor(
    readonly key: Value,
    public value: Value,
  ) {
    super();
  }

  getKey(): Value {
    return this.key;
  }

  getValue(): Value {
    return this.value;
  }

  setValue(value: Value): Value {
    const old = this.value;
    this.value = value;
    return old;
  }

  override equals(other: Value): boolean {
    return isMapEntry(other) && equals(this.key, other.getKey()) && equals(this.value, other.getValue());
  }

  override hashCode(): number {
    return hashCode(this.key) ^ hashCode(this.value);
  }

  override toString(): string {
    return `${javaText(this.key)}=${javaText(this.value)}`;
  }
}

export class ImmutableEntry extends Entry {
  static {
    implement(this, 'java.util.AbstractMap$SimpleImmutableEntry', 'Map$Entry Serializable');
  }

  static copyOf(entry: Value): ImmutableEntry {
    return new ImmutableEntry(asMapEntry(entry).getKey(), asMapEntry(entry).getValue());
  }

  override setValue(): never {
    refuseChange();
  }
}

/** A subclass gives `size`, `find` and `inOrder`, and `insert` and `discard` if it can change. */
export abstract class AbstractMap extends JavaObject implements JavaMap {
  static {
    implement(this, 'java.util.AbstractMap', 'Map');
  }

  abstract readonly version: number;

  abstract size(): number;
  abstract find(key: Value): Entry | undefined;
  /** The walk must survive the removal of an entry that it has passed. */
  abstract inOrder(): Iterable<Entry>;

  entries(): Entry[] {
    return [...this.inOrder()];
  }

  /** The key is not there yet. `isComputed` tells of `compute` and its kin, which place an entry in their own way. */
  insert(_key: Value, _value: Value, _isComputed?: boolean): void {
    refuseChange();
  }

  discard(_entry: Entry): void {
    refuseChange();
  }

  /** Like `find`, for the look-ups that count as a use of the entry. */
  protected access(key: Value): Entry | undefined {
    return this.find(key);
  }

  get(key: Value): Value {
    return this.access(key)?.value ?? null;
  }

  containsKey(key: Value): boolean {
    return this.find(key) !== undefined;
  }

  put(key: Value, value: Value, isComputed = false): Value {
    const entry = this.access(key);
    if (entry) return entry.setValue(value);
    this.insert(key, value, isComputed);
    return null;
  }

  putAll(source: JavaMap): void {
    forEachEntry(source, (key, value) => this.put(key, value));
  }

  remove(key: Value): Value {
    const entry = this.find(key);
    if (entry) this.discard(entry);
    return entry?.value ?? null;
  }

  clear(): void {
    for (const entry of this.entries()) this.discard(entry);
  }

  walk(project: (entry: Entry) => Value): JavaIterator {
    return new RemovingIterator(this, this.inOrder(), project, (entry) => this.discard(entry));
  }

  entrySet(): EntrySet {
    return new EntrySet(this);
  }

  keySet(): KeySet {
    return new KeySet(this);
  }

  override equals(other: Value): boolean {
    if (!isJavaMap(other) || other.size() !== this.size()) return false;
    return this.entries().every(({ key, value }) => other.containsKey(key) && equals(value, other.get(key)));
  }

  override hashCode(): number {
    return this.entrySet().hashCode();
  }

  override toString(): string {
    const text = (part: Value): string => (part === this ? '(this Map)' : javaText(part));
    const texts = this.entries().map(({ key, value }) => `${text(key)}=${text(value)}`);
    return `{${texts.join(', ')}}`;
  }
}

export class UnmodifiableMap extends AbstractMap {
  static {
    implement(this, 'java.util.Collections$UnmodifiableMap', 'Map Serializable');
  }

  readonly version = 0;

  constructor(private readonly source: JavaMap) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  find(key: Value): Entry | undefined {
    return this.source.containsKey(key) ? new ImmutableEntry(key, this.source.get(key)) : undefined;
  }

  inOrder(): Entry[] {
    return toArray(this.source).map((entry) => ImmutableEntry.copyOf(entry));
  }
}

declareClass('java.util.AbstractSet', 'AbstractCollection Set');

const keyOf = ({ key }: Entry): Value => key;
const valueOf = ({ value }: Entry): Value => value;
const itself = (entry: Entry): Value => entry;

class Values<Backing extends AbstractMap = AbstractMap> extends AbstractCollection {
  static {
    implement(this, 'java.util.HashMap$Values', 'AbstractCollection');
  }

  constructor(readonly map: Backing) {
    super();
  }

  size(): number {
    return this.map.size();
  }

  iterator(): JavaIterator {
    return this.map.walk(valueOf);
  }

  clear(): void {
    this.map.clear();
  }
}

export class KeySet<Backing extends AbstractMap = AbstractMap> extends Values<Backing> {
  static {
    implement(this, 'java.util.HashMap$KeySet', 'AbstractSet');
  }

  override iterator(): JavaIterator {
    return this.map.walk(keyOf);
  }

  override contains(key: Value): boolean {
    return this.map.containsKey(key);
  }

  remove(key: Value): boolean {
    const entry = this.map.find(key);
    if (entry) this.map.discard(entry);
    return entry !== undefined;
  }
}

/** A set of its own, kept as the keys of a map. */
export class MapBackedSet<Backing extends AbstractMap = AbstractMap> extends KeySet<Backing> {
  static {
    implement(this, 'java.util.Collections$SetFromMap', 'AbstractSet Serializable');
  }

  add(item: Value): boolean {
    return this.map.put(item, true) === null;
  }

  addAll(items: Value): boolean {
    return toArray(items).filter((item) => this.add(item)).length > 0;
  }
}

class EntrySet extends Values {
  static {
    implement(this, 'java.util.HashMap$EntrySet', 'AbstractSet');
  }

  override iterator(): JavaIterator {
    return this.map.walk(itself);
  }

  override contains(entry: Value): boolean {
    return isMapEntry(entry) && this.map.find(entry.getKey())?.equals(entry) === true;
  }
}

/** The entries of a Clojure map, which stay its own two-item vectors. */
class PersistentEntrySet extends AbstractCollection {
  static {
    implement(this, 'clojure.lang.APersistentMap$EntrySet', 'AbstractSet');
  }

  constructor(private readonly map: APersistentMap) {
    super();
  }

  size(): number {
    return this.map.count();
  }

  iterator(): JavaIterator {
    return this.map.iterator();
  }
}

const asAbstractMap = (map: JavaMap): AbstractMap => (map instanceof AbstractMap ? map : new UnmodifiableMap(map));

/** Sets the value that `compute` or its kin gave, where nil removes the key. */
function settle(map: JavaMap, key: Value, value: Value): Value {
  if (value === null) asAbstractMap(map).remove(key);
  else asAbstractMap(map).put(key, value, true);
  return value;
}

const holds = (map: JavaMap, key: Value, value: Value): boolean => map.containsKey(key) && equals(map.get(key), value);

provide('Map', () => ({
  methods: {
    ...forwarded('size()', 'get(Object)', 'containsKey(Object)'),
    'entrySet()': (map: JavaMap) => (map instanceof APersistentMap ? new PersistentEntrySet(map) : map.entrySet()),
    'remove(Object, Object)': (map: JavaMap, key: Value, value: Value) =>
      holds(map, key, value) && (invokeMethod(map, 'remove', key), true),
    'replace(Object, Object, Object)': (map: JavaMap, key: Value, old: Value, value: Value) =>
      holds(map, key, old) && (invokeMethod(map, 'put', key, value), true),
    ...overridable({
      ...overloaded(['put(Object, Object)', 'putAll(Map)', 'remove(Object)', 'clear()'], refuseChange),
      'isEmpty()': (map: JavaMap) => map.size() === 0,
      'keySet()': (map: JavaMap) => asAbstractMap(map).keySet(),
      'values()': (map: JavaMap) => new Values(asAbstractMap(map)),
      'containsValue(Object)': (map: JavaMap, value: Value) => new Values(asAbstractMap(map)).contains(value),
      'getOrDefault(Object, Object)': (map: JavaMap, key: Value, fallback: Value) =>
        map.containsKey(key) ? map.get(key) : fallback,
      'putIfAbsent(Object, Object)': (map: JavaMap, key: Value, value: Value) =>
        map.get(key) ?? asAbstractMap(map).put(key, value),
      'replace(Object, Object)': (map: JavaMap, key: Value, value: Value) =>
        map.containsKey(key) ? asAbstractMap(map).put(key, value) : null,
      'computeIfAbsent(Object, Function)': (map: JavaMap, key: Value, f: Value) =>
        map.get(key) ?? settle(map, key, callerOf(f, 'apply')(key)),
      'computeIfPresent(Object, BiFunction)': (map: JavaMap, key: Value, f: Value) =>
        map.get(key) === null ? null : settle(map, key, callerOf(f, 'apply')(key, map.get(key))),
      'compute(Object, BiFunction)': (map: JavaMap, key: Value, f: Value) =>
        settle(map, key, callerOf(f, 'apply')(key, map.get(key))),
      'merge(Object, Object, BiFunction)': (map: JavaMap, key: Value, value: Value, f: Value) => {
        if (value === null) throw nullPointer();
        const old = map.get(key);
        return settle(map, key, old === null ? value : callerOf(f, 'apply')(old, value));
      },
      'forEach(BiConsumer)': (map: JavaMap, consumer: Value) => forEachEntry(map, callerOf(consumer, 'accept')),
      'replaceAll(BiFunction)': (map: JavaMap, f: Value) => {
        for (const entry of asAbstractMap(map).entries()) entry.setValue(callerOf(f, 'apply')(entry.key, entry.value));
      },
    }),
  },
}));

function entryOrder(part: (entry: JavaMapEntry) => Value): (comparator?: Value) => Value {
  return (comparator = null) =>
    functional('Comparator', (a, b) => comparisonOrNatural(comparator)(part(asMapEntry(a)), part(asMapEntry(b))));
}

provide('Map$Entry', () => ({
  methods: { ...forwarded('getKey()', 'getValue()'), ...overridable({ 'setValue(Object)': refuseChange }) },
  staticMethods: {
    ...overloaded(
      ['comparingByKey()', 'comparingByKey(Comparator)'],
      entryOrder((entry) => entry.getKey()),
    ),
    ...overloaded(
      ['comparingByValue()', 'comparingByValue(Comparator)'],
      entryOrder((entry) => entry.getValue()),
    ),
  },
}));

for (const Kind of [Entry, ImmutableEntry]) {
  provide(Kind.prototype.javaClass, () => ({
    constructors: {
      '(Object, Object)': (key: Value, value: Value) => new Kind(key, value),
      '(Map$Entry)': (entry: JavaMapEntry) => new Kind(entry.getKey(), entry.getValue()),
    },
  }));
}
