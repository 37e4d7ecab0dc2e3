/** `java.util.stream.Collectors`. */
import {
  add,
  asCharSequence,
  cast,
  classNamed,
  construct,
  declareClass,
  declareInterface,
  Double,
  illegalState,
  implement,
  type Implementation,
  invokeMethod,
  invokeStatic,
  JavaObject,
  overloaded,
  provide,
  textOf,
  toArray,
  toDouble,
  type Value,
  vectorOf,
} from '../../../values';
import { ArrayList } from '../collections/array-lists';
import { addAll } from '../collections/collection';
import { callerOf, testOf } from '../function';
import { JavaHashMap } from '../collections/hash-maps';
import { JavaHashSet } from '../collections/hash-sets';
import { AbstractMap, UnmodifiableMap } from '../collections/maps';
import { BOXES, ITEM_KINDS, Optional, requireNonNil } from '../optional';
import { SummaryStatistics } from './summary-statistics';
import { extreme } from '../collections/ordering';

/** Streams are sequential, so a collector is just a function of all the items. */
export class Collector extends JavaObject {
  static {
    declareInterface('java.util.stream.Collector');
    implement(this, 'java.util.stream.Collectors$CollectorImpl', 'Collector');
  }

  constructor(readonly gather: (items: Value[]) => Value) {
    super();
  }
}

/** Kahan's compensated sum, which is what Java's streams give. */
export function sumOfDoubles(items: readonly Value[]): number {
  let [sum, error, plain] = [0, 0, 0];
  for (const item of items.map(toDouble)) {
    const next = sum + (item - error);
    [sum, error, plain] = [next, next - sum - (item - error), plain + item];
  }
  return Number.isNaN(sum - error) ? plain : sum - error;
}

const toList = (): Collector => new Collector((items) => new ArrayList(items));
const applied = (f: Value, items: Value[], method = 'apply'): Value[] => items.map((item) => callerOf(f, method)(item));
const newMap = (supplier: Value): AbstractMap =>
  supplier ? cast(callerOf(supplier, 'get')(), AbstractMap) : new JavaHashMap();

const concurrentMap = (): Value => construct(classNamed('java.util.concurrent.ConcurrentHashMap'));

function into(make: () => Value): Collector {
  return new Collector((items) => {
    const collection = make();
    addAll(collection, vectorOf(items));
    return collection;
  });
}

function toMap(keyOf: Value, valueOf: Value, merge: Value = null, supplier: Value = null): Collector {
  return new Collector((items) => {
    const map = newMap(supplier);
    for (const item of items) {
      const [key, value] = [callerOf(keyOf, 'apply')(item), requireNonNil(callerOf(valueOf, 'apply')(item))];
      const old = merge === null ? map.put(key, value) : (invokeMethod(map, 'merge', key, value, merge), null);
      if (old === null) continue;
      throw illegalState(`Duplicate key ${textOf(key)} (attempted merging values ${textOf(old)} and ${textOf(value)})`);
    }
    return map;
  });
}

function groupingBy(keyOf: Value, supplier: Value, downstream: Collector): Collector {
  return new Collector((items) => {
    const map = newMap(supplier);
    const groups = new Map<Value, Value[]>();
    for (const item of items) {
      const key = requireNonNil(callerOf(keyOf, 'apply')(item), 'element cannot be mapped to a null key');
      // The map first holds the number of each group, so that it alone decides which keys are the same.
      if (!map.containsKey(key)) {
        map.put(key, groups.size, true);
        groups.set(groups.size, []);
      }
      groups.get(map.get(key))?.push(item);
    }
    for (const entry of map.entries()) entry.setValue(downstream.gather(groups.get(entry.value) ?? []));
    return map;
  });
}

function partitioningBy(predicate: Value, downstream = toList()): Collector {
  return new Collector((items) => {
    const answers = items.map((item) => testOf(predicate)(item));
    const map = new JavaHashMap();
    for (const side of [false, true]) map.put(side, downstream.gather(items.filter((_, at) => answers[at] === side)));
    return new UnmodifiableMap(map);
  });
}

function numericCollectors(): Record<string, Implementation> {
  const entries = ITEM_KINDS.slice(1).flatMap((kind) => {
    const of = (finish: (numbers: Value[]) => Value) => (f: Value) =>
      new Collector((items) => finish(applied(f, items, `applyAs${kind}`).map(BOXES[kind])));
    const sum = (numbers: Value[]): Value =>
      kind === 'Double'
        ? new Double(sumOfDoubles(numbers))
        : BOXES[kind](numbers.reduce((a, b) => add(a, b, 'wrap'), 0));
    return [
      [`summing${kind}(To${kind}Function)`, of(sum)],
      [`summarizing${kind}(To${kind}Function)`, of((numbers) => new SummaryStatistics(kind, numbers))],
      [
        `averaging${kind}(To${kind}Function)`,
        of((numbers) => new Double(sumOfDoubles(numbers) / (numbers.length || 1))),
      ],
    ];
  });
  return Object.fromEntries(entries);
}

const frozen = (type: string) => (): Collector =>
  new Collector((items) => invokeStatic(classNamed(type), 'copyOf', new ArrayList(items)));

provide(declareClass('java.util.stream.Collectors'), () => ({
  staticMethods: {
    'toList()': toList,
    'toSet()': () => into(() => new JavaHashSet()),
    'toUnmodifiableList()': frozen('List'),
    'toUnmodifiableSet()': frozen('Set'),
    'toCollection(Supplier)': (supplier: Value) => into(callerOf(supplier, 'get')),
    ...overloaded(
      ['', ', BinaryOperator', ', BinaryOperator, Supplier'].map((more) => `toMap(Function, Function${more})`),
      toMap,
    ),
    ...overloaded(
      ['joining()', 'joining(CharSequence)', 'joining(CharSequence, CharSequence, CharSequence)'],
      (separator: Value = '', prefix: Value = '', suffix: Value = '') =>
        new Collector(
          (items) => textOf(prefix) + items.map(asCharSequence).map(textOf).join(textOf(separator)) + textOf(suffix),
        ),
    ),
    'counting()': () => new Collector((items) => items.length),
    ...numericCollectors(),
    'maxBy(Comparator)': (order: Value) => new Collector((items) => new Optional(extreme(items, order, 1))),
    'minBy(Comparator)': (order: Value) => new Collector((items) => new Optional(extreme(items, order, -1))),
    'reducing(BinaryOperator)': (f: Value) =>
      new Collector(
        (items) => new Optional(items.length > 0 ? items.reduce((a, b) => callerOf(f, 'apply')(a, b)) : null),
      ),
    'reducing(Object, Function, BinaryOperator)': (start: Value, mapper: Value, f: Value) =>
      new Collector((items) => applied(mapper, items).reduce((a, b) => callerOf(f, 'apply')(a, b), start)),
    ...overloaded(
      ['', ', BinaryOperator', ', BinaryOperator, Supplier'].map(
        (more) => `toConcurrentMap(Function, Function${more})`,
      ),
      (keyOf: Value, valueOf: Value, merge?: Value, supplier: Value = concurrentMap) =>
        toMap(keyOf, valueOf, merge, supplier),
    ),
    'reducing(Object, BinaryOperator)': (start: Value, f: Value) =>
      new Collector((items) => items.reduce((a, b) => callerOf(f, 'apply')(a, b), start)),
    ...overloaded(
      ['groupingBy(Function)', 'groupingBy(Function, Collector)'],
      (keyOf: Value, downstream: Collector = toList()) => groupingBy(keyOf, null, downstream),
    ),
    'groupingBy(Function, Supplier, Collector)': groupingBy,
    ...overloaded(['partitioningBy(Predicate)', 'partitioningBy(Predicate, Collector)'], partitioningBy),
    'mapping(Function, Collector)': (f: Value, downstream: Collector) =>
      new Collector((items) => downstream.gather(applied(f, items))),
    'flatMapping(Function, Collector)': (f: Value, downstream: Collector) =>
      new Collector((items) =>
        downstream.gather(
          applied(f, items).flatMap((inner) => (inner === null ? [] : toArray(invokeMethod(inner, 'toArray')))),
        ),
      ),
    'teeing(Collector, Collector, BiFunction)': (a: Collector, b: Collector, merge: Value) =>
      new Collector((items) => callerOf(merge, 'apply')(a.gather([...items]), b.gather(items))),
    ...overloaded(
      ['toUnmodifiableMap(Function, Function)', 'toUnmodifiableMap(Function, Function, BinaryOperator)'],
      (keyOf: Value, valueOf: Value, merge?: Value) =>
        new Collector((items) => invokeStatic(classNamed('Map'), 'copyOf', toMap(keyOf, valueOf, merge).gather(items))),
    ),
    'filtering(Predicate, Collector)': (predicate: Value, downstream: Collector) =>
      new Collector((items) => downstream.gather(items.filter((item) => testOf(predicate)(item)))),
    'collectingAndThen(Collector, Function)': (collector: Collector, f: Value) =>
      new Collector((items) => callerOf(f, 'apply')(collector.gather(items))),
  },
}));

/** The combiner is for parallel streams, and so is never called. */
function collectorOf(supplier: Value, accumulator: Value, finisher: Value = null): Collector {
  return new Collector((items) => {
    const gathered = callerOf(supplier, 'get')();
    for (const item of items) callerOf(accumulator, 'accept')(gathered, item);
    return finisher === null ? gathered : callerOf(finisher, 'apply')(gathered);
  });
}

/** A program may implement the interface itself. */
export function asCollector(given: Value): Collector {
  if (given instanceof Collector) return given;
  const [supplier, accumulator, finisher] = ['supplier', 'accumulator', 'finisher'].map((part) =>
    invokeMethod(given, part),
  );
  return collectorOf(supplier, accumulator, finisher);
}

provide('java.util.stream.Collector', () => ({
  staticMethods: {
    'of(Supplier, BiConsumer, BinaryOperator, Object[])': (supplier: Value, accumulator: Value) =>
      collectorOf(supplier, accumulator),
    'of(Supplier, BiConsumer, BinaryOperator, Function, Object[])': (
      supplier: Value,
      accumulator: Value,
      _: Value,
      finisher: Value,
    ) => collectorOf(supplier, accumulator, finisher),
  },
}));
