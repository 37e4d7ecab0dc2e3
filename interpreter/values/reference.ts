import {
  asFn,
  EMPTY_HASH_MAP,
  exception,
  forEachEntry,
  illegalState,
  implement,
  type IPersistentMap,
  isInstance,
  isTruthy,
  JavaObject,
  classNamed,
  toThrowable,
  type Value,
} from '.';

/** An identity whose metadata can change. */
export abstract class AReference extends JavaObject {
  static {
    implement(this, 'clojure.lang.AReference', 'IReference');
  }

  /** A function stands for metadata that is made when it is first wanted. */
  protected metadata: IPersistentMap | null | (() => IPersistentMap) = null;

  meta(): IPersistentMap | null {
    if (typeof this.metadata === 'function') this.metadata = this.metadata();
    return this.metadata;
  }

  resetMeta(meta: IPersistentMap | null): IPersistentMap | null {
    return (this.metadata = meta);
  }

  describeLater(make: () => IPersistentMap): void {
    this.metadata = make;
  }
}

/** An identity with a value, a validator and watches: a var, atom, ref or agent. */
export abstract class ARef extends AReference {
  static {
    implement(this, 'clojure.lang.ARef', 'AReference IRef');
  }

  private validator: Value = null;
  private watches: IPersistentMap | null = null;

  abstract deref(): Value;

  validate(value: Value, validator = this.validator): void {
    if (validator === null) return;
    let isValid: boolean;
    try {
      isValid = isTruthy(asFn(validator)(value));
    } catch (caught) {
      const error = toThrowable(caught);
      if (isInstance(classNamed('RuntimeException'), error) || isInstance(classNamed('Error'), error)) throw error;
      throw exception('IllegalStateException', 'Invalid reference state', error);
    }
    if (!isValid) throw illegalState('Invalid reference state');
  }

  getValidator(): Value {
    return this.validator;
  }

  setValidator(validator: Value): void {
    this.validate(this.deref(), validator);
    this.validator = validator;
  }

  getWatches(): IPersistentMap {
    return this.watches ?? EMPTY_HASH_MAP;
  }

  addWatch(key: Value, watch: Value): this {
    this.watches = this.getWatches().assoc(key, watch);
    return this;
  }

  removeWatch(key: Value): this {
    this.watches = this.getWatches().without(key);
    return this;
  }

  notifyWatches(before: Value, after: Value): void {
    if (this.watches !== null) forEachEntry(this.watches, (key, watch) => asFn(watch)(key, this, before, after));
  }
}
