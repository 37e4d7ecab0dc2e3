import {
  applyTo,
  asFn,
  classOf,
  conj,
  contains,
  CORE,
  EMPTY_HASH_MAP,
  EMPTY_MAP,
  EMPTY_SET,
  equiv,
  type Fn,
  forEachEntry,
  get,
  type IDeref,
  illegalArgument,
  illegalState,
  implement,
  type IPersistentMap,
  type ISeq,
  isVector,
  JavaClass,
  JavaObject,
  keyword,
  Keyword,
  keywordMap,
  metaOf,
  preview,
  program,
  type Slot,
  textOf,
  toArray,
  type Value,
  vectorOf,
  withoutPreemption,
} from '..';

const PARENTS = keyword('parents');
const ANCESTORS = keyword('ancestors');
const TYPE = keyword('type');

export function emptyHierarchy(): IPersistentMap {
  return keywordMap({ parents: EMPTY_MAP, descendants: EMPTY_MAP, ancestors: EMPTY_MAP });
}

export const GLOBAL_HIERARCHY = CORE.intern('global-hierarchy').bindRoot(emptyHierarchy());

export function isa(hierarchy: Value, child: Value, parent: Value): boolean {
  const derives = (tag: Value): boolean => contains(get(get(hierarchy, ANCESTORS), tag), parent);
  if (equiv(child, parent) || derives(child)) return true;
  if (child instanceof JavaClass) {
    return (parent instanceof JavaClass && parent.isAssignableFrom(child)) || [...child.lineage].some(derives);
  }
  if (!isVector(child) || !isVector(parent) || child.count() !== parent.count()) return false;
  return toArray(child).every((item, at) => isa(hierarchy, item, parent.nth(at)));
}

export function parentsOf(hierarchy: Value, tag: Value): Value[] {
  return [...(tag instanceof JavaClass ? tag.bases : []), ...toArray(get(get(hierarchy, PARENTS), tag))];
}

/** Gives what Clojure's `type` does: the `:type` of the metadata, or else the class. */
export function typeOf(value: Value): Value {
  return get(metaOf(value), TYPE) ?? (value === null ? null : classOf(value));
}

/**
 * Lists all that the value `isa?`, itself included. It gives null for an array class, or for more than `most` of them.
 */
function generalisations(hierarchy: Value, value: Value, most: number): Value[] | null {
  const withAncestors = (tag: Value): Value[] => [tag, ...toArray(get(get(hierarchy, ANCESTORS), tag))];
  if (value instanceof JavaClass)
    return value.componentType ? null : [...new Set([...value.lineage].flatMap(withAncestors))];
  if (!isVector(value)) return withAncestors(value);
  let prefixes: Value[][] = [[]];
  for (const item of toArray(value)) {
    const choices = generalisations(hierarchy, item, most);
    if (!choices || prefixes.length * choices.length > most) return null;
    prefixes = prefixes.flatMap((prefix) => choices.map((choice) => [...prefix, choice]));
  }
  return prefixes.map((items) => vectorOf(items));
}

type Table = 'methods' | 'preferences';

export class MultiFn extends JavaObject {
  static {
    implement(this, 'clojure.lang.MultiFn', 'AFn');
  }

  private methods: IPersistentMap = EMPTY_HASH_MAP;
  private preferences: IPersistentMap = EMPTY_HASH_MAP;
  /** Dispatch values that `===` compares have a faster cache than the rest. */
  private readonly cacheByIdentity = new Map<Value, Value>();
  private cache: IPersistentMap = EMPTY_MAP;
  private cachedHierarchy: Value = null;
  private readonly dispatch: Fn;

  constructor(
    readonly name: string,
    readonly dispatchFn: Value,
    readonly defaultDispatchValue: Value,
    readonly hierarchy: IDeref,
    /** This is the name of the namespace that defined the multimethod. */
    private readonly home: string | null = null,
  ) {
    super();
    this.dispatch = asFn(dispatchFn);
  }

  getMethodTable(): IPersistentMap {
    return this.methods;
  }

  getPreferTable(): IPersistentMap {
    return this.preferences;
  }

  addMethod(dispatchValue: Value, method: Value): this {
    return this.setEntry('methods', dispatchValue, method);
  }

  removeMethod(dispatchValue: Value): this {
    return this.setEntry('methods', dispatchValue, undefined);
  }

  reset(): this {
    for (const table of ['methods', 'preferences'] as const)
      forEachEntry(this[table], (key) => this.setEntry(table, key, undefined));
    this.methods = this.preferences = EMPTY_HASH_MAP;
    return this;
  }

  preferMethod(winner: Value, loser: Value): this {
    if (this.prefers(loser, winner)) {
      const conflict = `${textOf(loser)} is already preferred to ${textOf(winner)}`;
      throw illegalState(`Preference conflict in multimethod '${this.name}': ${conflict}`);
    }
    return this.setEntry('preferences', winner, conj(this.preferences.valAt(winner, EMPTY_SET), loser));
  }

  private entryOf(table: Table, key: Value): Value | undefined {
    return contains(this[table], key) ? this[table].valAt(key) : undefined;
  }

  private setEntry(table: Table, key: Value, value: Value | undefined): this {
    const before = this.entryOf(table, key);
    this[table] = value === undefined ? this[table].without(key) : this[table].assoc(key, value);
    program.observer?.changed(this.entrySlot(table, key), before);
    return this.forget();
  }

  private entrySlot(table: Table, key: Value): Slot<Value | undefined> {
    return {
      subject: this,
      key: `${table} ${preview(key, Infinity)}`,
      home: this.home,
      read: () => this.entryOf(table, key),
      write: (held) => void this.setEntry(table, key, held),
    };
  }

  getMethod(dispatchValue: Value): Value {
    if (this.cachedHierarchy !== this.hierarchy.deref()) this.forget();
    const byIdentity =
      typeof dispatchValue !== 'object' || dispatchValue instanceof Keyword || dispatchValue instanceof JavaClass;
    const cached = byIdentity ? this.cacheByIdentity.get(dispatchValue) : this.cache.valAt(dispatchValue);
    if (cached) return cached;
    return this.findAndCache(dispatchValue, byIdentity);
  }

  /** A method that another task added during the search would leave a stale answer in the cache. */
  private findAndCache(dispatchValue: Value, byIdentity: boolean): Value {
    return withoutPreemption(() => {
      const method = this.bestMethod(dispatchValue);
      if (byIdentity) this.cacheByIdentity.set(dispatchValue, method);
      else this.cache = this.cache.assoc(dispatchValue, method);
      return method;
    });
  }

  invoke(...args: Value[]): Value {
    const { dispatch } = this;
    return asFn(this.methodFor(dispatch(...args)))(...args);
  }

  applyTo(args: ISeq | null): Value {
    return applyTo(this.methodFor(applyTo(this.dispatchFn, args)), args);
  }

  private methodFor(dispatchValue: Value): Value {
    const method = this.getMethod(dispatchValue);
    if (method !== null) return method;
    const shown = dispatchValue === null ? 'null' : textOf(dispatchValue);
    throw illegalArgument(`No method in multimethod '${this.name}' for dispatch value: ${shown}`);
  }

  private forget(): this {
    this.cacheByIdentity.clear();
    this.cache = EMPTY_MAP;
    this.cachedHierarchy = this.hierarchy.deref();
    return this;
  }

  private prefers(winner: Value, loser: Value): boolean {
    const hierarchy = this.hierarchy.deref();
    return (
      contains(this.preferences.valAt(winner), loser) ||
      parentsOf(hierarchy, loser).some((parent) => this.prefers(winner, parent)) ||
      parentsOf(hierarchy, winner).some((parent) => this.prefers(parent, loser))
    );
  }

  /** Finds the matching methods in the order of the table, which decides what the message of an ambiguity names. */
  private scanFor(dispatchValue: Value): Value[] {
    const matches: Value[] = [];
    forEachEntry(this.methods, (key) => isa(this.cachedHierarchy, dispatchValue, key) && matches.push(key));
    return matches;
  }

  /** Looking up what the value derives from keeps the cost of a first call independent of the number of methods. */
  private bestMethod(dispatchValue: Value): Value {
    const hierarchy = this.cachedHierarchy;
    const beats = (a: Value, b: Value): boolean => this.prefers(a, b) || isa(hierarchy, a, b);
    const found = generalisations(hierarchy, dispatchValue, this.methods.count())?.filter((key) =>
      contains(this.methods, key),
    );
    const winners = found?.filter((key) => found.every((other) => beats(key, other))) ?? [];
    if (winners.length === 1) return this.methods.valAt(winners[0]);
    const matches = found?.length === 0 ? found : this.scanFor(dispatchValue);
    if (matches.length === 0) return this.methods.valAt(this.defaultDispatchValue);
    const best = matches.reduce((winner, match) => (beats(match, winner) ? match : winner));
    const rival = matches.find((match) => !beats(best, match));
    if (rival === undefined) return this.methods.valAt(best);
    const choice = `${textOf(dispatchValue)} -> ${textOf(rival)} and ${textOf(best)}`;
    throw illegalArgument(
      `Multiple methods in multimethod '${this.name}' match dispatch value: ${choice}, and neither is preferred`,
    );
  }
}
