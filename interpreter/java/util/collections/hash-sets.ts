/** `HashSet` and `LinkedHashSet`. */
import { implement, type JavaCollection, overloaded, provide, type Value } from '../../../values';
import { DEFAULT_CAPACITY, DEFAULT_LOAD, JavaHashMap, LinkedHashMap, SIZED } from './hash-maps';
import { MapBackedSet } from './maps';

export class JavaHashSet extends MapBackedSet {
  static {
    implement(this, 'java.util.HashSet', 'AbstractSet Set Cloneable Serializable');
  }

  constructor(map = new JavaHashMap()) {
    super(map);
  }
}

class LinkedHashSet extends JavaHashSet {
  static {
    implement(this, 'java.util.LinkedHashSet', 'java.util.HashSet Set Cloneable Serializable');
  }
}

for (const [Kind, Backing] of [
  [JavaHashSet, JavaHashMap],
  [LinkedHashSet, LinkedHashMap],
] as const) {
  const sized = (wanted?: number, load?: number): JavaHashSet => new Kind(new Backing(wanted, load));
  const copy = (items: JavaCollection): Value => {
    const set = sized(Math.max(items.size() / DEFAULT_LOAD + 1, DEFAULT_CAPACITY));
    set.addAll(items);
    return set;
  };
  provide(Kind.prototype.javaClass, () => ({
    constructors: { ...overloaded(SIZED, sized), '(Collection)': copy },
    methods: { 'clone()': copy },
  }));
}
