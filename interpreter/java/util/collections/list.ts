/** What all mutable lists share, the views of a list, and the members of `List`. */
import {
  declareInterface,
  equals,
  equiv,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  indexError,
  isCollection,
  isVector,
  type JavaIterator,
  type JavaList,
  JavaObject,
  overloaded,
  overridable,
  provide,
  SubVector,
  toArray,
  type Value,
  vectorOf,
} from '../../../values';
import { AbstractCollection, refuseChange } from './collection';
import { callerOf } from '../function';
import { concurrentChange, noSuchElement } from './iterators';
import { sortInPlace } from './ordering';

declareInterface('java.util.ListIterator', 'Iterator');

/** A subclass gives `size` and `itemAt`, and `store` and `splice` if it can change. They get valid indices. */
export abstract class AbstractList extends AbstractCollection implements JavaList {
  static {
    implement(this, 'java.util.AbstractList', 'AbstractCollection List');
  }

  abstract readonly version: number;

  abstract itemAt(index: number): Value;

  store(_index: number, _item: Value): void {
    refuseChange();
  }

  splice(_index: number, _count: number, _items: readonly Value[]): void {
    refuseChange();
  }

  protected checked(index: number): number {
    if (index >= 0 && index < this.size()) return index;
    throw this.outOfBounds(index);
  }

  protected outOfBounds(index: number): Value {
    return indexError(this, index, `Index ${index} out of bounds for length ${this.size()}`);
  }

  /** A place between items, or at either end. */
  checkedGap(index: number): number {
    if (index >= 0 && index <= this.size()) return index;
    throw indexError(this, index, `Index: ${index}, Size: ${this.size()}`);
  }

  get(index: number): Value {
    return this.itemAt(this.checked(index));
  }

  set(index: number, item: Value): Value {
    const old = this.get(index);
    this.store(index, item);
    return old;
  }

  add(item: Value): boolean {
    this.splice(this.size(), 0, [item]);
    return true;
  }

  insertAll(index: number, items: readonly Value[]): boolean {
    this.splice(this.checkedGap(index), 0, items);
    return items.length > 0;
  }

  removeAt(index: number): Value {
    const old = this.get(index);
    this.splice(index, 1, []);
    return old;
  }

  clear(): void {
    this.splice(0, this.size(), []);
  }

  /** Puts what `change` makes of the items in their place. */
  rewrite(change: (items: Value[]) => Value[]): void {
    change(toArray(this)).forEach((item, at) => this.store(at, item));
  }

  iterator(): JavaIterator {
    return new ListIterator(this, 0);
  }
}

class ListIterator extends JavaObject {
  static {
    implement(this, 'java.util.ArrayList$Itr', 'ListIterator');
  }

  private last = -1;
  private version: number;

  constructor(
    private readonly list: AbstractList,
    private at: number,
  ) {
    super();
    this.version = list.version;
  }

  hasNext(): boolean {
    return this.at !== this.list.size();
  }

  hasPrevious(): boolean {
    return this.at > 0;
  }

  nextIndex(): number {
    return this.at;
  }

  previousIndex(): number {
    return this.at - 1;
  }

  next(): Value {
    return this.visit(this.at, this.at + 1);
  }

  previous(): Value {
    return this.visit(this.at - 1, this.at - 1);
  }

  set(item: Value): void {
    this.list.store(this.lastVisited(), item);
  }

  add(item: Value): void {
    this.change(this.at, 0, [item]);
  }

  remove(): void {
    this.change(this.lastVisited(), 1, []);
  }

  private visit(index: number, after: number): Value {
    if (this.version !== this.list.version) throw concurrentChange();
    if (index < 0 || index >= this.list.size()) throw noSuchElement();
    this.at = after;
    return this.list.itemAt((this.last = index));
  }

  private lastVisited(): number {
    if (this.last < 0) throw illegalState(null);
    return this.last;
  }

  private change(index: number, count: number, items: Value[]): void {
    this.list.splice(index, count, items);
    this.at = index + items.length;
    this.last = -1;
    this.version = this.list.version;
  }
}

class SubList extends AbstractList {
  static {
    implement(this, 'java.util.ArrayList$SubList', 'AbstractList RandomAccess');
  }

  version: number;

  constructor(
    private readonly whole: AbstractList,
    private readonly start: number,
    private length: number,
  ) {
    super();
    this.version = whole.version;
  }

  size(): number {
    if (this.version !== this.whole.version) throw concurrentChange();
    return this.length;
  }

  itemAt(index: number): Value {
    return this.whole.itemAt(this.start + index);
  }

  override store(index: number, item: Value): void {
    this.whole.store(this.start + index, item);
  }

  override splice(index: number, count: number, items: readonly Value[]): void {
    this.whole.splice(this.start + index, count, items);
    this.length += items.length - count;
    this.version = this.whole.version;
  }
}

export class UnmodifiableList extends AbstractList {
  static {
    implement(this, 'java.util.Collections$UnmodifiableRandomAccessList', 'List RandomAccess Serializable');
  }

  readonly version = 0;

  constructor(private readonly source: JavaList) {
    super();
  }

  size(): number {
    return this.source.size();
  }

  itemAt(index: number): Value {
    return this.source.get(index);
  }
}

export const fixedList = (items: Value[]): UnmodifiableList => new UnmodifiableList(vectorOf(items));

/** Any list as one of ours, which refuses changes unless it was one already. */
export function asAbstractList(list: JavaList): AbstractList {
  return list instanceof AbstractList ? list : fixedList(toArray(list));
}

function subList(list: JavaList, from: number, to: number): Value {
  if (isVector(list)) return SubVector.of(list, from, to);
  if (from < 0) throw indexError(list, from, `fromIndex = ${from}`);
  if (to > list.size()) throw indexError(list, to, `toIndex = ${to}`);
  if (from > to) throw illegalArgument(`fromIndex(${from}) > toIndex(${to})`);
  return new SubList(asAbstractList(list), from, to - from);
}

/** Clojure's lists compare by `=`, and Java's by `equals`. */
function matcherFor(list: JavaList, wanted: Value): (item: Value) => boolean {
  const same = isCollection(list) ? equiv : equals;
  return (item) => same(wanted, item);
}

function indexOf(list: JavaList, wanted: Value): number {
  const isWanted = matcherFor(list, wanted);
  for (let at = 0, items = list.iterator(); items.hasNext(); at++) if (isWanted(items.next())) return at;
  return -1;
}

export function sortList(list: JavaList, comparator: Value = null): void {
  asAbstractList(list).rewrite((items) => sortInPlace(items, comparator));
}

provide('List', () => ({
  methods: {
    ...forwarded('get(int)'),
    ...overridable({
      'indexOf(Object)': indexOf,
      'lastIndexOf(Object)': (list: JavaList, wanted: Value) => toArray(list).findLastIndex(matcherFor(list, wanted)),
      'subList(int, int)': subList,
      ...overloaded(['listIterator()', 'listIterator(int)'], (list: JavaList, at: number = 0) => {
        const view = asAbstractList(list);
        return new ListIterator(view, view.checkedGap(at));
      }),
      ...overloaded(['set(int, Object)', 'add(int, Object)', 'addAll(int, Collection)', 'remove(int)'], refuseChange),
      'sort(Comparator?)': sortList,
      'replaceAll(UnaryOperator)': (list: JavaList, operator: Value) =>
        asAbstractList(list).rewrite((items) => items.map((item) => callerOf(operator, 'apply')(item))),
    }),
  },
}));

/** Every list of ours that can change needs these, since its JavaScript `add` takes no index. */
export const CHANGES_AT_INDEX = {
  'add(int, Object)': (list: AbstractList, index: number, item: Value) => void list.insertAll(index, [item]),
  'addAll(int, Collection)': (list: AbstractList, index: number, items: Value) => list.insertAll(index, toArray(items)),
  'remove(int)': (list: AbstractList, index: number) => list.removeAt(index),
};

provide('AbstractList', () => ({ methods: CHANGES_AT_INDEX }));

provide('ListIterator', () => ({
  methods: forwarded('hasPrevious()', 'previous()', 'nextIndex()', 'previousIndex()', 'set(Object)', 'add(Object)'),
}));
