/** What a `proxy` of `AbstractList`, `AbstractSet` or `AbstractMap` inherits: all else, from the few methods that it gives. */
import { classOf, count, equals, exception, implement, type JavaIterator, toArray, type Value } from '../../../values';
import { AbstractCollection } from './collection';
import { AbstractList } from './list';
import { AbstractMap, type Entry, ImmutableEntry } from './maps';

function missing(target: NonNullable<Value>, name: string): never {
  throw exception('AbstractMethodError', `${classOf(target).name} does not define the method ${name}`);
}

class ProxiedCollection extends AbstractCollection {
  size(): number {
    return missing(this, 'size');
  }

  iterator(): JavaIterator {
    return missing(this, 'iterator');
  }
}

class ProxiedSet extends ProxiedCollection {}

class ProxiedList extends AbstractList {
  readonly version = 0;

  size(): number {
    return missing(this, 'size');
  }

  override get(_index: number): Value {
    return missing(this, 'get');
  }

  itemAt(index: number): Value {
    return this.get(index);
  }
}

class ProxiedMap extends AbstractMap {
  readonly version = 0;

  override entrySet(): never {
    return missing(this, 'entrySet');
  }

  size(): number {
    return count(this.entrySet());
  }

  find(key: Value): Entry | undefined {
    return this.inOrder().find((entry) => equals(key, entry.key));
  }

  inOrder(): Entry[] {
    return toArray(this.entrySet()).map((entry) => ImmutableEntry.copyOf(entry));
  }
}

implement(ProxiedCollection, 'java.util.AbstractCollection');
implement(ProxiedSet, 'java.util.AbstractSet');
implement(ProxiedList, 'java.util.AbstractList');
implement(ProxiedMap, 'java.util.AbstractMap');
