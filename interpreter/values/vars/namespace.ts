import {
  AReference,
  ERR,
  findClass,
  illegalArgument,
  illegalState,
  implement,
  isInLazyModules,
  type JavaClass,
  keywordMap,
  loadModulesFor,
  namesInLazyModules,
  mapSlot,
  noteDeclared,
  program,
  type Slot,
  symbol,
  Var,
  writeTo,
} from '..';

export type Mapping = Var | JavaClass;

const namespaces = new Map<string, Namespace>();
const setAside = new Map<string, Namespace>();

/** Clojure imports only these of `java.lang`, so a program may have a `Record` or a `Module` of its own. */
const FROM_JAVA_LANG = `AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException
  ArrayStoreException AssertionError Boolean Byte CharSequence Character Class ClassCastException
  ClassCircularityError ClassFormatError ClassLoader ClassNotFoundException CloneNotSupportedException Cloneable
  Comparable Deprecated Double Enum EnumConstantNotPresentException Error Exception ExceptionInInitializerError
  Float IllegalAccessError IllegalAccessException IllegalArgumentException IllegalMonitorStateException
  IllegalStateException IllegalThreadStateException IncompatibleClassChangeError IndexOutOfBoundsException
  InheritableThreadLocal InstantiationError InstantiationException Integer InternalError InterruptedException
  Iterable LinkageError Long Math NegativeArraySizeException NoClassDefFoundError NoSuchFieldError
  NoSuchFieldException NoSuchMethodError NoSuchMethodException NullPointerException Number NumberFormatException
  Object OutOfMemoryError Override Package Process ProcessBuilder Readable Runnable Runtime RuntimeException
  RuntimePermission SecurityException SecurityManager Short StackOverflowError StackTraceElement StrictMath String
  StringBuffer StringBuilder StringIndexOutOfBoundsException SuppressWarnings System Thread Thread$State
  Thread$UncaughtExceptionHandler ThreadDeath ThreadGroup ThreadLocal Throwable TypeNotPresentException
  UnknownError UnsatisfiedLinkError UnsupportedClassVersionError UnsupportedOperationException VerifyError
  VirtualMachineError Void`;

/** Every namespace knows these classes by their simple names. */
const IMPORTED_BY_DEFAULT = new Map([
  ...FROM_JAVA_LANG.split(/\s+/).map((name) => [name, `java.lang.${name}`] as const),
  ['BigInteger', 'java.math.BigInteger'],
  ['BigDecimal', 'java.math.BigDecimal'],
  ['Callable', 'java.util.concurrent.Callable'],
  ['Compiler', 'clojure.lang.Compiler'],
]);

export function defaultImport(name: string): JavaClass | null {
  const fullName = IMPORTED_BY_DEFAULT.get(name);
  return fullName === undefined ? null : findClass(fullName);
}

export class Namespace extends AReference {
  static {
    implement(this, 'clojure.lang.Namespace', 'AReference Serializable');
  }

  private readonly names = new Map<string, Mapping>();
  /** It grows whenever a name comes to mean something else. */
  version = 0;
  readonly aliases = new Map<string, Namespace>();
  /** Reload has removed these vars. The same var comes back with its name, so whoever holds it sees the new root. */
  private readonly retired = new Map<string, Var>();

  /**
   * A core var that a lazy module declares is mapped when it is first looked up, unless its name is in this set.
   * The set is null in a namespace that does not refer `clojure.core`.
   */
  private unwanted: Set<string> | null;

  /** A name that has been unmapped no longer stands for a class that is imported by default. */
  private readonly unimported = new Set<string>();

  constructor(readonly name: string) {
    super();
    this.unwanted = this.isCore ? new Set() : null;
  }

  override get home(): string {
    return this.name;
  }

  private get isCore(): boolean {
    return this.name === 'clojure.core';
  }

  /** This loads all of `clojure.core` that the namespace refers. */
  get mappings(): ReadonlyMap<string, Mapping> {
    if (this.unwanted) for (const name of namesInLazyModules('var')) this.mapped(name);
    return this.names;
  }

  /** Lists the classes that it knows with no import. */
  defaultImports(): [string, Mapping][] {
    return [...IMPORTED_BY_DEFAULT.keys()].flatMap((name): [string, Mapping][] => {
      const type = this.unimported.has(name) ? null : defaultImport(name);
      return type ? [[name, type]] : [];
    });
  }

  mappedNames(): string[] {
    return [...new Set([...namesInLazyModules('var').filter((name) => this.awaits(name)), ...this.names.keys()])];
  }

  /** Tells whether a lazy module declares a var of this name that the namespace would refer. */
  private awaits(name: string): boolean {
    if (!this.unwanted || this.unwanted.has(name)) return false;
    return this.isCore || !isInLazyModules('private var', name);
  }

  private mapped(name: string): Mapping | undefined {
    const found = this.names.get(name);
    if (found !== undefined || !this.awaits(name) || !loadModulesFor('var', name)) return found;
    const loaded = ensureNamespace('clojure.core').names.get(name);
    if (loaded) this.store(name, loaded);
    return loaded;
  }

  unmap(name: string): void {
    // Other namespaces keep a var that they refer from `clojure.core`, so they must map it before it goes.
    for (const namespace of this.isCore ? namespaces.values() : []) namespace.mapped(name);
    this.setMapping(name, undefined);
    this.unwanted?.add(name);
    this.unimported.add(name);
  }

  private store(name: string, mapping: Mapping | undefined): void {
    if (mapping) this.names.set(name, mapping);
    else this.names.delete(name);
    this.version++;
  }

  private setMapping(name: string, mapping: Mapping | undefined): void {
    const before = this.names.get(name);
    this.store(name, mapping);
    if (before !== mapping) program.observer?.changed(this.mappingSlot(name), before);
  }

  private mappingSlot(name: string): Slot<Mapping | undefined> {
    const write = (held: Mapping | undefined): void => {
      this.retire(name);
      if (held) this.store(name, held);
    };
    return { subject: this, key: `name ${name}`, home: this.name, read: () => this.names.get(name), write };
  }

  private retire(name: string): void {
    const mapping = this.names.get(name);
    if (mapping instanceof Var && mapping.namespace === this) this.retired.set(name, mapping);
    this.store(name, undefined);
  }

  /** Makes the namespace as empty as a new one. */
  clear(): this {
    for (const name of this.names.keys()) this.retire(name);
    this.aliases.clear();
    this.unimported.clear();
    this.unwanted = this.metadata = null;
    this.version++;
    return this;
  }

  /** The vars that have not come back lose their roots, so that code which still holds one fails. */
  dropRetired(): void {
    for (const gone of this.retired.values()) {
      gone.isDefonce = false;
      gone.renew();
    }
    this.retired.clear();
  }

  /** Drops the aliases and refers of what no longer exists, and imports the newest class of each imported name. */
  mendMappings(): void {
    for (const [alias, target] of this.aliases) if (namespaces.get(target.name) !== target) this.aliases.delete(alias);
    for (const [name, mapping] of this.names) {
      if (mapping instanceof Var) {
        if (namespaces.get(mapping.home ?? '')?.names.get(mapping.name) !== mapping) this.store(name, undefined);
      } else {
        this.store(name, findClass(mapping.name) ?? undefined);
      }
    }
  }

  lookup(name: string): Mapping | null {
    return this.mapped(name) ?? (this.unimported.has(name) ? null : defaultImport(name));
  }

  /** Finds the var of this name that the namespace owns, and ignores those that it refers. */
  findVar(name: string): Var | null {
    const found = this.mapped(name);
    return found instanceof Var && found.namespace === this ? found : null;
  }

  ownVars(): Var[] {
    const mappings = this.isCore ? this.mappings : this.names;
    return [...mappings.values()].filter((found): found is Var => found instanceof Var && found.namespace === this);
  }

  /** Refers the public vars of `source`, apart from those that are excluded. */
  referAll(source: Namespace, excluded: ReadonlySet<string>): void {
    // A core var that replaces a mapping must do so now, so its module is loaded.
    if (source.isCore) for (const name of this.names.keys()) source.mapped(name);
    const left = [...excluded];
    source.names.forEach((target, name) => {
      if (!(target instanceof Var) || target.namespace !== source || excluded.has(name)) return;
      if (target.isPrivate) left.push(name);
      // Each namespace gets hundreds of these mappings, and no observer needs to hear of them.
      else if (source.isCore && !this.names.has(name)) this.store(name, target);
      else this.refer(name, target);
    });
    if (source.isCore) this.unwanted = new Set(left.filter((name) => this.unwanted?.has(name) ?? true));
    this.version++;
  }

  intern(name: string): Var {
    const old = this.mapped(name);
    if (old instanceof Var && old.namespace === this) return old;
    const revived = this.retired.get(name);
    this.retired.delete(name);
    revived?.renew();
    const created = revived ?? new Var(this, name);
    created.describeLater(() => keywordMap({ name: symbol(name), ns: this }));
    this.remap(name, old, created);
    if (this.isCore) noteDeclared('var', name);
    return created;
  }

  refer(name: string, target: Var): void {
    this.remap(name, this.mapped(name), target);
  }

  /** A var that the namespace owns keeps its name. Any other mapping is replaced, with a warning. */
  private remap(name: string, old: Mapping | undefined, target: Var): void {
    if (old === target) return;
    if (old !== undefined) {
      const isKept = old instanceof Var && old.namespace === this && old.name === name;
      if (isKept && target.namespace?.name === 'clojure.core') return;
      const [was, now] = [old.toString(), target.toString()];
      const warning = isKept
        ? `REJECTED: attempt to replace interned var ${was} with ${now} in ${this.name}, you must ns-unmap first`
        : `WARNING: ${name} already refers to: ${was} in namespace: ${this.name}, being replaced by: ${now}`;
      writeTo(ERR.deref(), `${warning}\n`);
      if (isKept) return;
    }
    this.setMapping(name, target);
  }

  importClass(type: JavaClass): JavaClass {
    const name = type.name.slice(type.name.lastIndexOf('.') + 1);
    const old = this.lookup(name);
    if (old !== null && (old instanceof Var || old.name !== type.name)) {
      throw illegalState(`${name} already refers to: ${old.toString()} in namespace: ${this.name}`);
    }
    this.setMapping(name, type);
    return type;
  }

  addAlias(alias: string, target: Namespace): void {
    const old = this.aliases.get(alias);
    if (old && old !== target) {
      throw illegalState(`Alias ${alias} already exists in namespace ${this.name}, aliasing ${old.name}`);
    }
    this.aliases.set(alias, target);
    if (!old)
      program.observer?.changed(
        { ...mapSlot(this.aliases, alias, this.name), subject: this, key: `alias ${alias}` },
        old,
      );
  }

  /** Finds the namespace that the part of a symbol before its slash means here. */
  resolveNamespace(name: string): Namespace | null {
    const found = this.aliases.get(name) ?? findNamespace(name);
    if (found) program.observer?.used(found);
    return found;
  }

  override toString(): string {
    return this.name;
  }
}

const loadersOnFirstUse = new Map<string, () => void>();

/** Makes a namespace seem to be loaded already, at no cost until something looks for it. */
export function loadOnFirstUse(name: string, load: () => void): void {
  loadersOnFirstUse.set(name, load);
  noteDeclared('namespace', name);
}

export function findNamespace(name: string): Namespace | null {
  loadModulesFor('namespace', name);
  const load = loadersOnFirstUse.get(name);
  if (loadersOnFirstUse.delete(name)) load?.();
  return loadedNamespace(name);
}

/** Unlike `findNamespace`, this loads nothing. */
export function loadedNamespace(name: string): Namespace | null {
  return namespaces.get(name) ?? null;
}

export function ensureNamespace(name: string): Namespace {
  return namespaces.get(name) ?? addNamespace(setAside.get(name)?.clear() ?? new Namespace(name));
}

export function addNamespace(namespace: Namespace): Namespace {
  namespaces.set(namespace.name, namespace);
  program.observer?.namespaceAdded(namespace.name);
  return namespace;
}

/** Hides the namespace. When it is made again it is empty, yet the same object, so aliases of it stay right. */
export function setNamespaceAside(name: string): void {
  const found = removeNamespace(name);
  if (found) setAside.set(name, found);
}

/** Gives the namespaces that were set aside and have not been made again. */
export function endSettingAside(): Namespace[] {
  const missing = [...setAside.values()].filter(({ name }) => !namespaces.has(name));
  setAside.clear();
  return missing;
}

export function removeNamespace(name: string): Namespace | null {
  if (name === 'clojure.core') throw illegalArgument('Cannot remove clojure namespace');
  const found = findNamespace(name);
  if (namespaces.delete(name)) program.observer?.namespaceRemoved(name);
  return found;
}

export function allNamespaces(): Namespace[] {
  return [...namespaces.values()];
}
