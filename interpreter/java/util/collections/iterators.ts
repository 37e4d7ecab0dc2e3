/** `Iterator`, `Enumeration` and `Iterable`, and their bridges to JavaScript's iterators. */
import {
  exception,
  forwarded,
  illegalState,
  implement,
  invokeMethod,
  isTruthy,
  type JavaIterable,
  type JavaIterator,
  JavaObject,
  overridable,
  provide,
  PullIterator,
  type Throwable,
  tick,
  unsupported,
  type Value,
} from '../../../values';
import { callerOf } from '../function';

export const noSuchElement = (message: string | null = null): Throwable => exception('NoSuchElementException', message);
export const concurrentChange = (): Throwable => exception('ConcurrentModificationException', null);

export function* drain(iterator: JavaIterator): Generator<Value> {
  for (; iterator.hasNext(); tick()) yield iterator.next();
}

export const itemsOf = (iterable: JavaIterable): Generator<Value> => drain(iterable.iterator());

export function iteratorOver(items: Iterable<Value>): PullIterator {
  const source = items[Symbol.iterator]();
  return new PullIterator(() => source.next().value);
}

/** Counts the changes to a collection's structure, by which an iterator sees one that it did not make. */
export interface Versioned {
  readonly version: number;
}

/** Walks a collection one item ahead, so that the latest can be removed. */
export class RemovingIterator<Item> extends JavaObject {
  static {
    implement(this, 'java.util.AbstractCollection$Itr', 'Iterator');
  }

  private readonly items: Iterator<Item, undefined>;
  private upcoming: Item | undefined;
  private latest: Item | undefined;
  private version: number;

  constructor(
    private readonly owner: Versioned,
    items: Iterable<Item>,
    private readonly project: (item: Item) => Value,
    private readonly discard: (item: Item) => unknown,
  ) {
    super();
    this.version = owner.version;
    this.items = items[Symbol.iterator]();
    this.upcoming = this.items.next().value;
  }

  hasNext(): boolean {
    return this.upcoming !== undefined;
  }

  next(): Value {
    if (this.version !== this.owner.version) throw concurrentChange();
    if (this.upcoming === undefined) throw noSuchElement();
    this.latest = this.upcoming;
    this.upcoming = this.items.next().value;
    return this.project(this.latest);
  }

  remove(): void {
    if (this.latest === undefined) throw illegalState(null);
    this.discard(this.latest);
    this.latest = undefined;
    this.version = this.owner.version;
  }
}

export class Enumeration extends JavaObject {
  static {
    implement(this, 'java.util.Collections$Enumeration', 'Enumeration');
  }

  constructor(private readonly source: JavaIterator) {
    super();
  }

  hasMoreElements(): boolean {
    return this.source.hasNext();
  }

  nextElement(): Value {
    return this.source.next();
  }
}

export function enumerationIterator(source: Value): PullIterator {
  return new PullIterator(() =>
    isTruthy(invokeMethod(source, 'hasMoreElements')) ? invokeMethod(source, 'nextElement') : undefined,
  );
}

function forEachRemaining(iterator: JavaIterator, consumer: Value): void {
  const accept = callerOf(consumer, 'accept');
  for (; iterator.hasNext(); tick()) accept(iterator.next());
}

provide('Iterator', () => ({
  methods: {
    ...forwarded('hasNext()', 'next()'),
    ...overridable({
      'remove()': () => {
        throw unsupported('remove');
      },
      'forEachRemaining(Consumer)': forEachRemaining,
    }),
  },
}));

provide('Enumeration', () => ({
  methods: { ...forwarded('hasMoreElements()', 'nextElement()'), 'asIterator()': enumerationIterator },
}));

provide('Iterable', () => ({
  methods: {
    ...forwarded('iterator()'),
    ...overridable({
      'forEach(Consumer)': (items: JavaIterable, consumer: Value) => forEachRemaining(items.iterator(), consumer),
    }),
  },
}));
