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
  preview,
  program,
  type Slot,
  toThrowable,
  type Value,
  type Var,
} from '..';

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

  /** The name of the namespace that it is a part of. Changes to what is part of none are not observed. */
  get home(): string | null {
    return null;
  }

  resetMeta(meta: IPersistentMap | null): IPersistentMap | null {
    const before = this.metadata;
    this.metadata = meta;
    if (program.observer && this.home !== null) program.observer.changed(this.metadataSlot(), before);
    return meta;
  }

  private metadataSlot(): Slot<AReference['metadata']> {
    return {
      subject: this,
      key: 'meta',
      home: this.home,
      read: () => this.meta(),
      write: (held) => void this.resetMeta(typeof held === 'function' ? held() : held),
    };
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
  /** The first var to have it as its root, if the program is observed. */
  holder: Var | null = null;
  /** Stands for the load that made it, if the program is observed. */
  readonly origin: object | null = program.observer ? program.observer.originOf(this) : null;

  abstract deref(): Value;

  override get home(): string | null {
    return this.holder?.home ?? null;
  }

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
    const before = this.getWatches().valAt(key);
    this.watches = this.getWatches().assoc(key, watch);
    if (program.observer && this.home !== null) program.observer.changed(this.watchSlot(key), before);
    return this;
  }

  private watchSlot(key: Value): Slot<Value> {
    return {
      subject: this,
      key: `watch ${preview(key, Infinity)}`,
      home: this.home,
      read: () => this.getWatches().valAt(key),
      write: (held) => (held === null ? this.removeWatch(key) : this.addWatch(key, held)),
    };
  }

  protected dropWatchesAndValidator(): void {
    this.watches = this.validator = null;
  }

  removeWatch(key: Value): this {
    this.watches = this.getWatches().without(key);
    return this;
  }

  notifyWatches(before: Value, after: Value): void {
    if (this.holder !== null || this.origin !== null) program.observer?.stateChanged(this, before);
    if (this.watches !== null) forEachEntry(this.watches, (key, watch) => asFn(watch)(key, this, before, after));
  }
}
