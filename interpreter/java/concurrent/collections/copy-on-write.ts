/** `CopyOnWriteArrayList` and `CopyOnWriteArraySet`. The copy is made for each walk, which has the same effect. */
import {
  implement,
  type Implementation,
  type JavaArray,
  type JavaCollection,
  type JavaIterator,
  overloaded,
  provide,
  toArray,
  equals,
  type Value,
  withoutPreemption,
} from '../../../values';
import { ArrayList } from '../../util/collections/array-lists';
import { iteratorOver } from '../../util/collections/iterators';
import { CHANGES_AT_INDEX } from '../../util/collections/list';
import { testOf } from '../../util/function';

class CopyOnWriteArrayList extends ArrayList {
  static {
    implement(this, 'java.util.concurrent.CopyOnWriteArrayList', 'List RandomAccess Cloneable Serializable');
  }

  snapshot(): Value[] {
    return Array.from({ length: this.size() }, (_, at) => this.itemAt(at));
  }

  override iterator(): JavaIterator {
    return iteratorOver(this.snapshot());
  }

  addUnlessPresent(item: Value): boolean {
    return withoutPreemption(() => !this.contains(item) && super.add(item));
  }

  /** Gives whether it removed any. */
  removeMatches(isUnwanted: (item: Value) => boolean, limit = Infinity): boolean {
    return withoutPreemption(() => {
      const kept: Value[] = [];
      let removed = 0;
      for (const item of this.snapshot()) {
        if (removed < limit && isUnwanted(item)) removed++;
        else kept.push(item);
      }
      if (removed > 0) this.splice(0, this.size(), kept);
      return removed > 0;
    });
  }
}

class CopyOnWriteArraySet extends CopyOnWriteArrayList {
  static {
    implement(this, 'java.util.concurrent.CopyOnWriteArraySet', 'AbstractSet Serializable');
  }

  override add(item: Value): boolean {
    return this.addUnlessPresent(item);
  }
}

function addAllAbsent(list: CopyOnWriteArrayList, items: Value): number {
  let added = 0;
  for (const item of toArray(items)) if (list.addUnlessPresent(item)) added++;
  return added;
}

const REMOVING: Record<string, Implementation> = {
  'remove(Object)': (list: CopyOnWriteArrayList, unwanted: Value) =>
    list.removeMatches((item) => equals(unwanted, item), 1),
  'removeIf(Predicate)': (list: CopyOnWriteArrayList, predicate: Value) => list.removeMatches(testOf(predicate)),
  'removeAll(Collection)': (list: CopyOnWriteArrayList, unwanted: JavaCollection) =>
    list.removeMatches((item) => unwanted.contains(item)),
  'retainAll(Collection)': (list: CopyOnWriteArrayList, wanted: JavaCollection) =>
    list.removeMatches((item) => !wanted.contains(item)),
  'clear()': (list: CopyOnWriteArrayList) => void list.removeMatches(() => true),
};

provide('CopyOnWriteArrayList', () => ({
  constructors: {
    ...overloaded(['()', '(Collection)'], (items: Value = null) => new CopyOnWriteArrayList(toArray(items))),
    '(Object[])': (items: JavaArray) => new CopyOnWriteArrayList(items.toValues()),
  },
  methods: {
    ...REMOVING,
    ...CHANGES_AT_INDEX,
    'clone()': (list: CopyOnWriteArrayList) => new CopyOnWriteArrayList(list.snapshot()),
    'addIfAbsent(Object)': (list: CopyOnWriteArrayList, item: Value) => list.addUnlessPresent(item),
    'addAllAbsent(Collection)': addAllAbsent,
  },
}));

provide('CopyOnWriteArraySet', () => ({
  constructors: overloaded(['()', '(Collection)'], (items: Value = null) => {
    const set = new CopyOnWriteArraySet();
    addAllAbsent(set, items);
    return set;
  }),
  methods: {
    ...REMOVING,
    'addAll(Collection)': (set: CopyOnWriteArraySet, items: Value) => addAllAbsent(set, items) > 0,
  },
}));
