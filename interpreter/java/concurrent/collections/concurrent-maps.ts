/** What makes the methods of `ConcurrentHashMap` and `ConcurrentSkipListMap` atomic, though they call the program's code. */
import {
  classNamed,
  currentTask,
  declareInterface,
  hashCode,
  illegalState,
  implement,
  type Implementation,
  invokeMethod,
  type JavaIterator,
  type JavaMap,
  nullPointer,
  overloaded,
  provide,
  type Task,
  type Value,
  WaitList,
  withoutPreemption,
} from '../../../values';
import { nameOf } from '../../lang/threads/wait-queues';
import { ConcurrentHashMap, ConcurrentKeySet } from '../../util/collections/hash-maps';
import { RemovingIterator } from '../../util/collections/iterators';
import type { AbstractMap, Entry } from '../../util/collections/maps';
import { sortedMapMethods, sortedSetMethods, TreeMap, TreeSet } from '../../util/collections/tree-maps';
import { callerOf } from '../../util/function';
import { wrappedMethods } from './synchronized-views';

/** A key whose value a task is computing. Readers go on meanwhile, and other writers of the key wait. */
interface Claim {
  readonly owner: Task;
  readonly waiters: WaitList;
}

/** By the key's hash, as the JVM locks a bin and not a key. */
const claimsByMap = new WeakMap<AbstractMap, Map<number, Claim>>();

/** Runs `change`, with no other task breaking in, once no task is computing the key's value. */
function whenUnclaimed<Result>(map: AbstractMap, key: Value, change: () => Result): Result {
  const claims = claimsByMap.get(map);
  if (claims?.size) {
    const hash = hashCode(key);
    for (let claim = claims.get(hash); claim; claim = claims.get(hash)) {
      if (claim.owner === currentTask()) throw illegalState('Recursive update');
      const awaited = claim;
      awaited.waiters.waitUninterruptibly(() => claims.get(hash) !== awaited);
    }
  }
  return withoutPreemption(change);
}

function compute(map: AbstractMap, key: Value, update: (old: Value) => Value): Value {
  const hash = hashCode(key);
  const claims = claimsByMap.get(map) ?? new Map<number, Claim>();
  claimsByMap.set(map, claims);
  const owner = currentTask();
  const waiters = new WaitList(
    () => `a key of ${nameOf(map, 'a concurrent map')}`,
    () => owner,
  );
  whenUnclaimed(map, key, () => claims.set(hash, { owner, waiters }));
  try {
    const value = update(withoutPreemption(() => map.get(key)));
    if (value === null) map.remove(key);
    else map.put(key, value, true);
    return value;
  } finally {
    claims.delete(hash);
    waiters.wakeAll();
  }
}

const KEYED_CHANGES = new Set(['put', 'putIfAbsent', 'remove', 'replace']);
const READS = new Set(['get', 'getOrDefault', 'containsKey']);

function atomicMethods(): Record<string, Implementation> {
  const inherited = wrappedMethods(classNamed('Map'), (method, name) => {
    if (READS.has(name)) return (map: Value, ...args: Value[]) => withoutPreemption(() => method.call(map, args));
    if (!KEYED_CHANGES.has(name)) return method.implementation;
    return (map: AbstractMap, ...args: Value[]) => whenUnclaimed(map, args[0], () => method.call(map, args));
  });
  return {
    ...inherited,
    'compute(Object, BiFunction)': (map: AbstractMap, key: Value, f: Value) =>
      compute(map, key, (old) => callerOf(f, 'apply')(key, old)),
    'computeIfAbsent(Object, Function)': (map: AbstractMap, key: Value, f: Value) =>
      withoutPreemption(() => map.get(key)) ?? compute(map, key, (old) => old ?? callerOf(f, 'apply')(key)),
    'computeIfPresent(Object, BiFunction)': (map: AbstractMap, key: Value, f: Value) =>
      compute(map, key, (old) => (old === null ? null : callerOf(f, 'apply')(key, old))),
    'merge(Object, Object, BiFunction)': (map: AbstractMap, key: Value, value: Value, f: Value) => {
      if (value === null) throw nullPointer();
      return compute(map, key, (old) => (old === null ? value : callerOf(f, 'apply')(old, value)));
    },
    'replaceAll(BiFunction)': (map: AbstractMap, f: Value) => {
      for (const { key } of map.entries())
        compute(map, key, (old) => (old === null ? null : callerOf(f, 'apply')(key, old)));
    },
  };
}

/** The bulk methods over one part of each entry. Their first argument says when to go parallel, which is never here. */
function bulkMethods(one: string, many: string, partsOf: (entry: Entry) => Value[]): Record<string, Implementation> {
  const arity = one === '' ? 'Bi' : '';
  const results = (map: AbstractMap, f: Value): Value[] =>
    map.entries().map((entry) => (f === null ? partsOf(entry)[0] : callerOf(f, 'apply')(...partsOf(entry))));
  const reduce = (map: AbstractMap, transformer: Value, reducer: Value): Value =>
    results(map, transformer).reduce(
      (a, b) => (a === null || b === null ? (a ?? b) : callerOf(reducer, 'apply')(a, b)),
      null,
    );
  return {
    [`forEach${one}(long, ${arity}Consumer)`]: (map: AbstractMap, _: Value, f: Value) => {
      for (const entry of map.entries()) callerOf(f, 'accept')(...partsOf(entry));
    },
    [`search${many}(long, ${arity}Function)`]: (map: AbstractMap, _: Value, f: Value) => {
      let found: Value = null;
      for (const entry of map.entries()) found ??= callerOf(f, 'apply')(...partsOf(entry));
      return found;
    },
    [`reduce${many}(long, ${arity}Function, BiFunction)`]: (
      map: AbstractMap,
      _: Value,
      transformer: Value,
      reducer: Value,
    ) => reduce(map, transformer, reducer),
    ...(one && {
      [`reduce${many}(long, BiFunction)`]: (map: AbstractMap, _: Value, reducer: Value) => reduce(map, null, reducer),
    }),
  };
}

provide('ConcurrentHashMap', () => ({
  constructors: { '(int, float, int)': (wanted: number, load: number) => new ConcurrentHashMap(wanted, load) },
  staticMethods: { 'newKeySet(int)': (wanted: number) => new ConcurrentKeySet(new ConcurrentHashMap(wanted)) },
  methods: {
    ...atomicMethods(),
    ...bulkMethods('', '', ({ key, value }) => [key, value]),
    ...bulkMethods('Key', 'Keys', ({ key }) => [key]),
    ...bulkMethods('Value', 'Values', ({ value }) => [value]),
    ...bulkMethods('Entry', 'Entries', (entry) => [entry]),
    'contains(Object)': (map: AbstractMap, value: Value) => invokeMethod(map, 'containsValue', value),
  },
}));

/** A tree serves as well as a skip list, since its changes are not preempted. */
class SkipListMap extends TreeMap {
  static {
    declareInterface('java.util.concurrent.ConcurrentNavigableMap', 'ConcurrentMap NavigableMap');
    implement(
      this,
      'java.util.concurrent.ConcurrentSkipListMap',
      'AbstractMap ConcurrentNavigableMap Cloneable Serializable',
    );
  }

  override find(key: Value): Entry | undefined {
    if (key === null) throw nullPointer();
    return withoutPreemption(() => super.find(key));
  }

  override put(key: Value, value: Value): Value {
    if (value === null) throw nullPointer();
    return withoutPreemption(() => super.put(key, value));
  }

  override remove(key: Value): Value {
    return withoutPreemption(() => super.remove(key));
  }

  override discard({ key }: Entry): void {
    withoutPreemption(() => {
      const entry = this.find(key);
      if (entry) super.discard(entry);
    });
  }

  override poll(isFirst: boolean): Entry | undefined {
    return withoutPreemption(() => super.poll(isFirst));
  }

  override neighbour(key: Value, isAfter: boolean, isInclusive: boolean): Entry | undefined {
    return withoutPreemption(() => super.neighbour(key, isAfter, isInclusive));
  }

  /** Each step looks for the next key afresh, so the map may change during the walk. */
  override *inOrder(): Iterable<Entry> {
    for (let entry = this.edge(true); entry; entry = this.neighbour(entry.key, true, false)) yield entry;
  }

  override walk(project: (entry: Entry) => Value): JavaIterator {
    return new RemovingIterator({ version: 0 }, this.inOrder(), project, (entry) => this.discard(entry));
  }
}

class SkipListSet extends TreeSet {
  static {
    implement(this, 'java.util.concurrent.ConcurrentSkipListSet', 'AbstractSet NavigableSet Cloneable Serializable');
  }
}

function copyMap(source: JavaMap): Value {
  const map = SkipListMap.orderedAs(source);
  map.putAll(source);
  return map;
}

function copySet(items: Value): Value {
  const set = new SkipListSet(SkipListMap.orderedAs(items));
  set.addAll(items);
  return set;
}

provide('ConcurrentSkipListMap', () => ({
  constructors: { ...overloaded(['()', '(Comparator?)'], (order?: Value) => SkipListMap.by(order)), '(Map)': copyMap },
  methods: { ...atomicMethods(), ...sortedMapMethods(), 'clone()': copyMap },
}));

provide('ConcurrentSkipListSet', () => ({
  constructors: {
    ...overloaded(['()', '(Comparator?)'], (order?: Value) => new SkipListSet(SkipListMap.by(order))),
    '(Collection)': copySet,
  },
  methods: { ...sortedSetMethods(), 'clone()': copySet },
}));
