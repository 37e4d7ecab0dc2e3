/** Extending the abstract collections: a subclass gives a few methods, and inherits the rest in terms of those. */
import {
  asMapEntry,
  classOf,
  equals,
  exception,
  illegalState,
  invokeMethod,
  type JavaCollection,
  type JavaIterator,
  type JavaMapEntry,
  provideToSubclasses,
  toArray,
  toInt,
  type Value,
} from '../../values';
import { ArrayList } from '../util/collections/array-lists';
import { AbstractCollection, refuseChange, removeWhere } from '../util/collections/collection';
import { JavaHashMap } from '../util/collections/hash-maps';
import { itemsOf } from '../util/collections/iterators';
import { AbstractList } from '../util/collections/list';
import { AbstractMap, Entry } from '../util/collections/maps';
import '../util/collections/priority-queue';

function missing(target: NonNullable<Value>, name: string): never {
  throw exception('AbstractMethodError', `${classOf(target).name} does not define the method ${name}`);
}

class ExtensibleCollection extends AbstractCollection {
  size(): number {
    return missing(this, 'size');
  }

  iterator(): JavaIterator {
    return missing(this, 'iterator');
  }
}

for (const name of ['AbstractCollection', 'AbstractSet'])
  provideToSubclasses(`java.util.${name}`, { constructors: { '()': () => new ExtensibleCollection() } });

function addToQueue(queue: Value, item: Value): true {
  if (invokeMethod(queue, 'offer', item) === true) return true;
  throw illegalState('Queue full');
}

provideToSubclasses('java.util.AbstractQueue', {
  constructors: { '()': () => new ExtensibleCollection() },
  methods: {
    'add(Object)': addToQueue,
    'clear()': (queue: Value) => {
      while (invokeMethod(queue, 'poll') !== null);
    },
  },
});

class ExtensibleList extends AbstractList {
  version = 0;

  size(): number {
    return missing(this, 'size');
  }

  override get(_index: number): Value {
    return missing(this, 'get');
  }

  itemAt(index: number): Value {
    return this.get(index);
  }

  override store(index: number, item: Value): void {
    invokeMethod(this, 'set', index, item);
  }

  override splice(index: number, count: number, items: readonly Value[]): void {
    for (let left = count; left > 0; left--) invokeMethod(this, 'remove', index);
    items.forEach((item, at) => invokeMethod(this, 'add', index + at, item));
  }

  override set(): never {
    refuseChange();
  }

  override removeAt(): never {
    refuseChange();
  }
}

function insert(list: AbstractList, index: number, item: Value): void {
  if (list instanceof ExtensibleList) refuseChange();
  list.insertAll(index, [item]);
}

provideToSubclasses('java.util.AbstractList', {
  constructors: { '()': () => new ExtensibleList() },
  methods: {
    'add(int, Object)': insert,
    'removeRange(int, int)': (list: AbstractList, from: number, to: number) => list.splice(from, to - from, []),
  },
  fields: { modCount: (list: AbstractList) => list.version },
  fieldSetters: { modCount: (list: ExtensibleList, count: Value) => void (list.version = toInt(count)) },
});

/** The JDK's concrete collections do not go through the methods that a subclass overrides. */
provideToSubclasses('java.util.ArrayList', {
  methods: {
    'addAll(Collection)': (list: ArrayList, items: Value) => list.insertAll(list.size(), toArray(items)),
    'remove(Object)': (list: ArrayList, unwanted: Value) => {
      const index = toArray(list).findIndex((item) => equals(unwanted, item));
      if (index >= 0) list.removeAt(index);
      return index >= 0;
    },
    'set(int, Object)': replaceItem,
  },
});

function replaceItem(list: ArrayList, index: number, item: Value): Value {
  const old = ArrayList.prototype.get.call(list, index);
  list.store(index, item);
  return old;
}

provideToSubclasses('java.util.HashMap', {
  methods: {
    'putAll(Map)': (map: JavaHashMap, source: Value) => {
      for (const entry of toArray(source).map(asMapEntry))
        JavaHashMap.prototype.put.call(map, entry.getKey(), entry.getValue());
    },
  },
});

/** One of our entries that stands for one of a subclass's. */
class ForwardingEntry extends Entry {
  constructor(private readonly source: JavaMapEntry) {
    super(source.getKey(), source.getValue());
  }

  override setValue(value: Value): Value {
    this.value = value;
    return invokeMethod(this.source, 'setValue', value);
  }
}

class ExtensibleMap extends AbstractMap {
  readonly version = 0;

  override entrySet(): never {
    return missing(this, 'entrySet');
  }

  private get ownEntries(): JavaCollection {
    return this.entrySet();
  }

  size(): number {
    return this.ownEntries.size();
  }

  find(key: Value): Entry | undefined {
    return this.inOrder().find((entry) => equals(key, entry.key));
  }

  inOrder(): Entry[] {
    return Array.from(itemsOf(this.ownEntries), (entry) => new ForwardingEntry(asMapEntry(entry)));
  }

  override put(): never {
    refuseChange();
  }

  override discard({ key }: Entry): void {
    removeWhere(this.ownEntries, (entry) => equals(key, asMapEntry(entry).getKey()), 1);
  }

  override clear(): void {
    invokeMethod(this.ownEntries, 'clear');
  }
}

provideToSubclasses('java.util.AbstractMap', { constructors: { '()': () => new ExtensibleMap() } });

/** Whether nothing refers to such an object when its constructor returns, so that a copy can take its place. */
export const isMovable = (made: Value): boolean =>
  [ArrayList, JavaHashMap, ExtensibleCollection, ExtensibleList, ExtensibleMap].some((Kind) => made instanceof Kind);
