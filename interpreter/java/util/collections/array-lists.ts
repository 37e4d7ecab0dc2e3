/** `ArrayList`, `LinkedList`, `ArrayDeque`, `Vector` and `Stack`, which all keep their items in an array. */
import {
  declareClass,
  equals,
  exception,
  forwarded,
  illegalArgument,
  implement,
  indexError,
  type JavaArray,
  type JavaIterator,
  nullPointer,
  overloaded,
  provide,
  toArray,
  type Value,
} from '../../../values';
import { Enumeration, iteratorOver, noSuchElement } from './iterators';
import { AbstractList } from './list';

export class ArrayList extends AbstractList {
  static {
    implement(this, 'java.util.ArrayList', 'AbstractList List RandomAccess Cloneable Serializable');
  }

  version = 0;
  /** Unused slots at the front, which make changes at that end cheap. */
  private head = 0;

  constructor(private items: Value[] = []) {
    super();
  }

  size(): number {
    return this.items.length - this.head;
  }

  itemAt(index: number): Value {
    return this.items[this.head + index];
  }

  override get(index: number): Value {
    const { items, head } = this;
    if (index < 0 || head + index >= items.length) throw this.outOfBounds(index);
    return items[head + index];
  }

  override store(index: number, item: Value): void {
    this.items[this.head + index] = item;
  }

  override add(item: Value): boolean {
    this.version++;
    this.items.push(item);
    return true;
  }

  override removeAt(index: number): Value {
    const old = this.get(index);
    this.version++;
    if (this.head + index === this.items.length - 1) this.items.pop();
    else if (index === 0) this.dropFirst();
    else this.items.splice(this.head + index, 1);
    return old;
  }

  override clear(): void {
    this.version++;
    this.items = [];
    this.head = 0;
  }

  override splice(index: number, count: number, items: readonly Value[]): void {
    this.version++;
    if (count === 0 && items.length === 1 && this.head + index === this.items.length) this.items.push(items[0]);
    else if (index === 0 && count + items.length === 1) {
      if (count === 1) this.dropFirst();
      else this.prepend(items[0]);
    } else if (items.length <= 1) this.items.splice(this.head + index, count, ...items);
    else {
      const tail = this.items.splice(this.head + index).slice(count);
      for (const item of items.concat(tail)) this.items.push(item);
    }
  }

  private dropFirst(): void {
    this.items[this.head++] = null;
    if (this.head <= 2 * this.size() + 16) return;
    this.items = this.items.slice(this.head);
    this.head = 0;
  }

  private prepend(item: Value): void {
    if (this.head === 0) {
      const items: Value[] = [];
      while (items.length <= this.items.length) items.push(null);
      this.head = items.length;
      for (const old of this.items) items.push(old);
      this.items = items;
    }
    this.items[--this.head] = item;
  }
}

class LinkedList extends ArrayList {
  static {
    declareClass('java.util.AbstractSequentialList', 'AbstractList');
    implement(this, 'java.util.LinkedList', 'AbstractSequentialList List Deque Cloneable Serializable');
  }

  protected override outOfBounds(index: number): Value {
    return indexError(this, index, `Index: ${index}, Size: ${this.size()}`);
  }

  addFirst(item: Value): void {
    this.splice(0, 0, [item]);
  }

  addLast(item: Value): void {
    this.add(item);
  }

  offer(item: Value): boolean {
    return this.add(item);
  }

  peekFirst(): Value {
    return this.size() === 0 ? null : this.itemAt(0);
  }

  peekLast(): Value {
    return this.size() === 0 ? null : this.itemAt(this.size() - 1);
  }

  pollFirst(): Value {
    return this.size() === 0 ? null : this.removeAt(0);
  }

  pollLast(): Value {
    return this.size() === 0 ? null : this.removeAt(this.size() - 1);
  }

  peek(): Value {
    return this.peekFirst();
  }

  poll(): Value {
    return this.pollFirst();
  }

  descendingIterator(): JavaIterator {
    return iteratorOver(toArray(this).reverse());
  }
}

class ArrayDeque extends LinkedList {
  static {
    implement(this, 'java.util.ArrayDeque', 'AbstractCollection Deque Cloneable Serializable');
  }

  override add(item: Value): boolean {
    if (item === null) throw nullPointer();
    return super.add(item);
  }

  override addFirst(item: Value): void {
    if (item === null) throw nullPointer();
    super.addFirst(item);
  }
}

class Vector extends ArrayList {
  static {
    implement(this, 'java.util.Vector', 'AbstractList List RandomAccess Cloneable Serializable');
  }

  protected override outOfBounds(index: number): Value {
    return exception('ArrayIndexOutOfBoundsException', `Array index out of range: ${index}`);
  }
}

declareClass('java.util.EmptyStackException', 'RuntimeException');

class Stack extends Vector {
  static {
    implement(this, 'java.util.Stack', 'java.util.Vector');
  }

  push(item: Value): Value {
    this.add(item);
    return item;
  }

  peek(): Value {
    if (this.size() === 0) throw exception('EmptyStackException', null);
    return this.itemAt(this.size() - 1);
  }

  pop(): Value {
    this.peek();
    return this.removeAt(this.size() - 1);
  }

  empty(): boolean {
    return this.size() === 0;
  }

  search(wanted: Value): number {
    const index = toArray(this).findLastIndex((item) => equals(wanted, item));
    return index < 0 ? -1 : this.size() - index;
  }
}

for (const List of [ArrayList, LinkedList, ArrayDeque, Vector, Stack]) {
  const copy = (items: Value): Value => new List(toArray(items));
  provide(List.prototype.javaClass, () => ({
    constructors: {
      '()': () => new List(),
      '(int)': (capacity: number) => {
        if (capacity < 0) throw illegalArgument(`Illegal Capacity: ${capacity}`);
        return new List();
      },
      '(Collection)': copy,
    },
    methods: { 'clone()': copy },
  }));
}

/** A JavaScript array manages its own room. */
const capacityHints = overloaded(['ensureCapacity(int)', 'trimToSize()'], () => null);

function endOf(vector: Vector, index: number): Value {
  if (vector.size() === 0) throw noSuchElement();
  return vector.get(index);
}

/** The form of a method that throws where the other gives nil for an empty queue. */
function nonEmpty(deque: LinkedList): LinkedList {
  if (deque.size() === 0) throw noSuchElement();
  return deque;
}

for (const Deque of [LinkedList, ArrayDeque]) {
  provide(Deque.prototype.javaClass, () => ({
    methods: {
      'push(Object)': (deque: LinkedList, item: Value) => deque.addFirst(item),
      ...overloaded(['pop()', 'remove()', 'removeFirst()'], (deque: LinkedList) => nonEmpty(deque).pollFirst()),
      'removeLast()': (deque: LinkedList) => nonEmpty(deque).pollLast(),
      ...overloaded(['element()', 'getFirst()'], (deque: LinkedList) => nonEmpty(deque).peekFirst()),
      'getLast()': (deque: LinkedList) => nonEmpty(deque).peekLast(),
    },
  }));
}

provide('java.util.ArrayList', () => ({ methods: capacityHints }));
provide('java.util.Stack', () => ({
  methods: forwarded('push(Object)', 'pop()', 'peek()', 'empty()', 'search(Object)'),
}));
provide('java.util.Vector', () => ({
  methods: {
    ...capacityHints,
    'addElement(Object)': (vector: Vector, item: Value) => void vector.add(item),
    'elementAt(int)': (vector: Vector, index: number) => vector.get(index),
    'setElementAt(Object, int)': (vector: Vector, item: Value, index: number) => void vector.set(index, item),
    'insertElementAt(Object, int)': (vector: Vector, item: Value, index: number) =>
      void vector.insertAll(index, [item]),
    'removeElementAt(int)': (vector: Vector, index: number) => void vector.removeAt(index),
    'removeElement(Object)': (vector: Vector, item: Value) => {
      const at = toArray(vector).findIndex((other) => equals(item, other));
      if (at >= 0) vector.removeAt(at);
      return at >= 0;
    },
    'setSize(int)': (vector: Vector, size: number) => {
      if (size < 0) throw exception('ArrayIndexOutOfBoundsException', null);
      while (vector.size() > size) vector.removeAt(vector.size() - 1);
      while (vector.size() < size) vector.add(null);
    },
    'copyInto(Object[])': (vector: Vector, target: JavaArray) =>
      toArray(vector).forEach((item, at) => target.set(at, item)),
    'removeAllElements()': (vector: Vector) => vector.clear(),
    'firstElement()': (vector: Vector) => endOf(vector, 0),
    'lastElement()': (vector: Vector) => endOf(vector, vector.size() - 1),
    'elements()': (vector: Vector) => new Enumeration(vector.iterator()),
  },
}));
