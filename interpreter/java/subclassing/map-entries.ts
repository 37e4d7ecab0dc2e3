/** A library's own kind of map entry overrides `key` and `val`, often to find the value only when it is asked for. */
import { type IPersistentVector, MapEntry, provideToSubclasses, type Value, vector } from '../../values';

class ExtensibleEntry extends MapEntry {
  override getKey(): Value {
    return this.key();
  }

  override getValue(): Value {
    return this.val();
  }

  override itemAt(index: number): Value {
    return index === 0 ? this.key() : this.val();
  }

  override cons(item: Value): IPersistentVector {
    return vector(this.key(), this.val(), item);
  }

  override assocN(index: number, value: Value): IPersistentVector {
    return vector(this.key(), this.val()).assocN(index, value);
  }

  override pop(): IPersistentVector {
    return vector(this.key());
  }
}

provideToSubclasses('AMapEntry', { constructors: { '()': () => new ExtensibleEntry(null, null) } });
provideToSubclasses('MapEntry', {
  constructors: { '(Object, Object)': (key: Value, value: Value) => new ExtensibleEntry(key, value) },
});
