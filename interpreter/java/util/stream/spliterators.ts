/** Spliterators, through which libraries make streams. A stream here is sequential, so none ever splits. */
import {
  count,
  declareClass,
  declareInterface,
  forwarded,
  implement,
  invokeMethod,
  isTruthy,
  type JavaIterable,
  type JavaIterator,
  JavaObject,
  type Long,
  overridable,
  provide,
  provideToSubclasses,
  PullIterator,
  toArray,
  toInt,
  type Value,
  vectorOf,
} from '../../../values';
import { callerOf } from '../function';
import type { Pull } from './pulls';
import { type Stream, streamOf } from './stream';

const CHARACTERISTICS = {
  DISTINCT: 1,
  SORTED: 4,
  ORDERED: 16,
  SIZED: 64,
  NONNULL: 256,
  IMMUTABLE: 1024,
  CONCURRENT: 4096,
  SUBSIZED: 16384,
};
const UNKNOWN_SIZE = 2n ** 63n - 1n;

const characteristicsOf = (items: Value): number => toInt(invokeMethod(items, 'characteristics'));

provide(declareInterface('java.util.Spliterator'), () => ({
  staticFields: CHARACTERISTICS,
  methods: {
    ...forwarded('tryAdvance(Consumer)', 'trySplit()', 'estimateSize()', 'characteristics()'),
    ...overridable({
      'hasCharacteristics(int)': (items: Value, flags: number) => (characteristicsOf(items) & flags) === flags,
      'getExactSizeIfKnown()': (items: Value) =>
        characteristicsOf(items) & CHARACTERISTICS.SIZED ? invokeMethod(items, 'estimateSize') : -1,
      'forEachRemaining(Consumer)': (items: Value, consumer: Value) => {
        while (isTruthy(invokeMethod(items, 'tryAdvance', consumer)));
      },
    }),
  },
}));

class IteratorSpliterator extends JavaObject {
  static {
    implement(this, 'java.util.Spliterators$IteratorSpliterator', 'Spliterator');
  }

  constructor(
    private readonly items: JavaIterator,
    private readonly flags = 0,
    private readonly size: Long = UNKNOWN_SIZE,
  ) {
    super();
  }

  tryAdvance(consumer: Value): boolean {
    if (!this.items.hasNext()) return false;
    callerOf(consumer, 'accept')(this.items.next());
    return true;
  }

  trySplit(): null {
    return null;
  }

  estimateSize(): Long {
    return this.size;
  }

  characteristics(): number {
    return this.size === UNKNOWN_SIZE ? this.flags : this.flags | CHARACTERISTICS.SIZED | CHARACTERISTICS.SUBSIZED;
  }
}

class AbstractSpliterator extends JavaObject {
  static {
    implement(this, 'java.util.Spliterators$AbstractSpliterator', 'Spliterator');
  }

  constructor(
    private readonly size: Long,
    private readonly flags: number,
  ) {
    super();
  }

  trySplit(): null {
    return null;
  }

  estimateSize(): Long {
    return this.size;
  }

  characteristics(): number {
    return this.flags & CHARACTERISTICS.SIZED ? this.flags | CHARACTERISTICS.SUBSIZED : this.flags;
  }
}

provideToSubclasses('Spliterators$AbstractSpliterator', {
  constructors: { '(long, int)': (size: Long, flags: number) => new AbstractSpliterator(size, flags) },
});

const ofCollection = (items: JavaIterable, flags = 0): Value =>
  new IteratorSpliterator(items.iterator(), flags, count(items));

provide(declareClass('java.util.Spliterators'), () => ({
  staticMethods: {
    'spliteratorUnknownSize(Iterator, int)': (items: JavaIterator, flags: number) =>
      new IteratorSpliterator(items, flags),
    'spliterator(Iterator, long, int)': (items: JavaIterator, size: Long, flags: number) =>
      new IteratorSpliterator(items, flags, size),
    'spliterator(Collection, int)': ofCollection,
    'spliterator(Object[], int)': (items: Value, flags: number) => ofCollection(vectorOf(toArray(items)), flags),
    'iterator(Spliterator)': (items: Value) => new PullIterator(pullFromSpliterator(items)),
    'emptySpliterator()': () => ofCollection(vectorOf([])),
  },
}));

provide('Iterable', () => ({
  methods: overridable({ 'spliterator()': (items: JavaIterable) => new IteratorSpliterator(items.iterator()) }),
}));
provide('Collection', () => ({ methods: overridable({ 'spliterator()': ofCollection }) }));

class Taker extends JavaObject {
  static {
    implement(this, 'java.util.stream.StreamSupport$Taker', 'Consumer');
  }

  item: Value = null;

  accept(item: Value): void {
    this.item = item;
  }
}

function pullFromSpliterator(items: Value): Pull {
  const taker = new Taker();
  return () => (isTruthy(invokeMethod(items, 'tryAdvance', taker)) ? taker.item : undefined);
}

provide(declareClass('java.util.stream.StreamSupport'), () => ({
  staticMethods: { 'stream(Spliterator, boolean)': (items: Value) => streamOf(pullFromSpliterator(items)) },
}));

provide('BaseStream', () => ({
  methods: { 'spliterator()': (stream: Stream) => new IteratorSpliterator(stream.iterator(), CHARACTERISTICS.ORDERED) },
}));
