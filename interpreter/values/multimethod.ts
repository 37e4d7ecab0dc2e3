import {
  applyTo,
  asFn,
  classOf,
  conj,
  contains,
  CORE,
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
  textOf,
  toArray,
  type Value,
} from '.';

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

/** Clojure's `type`. */
export function typeOf(value: Value): Value {
  return get(metaOf(value), TYPE) ?? (value === null ? null : classOf(value));
}

export class MultiFn extends JavaObject {
  static {
    implement(this, 'clojure.lang.MultiFn', 'AFn');
  }

  private methods: IPersistentMap = EMPTY_MAP;
  private preferences: IPersistentMap = EMPTY_MAP;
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
    this.methods = this.methods.assoc(dispatchValue, method);
    return this.forget();
  }

  removeMethod(dispatchValue: Value): this {
    this.methods = this.methods.without(dispatchValue);
    return this.forget();
  }

  reset(): this {
    this.methods = this.preferences = EMPTY_MAP;
    return this.forget();
  }

  preferMethod(winner: Value, loser: Value): this {
    if (this.prefers(loser, winner)) {
      const conflict = `${textOf(loser)} is already preferred to ${textOf(winner)}`;
      throw illegalState(`Preference conflict in multimethod '${this.name}': ${conflict}`);
    }
    this.preferences = this.preferences.assoc(winner, conj(this.preferences.valAt(winner, EMPTY_SET), loser));
    return this.forget();
  }

  getMethod(dispatchValue: Value): Value {
    if (this.cachedHierarchy !== this.hierarchy.deref()) this.forget();
    const byIdentity =
      typeof dispatchValue !== 'object' || dispatchValue instanceof Keyword || dispatchValue instanceof JavaClass;
    const cached = byIdentity ? this.cacheByIdentity.get(dispatchValue) : this.cache.valAt(dispatchValue);
    if (cached) return cached;
    const method = this.bestMethod(dispatchValue);
    if (byIdentity) this.cacheByIdentity.set(dispatchValue, method);
    else this.cache = this.cache.assoc(dispatchValue, method);
    return method;
  }

  invoke(...args: Value[]): Value {
    return asFn(this.methodFor(this.dispatch(...args)))(...args);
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

  private bestMethod(dispatchValue: Value): Value {
    const hierarchy = this.cachedHierarchy;
    const matches: Value[] = [];
    forEachEntry(this.methods, (key) => isa(hierarchy, dispatchValue, key) && matches.push(key));
    if (matches.length === 0) return this.methods.valAt(this.defaultDispatchValue);
    const beats = (a: Value, b: Value): boolean => this.prefers(a, b) || isa(hierarchy, a, b);
    const best = matches.reduce((winner, match) => (beats(match, winner) ? match : winner));
    const rival = matches.find((match) => !beats(best, match));
    if (rival === undefined) return this.methods.valAt(best);
    const choice = `${textOf(dispatchValue)} -> ${textOf(rival)} and ${textOf(best)}`;
    throw illegalArgument(
      `Multiple methods in multimethod '${this.name}' match dispatch value: ${choice}, and neither is preferred`,
    );
  }
}
