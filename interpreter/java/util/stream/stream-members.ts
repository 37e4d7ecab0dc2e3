/** The operations of `Stream`, `IntStream`, `LongStream` and `DoubleStream`. */
import {
  add,
  cast,
  castError,
  classNamed,
  declareInterface,
  Double,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  type Implementation,
  JavaArray,
  JavaObject,
  type Long,
  type MemberTable,
  overloaded,
  provide,
  toArray,
  uncheckedInt,
  type Value,
} from '../../../values';
import { copyToArray } from '../collections/collection';
import { asCollector, sumOfDoubles } from './collectors';
import { callerOf, testOf } from '../function';
import { JavaHashSet } from '../collections/hash-sets';
import { fixedList } from '../collections/list';
import { BOXES, ITEM_KINDS, type ItemKind, Optional, requireNonNil } from '../optional';
import { extreme, sortInPlace } from '../collections/ordering';
import {
  allPulled,
  filtered,
  flattened,
  forEachPulled,
  iterated,
  limited,
  mapped,
  type Pull,
  pullFrom,
  takenWhile,
} from './pulls';
import { Stream, streamOf } from './stream';
import { SummaryStatistics } from './summary-statistics';

function checkedCount(count: Long): number {
  if (count < 0) throw illegalArgument(String(count));
  return Number(count);
}

const anyOf = (stream: Stream, holds: (item: Value) => boolean): boolean =>
  filtered(stream.take(), holds)() !== undefined;

/** The name of the one method of a function that returns this kind. */
const applier = (kind: ItemKind): string => (kind ? `applyAs${kind}` : 'apply');

function mapping(kind: ItemKind): Implementation {
  return (stream: Stream, f: Value) =>
    stream.through((items) => mapped(items, (item) => BOXES[kind](callerOf(f, applier(kind))(item))), kind);
}

function flatMapping(kind: ItemKind): Implementation {
  const contents = (inner: Value): Pull => (inner === null ? pullFrom([]) : cast(inner, Stream).take());
  return (stream: Stream, f: Value) =>
    stream.through((items) => flattened(items, (item) => contents(callerOf(f, 'apply')(item))), kind);
}

const sorted = (stream: Stream, order: Value = null): Stream =>
  stream.through((items) => pullFrom(sortInPlace(allPulled(items), order)));

function extremes(kind: ItemKind, parameter: string): Record<string, Implementation> {
  const by =
    (sign: number) =>
    (stream: Stream, order: Value = null) =>
      new Optional(extreme(allPulled(stream.take()), order, sign), kind);
  return { [`max(${parameter})`]: by(1), [`min(${parameter})`]: by(-1) };
}

function stages(kind: ItemKind): Record<string, Implementation> {
  return {
    [`map(${kind ? `${kind}UnaryOperator` : 'Function'})`]: mapping(kind),
    [`flatMap(${kind}Function)`]: flatMapping(kind),
    ...Object.fromEntries(
      ITEM_KINDS.filter((to) => to !== kind).map((to) => [
        `mapTo${to || 'Obj'}(${kind}${to && `To${to}`}Function)`,
        mapping(to),
      ]),
    ),
    [`filter(${kind}Predicate)`]: (stream: Stream, test: Value) =>
      stream.through((items) => filtered(items, testOf(test))),
    [`takeWhile(${kind}Predicate)`]: (stream: Stream, test: Value) =>
      stream.through((items) => takenWhile(items, testOf(test))),
    [`dropWhile(${kind}Predicate)`]: (stream: Stream, test: Value) => {
      let isKeeping = false;
      return stream.through((items) => filtered(items, (item) => (isKeeping ||= !testOf(test)(item))));
    },
    [`peek(${kind}Consumer)`]: (stream: Stream, consumer: Value) =>
      stream.through((items) => mapped(items, (item) => (callerOf(consumer, 'accept')(item), item))),
    'limit(long)': (stream: Stream, count: Long) => {
      const limit = checkedCount(count);
      return stream.through((items) => limited(items, limit));
    },
    'skip(long)': (stream: Stream, count: Long) => {
      let left = checkedCount(count);
      return stream.through((items) => filtered(items, () => left-- <= 0));
    },
    'distinct()': (stream: Stream) => {
      const seen = new JavaHashSet();
      return stream.through((items) => filtered(items, (item) => seen.add(item)));
    },
    'sorted()': sorted,
  };
}

function results(kind: ItemKind): Record<string, Implementation> {
  const combiner = (f: Value) => (a: Value, b: Value) => BOXES[kind](callerOf(f, applier(kind))(a, b));
  return {
    ...overloaded([`forEach(${kind}Consumer)`, `forEachOrdered(${kind}Consumer)`], (stream: Stream, consumer: Value) =>
      forEachPulled(stream.take(), (item) => callerOf(consumer, 'accept')(item)),
    ),
    [`reduce(${kind}BinaryOperator)`]: (stream: Stream, f: Value) => {
      const items = allPulled(stream.take());
      return new Optional(items.length === 0 ? null : items.reduce(combiner(f)), kind);
    },
    ...overloaded(
      [`reduce(Object, ${kind}BinaryOperator)`, 'reduce(Object, BiFunction, BinaryOperator)'],
      (stream: Stream, start: Value, f: Value) => allPulled(stream.take()).reduce(combiner(f), start),
    ),
    [`collect(Supplier, ${kind ? `Obj${kind}` : 'Bi'}Consumer, BiConsumer)`]: (
      stream: Stream,
      make: Value,
      gather: Value,
    ) => {
      const container = callerOf(make, 'get')();
      forEachPulled(stream.take(), (item) => callerOf(gather, 'accept')(container, item));
      return container;
    },
    'count()': (stream: Stream) => allPulled(stream.take()).length,
    [`anyMatch(${kind}Predicate)`]: (stream: Stream, test: Value) => anyOf(stream, testOf(test)),
    [`noneMatch(${kind}Predicate)`]: (stream: Stream, test: Value) => !anyOf(stream, testOf(test)),
    [`allMatch(${kind}Predicate)`]: (stream: Stream, test: Value) => !anyOf(stream, (item) => !testOf(test)(item)),
    ...overloaded(
      ['findFirst()', 'findAny()'],
      (stream: Stream) => new Optional(mapped(stream.take(), requireNonNil)(), kind),
    ),
    'toArray()': (stream: Stream) => JavaArray.of(classNamed(kind.toLowerCase() || 'Object'), allPulled(stream.take())),
    ...extremes(kind, kind ? '' : 'Comparator'),
  };
}

function sources(kind: ItemKind): Record<string, Implementation> {
  const box = BOXES[kind];
  const type = kind.toLowerCase() || 'Object';
  const series = (seed: Value, f: Value): Pull => iterated(box(seed), (item) => box(callerOf(f, applier(kind))(item)));
  return {
    'empty()': () => streamOf([], kind),
    'of(Object)': (item: Value) => streamOf([box(item)], kind),
    [`of(${type}[])`]: (items: Value) => streamOf(toArray(items).map(box), kind),
    [`iterate(Object, ${kind}UnaryOperator)`]: (seed: Value, f: Value) => streamOf(series(seed, f), kind),
    [`iterate(Object, ${kind}Predicate, ${kind}UnaryOperator)`]: (seed: Value, test: Value, f: Value) =>
      streamOf(takenWhile(series(seed, f), testOf(test)), kind),
    [`generate(${kind}Supplier)`]: (supplier: Value) => {
      const get = callerOf(supplier, kind ? `getAs${kind}` : 'get');
      return streamOf(() => box(get()), kind);
    },
    [`concat(${kind}Stream, ${kind}Stream)`]: (a: Stream, b: Stream) =>
      streamOf(
        flattened(pullFrom([a, b]), (part) => cast(part, Stream).take()),
        kind,
      ),
  };
}

function numericMembers(kind: ItemKind): MemberTable {
  const sum = (items: Value[]): Value => {
    if (kind === 'Double') return new Double(sumOfDoubles(items));
    const total = items.reduce((a, b) => add(a, b, 'wrap'), 0);
    return kind === 'Int' ? uncheckedInt(total) : total;
  };
  const range = (start: Long, end: Long, isClosed: boolean): Value => {
    const counted = iterated(start, (item) => add(item, 1, 'promote'));
    const count = Math.max(Number(BigInt(end) - BigInt(start)) + Number(isClosed), 0);
    return streamOf(mapped(limited(counted, count), BOXES[kind]), kind);
  };
  const as = (to: ItemKind) => (stream: Stream) => stream.through((items) => mapped(items, BOXES[to]), to);
  return {
    methods: {
      'sum()': (stream: Stream) => sum(allPulled(stream.take())),
      'average()': (stream: Stream) => {
        const items = allPulled(stream.take());
        return new Optional(items.length === 0 ? null : new Double(sumOfDoubles(items) / items.length), 'Double');
      },
      'summaryStatistics()': (stream: Stream) => new SummaryStatistics(kind, allPulled(stream.take())),
      'boxed()': as(''),
      'asLongStream()': as('Long'),
      'asDoubleStream()': as('Double'),
    },
    staticMethods:
      kind === 'Double'
        ? {}
        : {
            'range(long, long)': (start: Long, end: Long) => range(start, end, false),
            'rangeClosed(long, long)': (start: Long, end: Long) => range(start, end, true),
          },
  };
}

for (const kind of ITEM_KINDS) {
  const name = `java.util.stream.${kind}Stream`;
  provide(name, () => ({ methods: { ...stages(kind), ...results(kind) }, staticMethods: sources(kind) }));
  if (kind) provide(name, () => numericMembers(kind));
  provide(`java.util.Optional${kind}`, () => ({
    methods: { 'stream()': ({ value }: Optional) => streamOf(value === null ? [] : [value], kind) },
  }));
}

provide('java.util.stream.Stream', () => ({
  methods: {
    'sorted(Comparator)': sorted,
    'flatMapToInt(Function)': flatMapping('Int'),
    'flatMapToLong(Function)': flatMapping('Long'),
    'flatMapToDouble(Function)': flatMapping('Double'),
    'toList()': (stream: Stream) => fixedList(allPulled(stream.take())),
    'toArray(IntFunction)': (stream: Stream, make: Value) => {
      const items = allPulled(stream.take());
      const array = callerOf(make, 'apply')(items.length);
      if (!(array instanceof JavaArray)) throw castError(array, 'Object[]');
      return copyToArray(items, array);
    },
    'collect(Collector)': (stream: Stream, collector: Value) => asCollector(collector).gather(allPulled(stream.take())),
  },
  staticMethods: { 'ofNullable(Object)': (item: Value) => streamOf(item === null ? [] : [item]) },
}));

provide('BaseStream', () => ({
  methods: {
    ...forwarded('iterator()'),
    ...overloaded(['sequential()', 'parallel()', 'unordered()'], (stream: Stream) => stream),
    'onClose(Runnable)': (stream: Stream, action: Value) => (stream.closers.push(callerOf(action, 'run')), stream),
  },
}));

class StreamBuilder extends JavaObject {
  static {
    declareInterface('java.util.stream.Stream$Builder', 'Consumer');
    implement(this, 'java.util.stream.Streams$StreamBuilderImpl', 'java.util.stream.Stream$Builder');
  }

  private items: Value[] | null = [];

  private get openItems(): Value[] {
    if (this.items) return this.items;
    throw illegalState('The stream has been built');
  }

  accept(item: Value): void {
    this.openItems.push(item);
  }

  add(item: Value): this {
    this.accept(item);
    return this;
  }

  build(): Value {
    const items = this.openItems;
    this.items = null;
    return streamOf(items);
  }
}

provide('java.util.stream.Stream$Builder', () => ({ methods: forwarded('add(Object)', 'build()') }));
provide('java.util.stream.Stream', () => ({ staticMethods: { 'builder()': () => new StreamBuilder() } }));
