/** What `Collection`, `Set`, `Queue` and `Deque` give to all that implement them, Clojure's collections included. */
import {
  declareInterface,
  equals,
  forwarded,
  hashCode,
  implement,
  type Implementation,
  invokeMethod,
  isJavaList,
  isJavaSet,
  JavaArray,
  type JavaCollection,
  type JavaIterator,
  JavaObject,
  listHashCode,
  objectArray,
  overloaded,
  overridable,
  provide,
  tick,
  toArray,
  unsupported,
  type Value,
} from '../../../values';
import { javaText } from '../../lang/object';
import { callerOf, testOf } from '../function';
import { itemsOf, iteratorOver, noSuchElement } from './iterators';
import { pullFromJava } from '../stream/pulls';
import { streamOf } from '../stream/stream';

declareInterface('java.util.Queue', 'Collection');
declareInterface('java.util.Deque', 'Queue');

/** Its equality and hash are those of a list or a set if its Java class is one, and otherwise its identity. */
export abstract class AbstractCollection extends JavaObject implements JavaCollection {
  static {
    implement(this, 'java.util.AbstractCollection', 'Collection');
  }

  abstract size(): number;
  abstract iterator(): JavaIterator;

  isEmpty(): boolean {
    return this.size() === 0;
  }

  contains(wanted: Value): boolean {
    for (const items = this.iterator(); items.hasNext(); tick()) if (equals(wanted, items.next())) return true;
    return false;
  }

  override equals(other: Value): boolean {
    if (isJavaSet(this) && isJavaSet(other)) return other.size() === this.size() && containsAll(this, other);
    if (!isJavaList(this) || !isJavaList(other)) return super.equals(other);
    const theirs = other.iterator();
    return toArray(this).every((item) => theirs.hasNext() && equals(item, theirs.next())) && !theirs.hasNext();
  }

  override hashCode(): number {
    if (isJavaList(this)) return listHashCode(this);
    if (!isJavaSet(this)) return super.hashCode();
    return toArray(this).reduce<number>((sum, item) => (sum + hashCode(item)) | 0, 0);
  }

  override toString(): string {
    const texts = toArray(this).map((item) => (item === this ? '(this Collection)' : javaText(item)));
    return `[${texts.join(', ')}]`;
  }
}

/** Shows another collection, and refuses every change. */
export class UnmodifiableCollection extends AbstractCollection {
  static {
    implement(this, 'java.util.Collections$UnmodifiableCollection', 'Collection Serializable');
  }

  constructor(private readonly source: JavaCollection) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  iterator(): JavaIterator {
    return iteratorOver(itemsOf(this.source));
  }

  override contains(item: Value): boolean {
    return this.source.contains(item);
  }
}

export class UnmodifiableSet extends UnmodifiableCollection {
  static {
    implement(this, 'java.util.Collections$UnmodifiableSet', 'Collections$UnmodifiableCollection Set');
  }
}

export function refuseChange(): never {
  throw unsupported(null);
}

function containsAll(collection: JavaCollection, others: Value): boolean {
  return toArray(others).every((item) => collection.contains(item));
}

/** Removes up to `limit` items through the collection's iterator. True if it removed any. */
export function removeWhere(
  collection: JavaCollection,
  isUnwanted: (item: Value) => boolean,
  limit = Infinity,
): boolean {
  const iterator: JavaIterator & { remove?(): void } = collection.iterator();
  if (!iterator.remove) refuseChange();
  let removed = 0;
  while (removed < limit && iterator.hasNext()) {
    if (!isUnwanted(iterator.next())) continue;
    iterator.remove();
    removed++;
  }
  return removed > 0;
}

export function addAll(collection: Value, items: Value): boolean {
  return toArray(items).filter((item) => invokeMethod(collection, 'add', item) === true).length > 0;
}

export function copyToArray(items: Value[], target: JavaArray): JavaArray {
  if (target.length < items.length) return JavaArray.of(target.componentType, items);
  items.forEach((item, at) => target.set(at, item));
  if (target.length > items.length) target.set(items.length, null);
  return target;
}

provide('Collection', () => ({
  methods: {
    ...forwarded('size()', 'contains(Object)'),
    ...overridable({
      'isEmpty()': (items: JavaCollection) => !items.iterator().hasNext(),
      'containsAll(Collection)': containsAll,
      'toArray()': (items: Value) => objectArray(toArray(items)),
      'toArray(Object[])': (items: Value, target: JavaArray) => copyToArray(toArray(items), target),
      'toArray(IntFunction)': (items: Value, make: Value) => invokeMethod(items, 'toArray', callerOf(make, 'apply')(0)),
      ...overloaded(['stream()', 'parallelStream()'], (items: JavaCollection) =>
        streamOf(pullFromJava(items.iterator())),
      ),
      'add(Object)': refuseChange,
      'addAll(Collection)': addAll,
      'remove(Object)': (items: JavaCollection, unwanted: Value) =>
        removeWhere(items, (item) => equals(unwanted, item), 1),
      'removeAll(Collection)': (items: JavaCollection, unwanted: JavaCollection) =>
        removeWhere(items, (item) => unwanted.contains(item)),
      'retainAll(Collection)': (items: JavaCollection, wanted: JavaCollection) =>
        removeWhere(items, (item) => !wanted.contains(item)),
      'removeIf(Predicate)': (items: JavaCollection, predicate: Value) => removeWhere(items, testOf(predicate)),
      'clear()': (items: JavaCollection) => void removeWhere(items, () => true),
    }),
  },
}));

/** The form of a method that throws where the other gives nil for an empty queue. */
function insisting(method: string): Implementation {
  return (queue: JavaCollection) => {
    if (queue.size() === 0) throw noSuchElement();
    return invokeMethod(queue, method);
  };
}

provide('Queue', () => ({
  methods: {
    ...forwarded('offer(Object)', 'poll()', 'peek()'),
    'remove()': insisting('poll'),
    'element()': insisting('peek'),
  },
}));

provide('Deque', () => ({
  methods: {
    ...forwarded('addFirst(Object)', 'addLast(Object)', 'pollFirst()', 'pollLast()', 'peekFirst()', 'peekLast()'),
    ...forwarded('descendingIterator()'),
    'push(Object)': (deque: Value, item: Value) => invokeMethod(deque, 'addFirst', item),
    'offerFirst(Object)': (deque: Value, item: Value) => (invokeMethod(deque, 'addFirst', item), true),
    'offerLast(Object)': (deque: Value, item: Value) => (invokeMethod(deque, 'addLast', item), true),
    ...overloaded(['pop()', 'removeFirst()'], insisting('pollFirst')),
    'removeLast()': insisting('pollLast'),
    'getFirst()': insisting('peekFirst'),
    'getLast()': insisting('peekLast'),
    'removeLastOccurrence(Object)': (deque: JavaCollection, unwanted: Value) => {
      let before = toArray(deque).findLastIndex((item) => equals(unwanted, item));
      return before >= 0 && removeWhere(deque, () => before-- === 0, 1);
    },
    'removeFirstOccurrence(Object)': (deque: JavaCollection, unwanted: Value) =>
      removeWhere(deque, (item) => equals(unwanted, item), 1),
  },
}));
