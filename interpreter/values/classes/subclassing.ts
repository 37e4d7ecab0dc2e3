/**
 * How a class file's class or a proxy extends a class of ours. The instance is the object that our constructor made,
 * with a prototype of the subclass put in front. On it are JavaScript methods that lead to the overriding ones, since
 * our own code calls `list.size()` and `writer.writeText()` directly.
 */
import {
  classNamed,
  closestOverload,
  declaredOverloadsOf,
  type Fn,
  type Implementation,
  invokeMethod,
  type JavaClass,
  JavaObject,
  jdkRecordOf,
  type MemberTable,
  memberNames,
  OBJECT,
  Overload,
  overloadsIn,
  overloadsOf,
  type Value,
  withoutOverridden,
} from '..';

/**
 * What only subclasses see of a class: its protected members, the constructors of an abstract class, and methods that
 * must call other methods as the JDK's do. These come before those that `provide` gave.
 */
export interface SubclassTable extends Pick<MemberTable, 'constructors' | 'methods' | 'fields' | 'fieldSetters'> {
  /**
   * By the name of a Java method, the JavaScript methods that our code calls in its place. A subclass that overrides it
   * gets these, and each is given the object first.
   */
  readonly redirects?: Readonly<Record<string, Readonly<Record<string, Implementation>>>>;
}

const subclassTables = new Map<JavaClass, SubclassTable[]>();

/** Call it in the file that declares the class, or in `java/subclassing`. */
export function provideToSubclasses(name: string, table: SubclassTable): void {
  const type = classNamed(name);
  subclassTables.set(type, [...subclassTablesOf(type), table]);
}

export const subclassTablesOf = (type: JavaClass): SubclassTable[] => subclassTables.get(type) ?? [];

type Methods = Record<string, Fn | undefined>;

export interface SubclassInstance extends JavaObject {
  /** The prototype that the subclass's own was put in front of. */
  readonly $base: Methods;
  /** The Java methods that have JavaScript methods on the subclass's prototype. */
  readonly $overridden: ReadonlySet<string>;
  /** The name of the inherited method that is running. Its own JavaScript methods must not lead back to the subclass. */
  $inherited: string | null;
}

/** The supertypes whose members are in tables. */
const providedTypesOf = (type: JavaClass): JavaClass[] => [...type.lineage].filter((owner) => !owner.ownOverloads);

/** Our classes' `clone` copies only what they know of. */
function completedClone(original: SubclassInstance, copy: JavaObject): JavaObject {
  const missed = Object.entries(original).filter(([key]) => !Object.hasOwn(copy, key));
  return Object.assign(becomeInstanceOf(original.javaClass, copy), Object.fromEntries(missed), { $hash: 0 });
}

function asInherited(name: string, entry: Implementation, mayBeOverridden: boolean): Implementation {
  if (name === 'clone')
    return (target: SubclassInstance) => completedClone(target, (entry as Fn)(target) as JavaObject);
  const { forwardsTo, fallback } = entry;
  if (forwardsTo && fallback) {
    const forward = (target: SubclassInstance, ...args: Value[]): Value => {
      const method = target.$base[forwardsTo];
      return typeof method === 'function' ? method.apply(target, args) : (fallback as Fn)(target, ...args);
    };
    return Object.assign(forward, { forwardsToBase: forwardsTo, fallback });
  }
  if (!mayBeOverridden) return entry;
  return (target: SubclassInstance, ...args: Value[]) => {
    if (!target.$overridden.has(name)) return (entry as Fn)(target, ...args);
    const outer = target.$inherited;
    target.$inherited = name;
    try {
      return (entry as Fn)(target, ...args);
    } finally {
      target.$inherited = outer;
    }
  };
}

/** The overloads that our tables give to a subclass. They do what `super` does. */
export function inheritedOverloadsOf(type: JavaClass, name: string, mayBeOverridden = true): Overload[] {
  const inheritedFrom = (owner: JavaClass): Overload[] => [
    ...subclassTablesOf(owner).flatMap(({ methods }) => overloadsIn(methods, name)),
    ...declaredOverloadsOf(owner, 'methods', name).map((overload) =>
      overload.overriddenBy(asInherited(name, overload.implementation, mayBeOverridden)),
    ),
  ];
  return withoutOverridden(providedTypesOf(type).flatMap(inheritedFrom));
}

/** The constructors that a subclass may call. An abstract class that has none is made with no arguments. */
export function superConstructorsOf(type: JavaClass): Overload[] {
  if (type.definition) return type.definition.superConstructors();
  const all = [
    ...subclassTablesOf(type).flatMap(({ constructors }) => overloadsIn(constructors, '')),
    ...overloadsOf(type, 'constructors', ''),
  ];
  const implementation = (type.implementation ?? PlainBase) as typeof PlainBase;
  return all.length > 0 ? withoutOverridden(all) : [new Overload('()', () => new implementation())];
}

class PlainBase extends JavaObject {}

const methodNames = new WeakMap<JavaClass, readonly string[]>();

function methodNamesOf(owner: JavaClass): readonly string[] {
  let names = methodNames.get(owner);
  if (!names) {
    const signatures = subclassTablesOf(owner).flatMap(({ methods = {} }) => Object.keys(methods));
    names = [...memberNames([owner], 'methods'), ...signatures.map((signature) => signature.replace(/\(.*/, ''))];
    methodNames.set(owner, names);
  }
  return names;
}

/** A table's signature may be looser than the JDK's, so the JDK's record has the last word. */
function overridesProvided(type: JavaClass, name: string, overload: Overload): boolean {
  if (inheritedOverloadsOf(type, name).some((inherited) => inherited.hasParametersOf(overload))) return true;
  return providedTypesOf(type).some((owner) =>
    jdkRecordOf(owner)
      ?.named(name)
      .some(({ parameters }) => overload.hasParametersOf({ parameterTypes: parameters })),
  );
}

/** By name, the methods from class files that override those of our classes and interfaces. */
function overridingMethodsOf(type: JavaClass): Map<string, Overload[]> {
  const overriding = new Map<string, Overload[]>();
  const translated = [...type.lineage].filter(({ definition }) => definition);
  if (translated.length === 0) return overriding;
  for (const name of new Set(providedTypesOf(type).flatMap(methodNamesOf))) {
    const declared = translated.flatMap(({ definition }) => definition?.overridableMethods(name) ?? []);
    const overloads = withoutOverridden(declared).filter(
      (overload) => !overload.isAbstract && overridesProvided(type, name, overload),
    );
    if (overloads.length > 0) overriding.set(name, overloads);
  }
  return overriding;
}

function bridge(name: string, overloads: readonly Overload[], inherited: Fn | undefined): Fn {
  const byCount: Overload[][] = [];
  for (const overload of overloads) (byCount[overload.parameterTypes.length] ??= []).push(overload);
  const general = function (this: SubclassInstance, ...given: Value[]): Value {
    // Our own code passes an absent optional argument as undefined.
    const args = given.length > 0 && given[given.length - 1] === undefined ? given.slice(0, -1) : given;
    const overload = this.$inherited === name ? null : closestOverload(byCount[args.length] ?? [], args);
    if (overload) return overload.callUnboxed(this, args) ?? null;
    return inherited ? inherited.apply(this, given) : invokeMethod(this, name, ...args);
  };
  const [only] = overloads;
  // Methods such as `hashCode`, `equals`, `compare` and `next` are called very often, and have nothing to choose or convert.
  const isPlain = overloads.length === 1 && only.parameters.every(({ type }) => type === OBJECT);
  return isPlain ? only.asMethod(general) : general;
}

function redirect(name: string, implementation: Implementation, inherited: Fn | undefined): Fn {
  return function (this: SubclassInstance, ...args: Value[]): Value {
    if (this.$inherited === name && inherited) return inherited.apply(this, args);
    return (implementation as Fn)(this, ...args);
  };
}

function makePrototype(type: JavaClass, base: JavaObject): SubclassInstance {
  const overriding = overridingMethodsOf(type);
  const overridden = new Set(overriding.keys());
  const inherited = base as unknown as Methods;
  const methods: Methods = {};
  for (const [name, overloads] of overriding) methods[name] = bridge(name, overloads, inherited[name]);
  for (const { redirects = {} } of providedTypesOf(type).toReversed().flatMap(subclassTablesOf)) {
    for (const [name, replacements] of Object.entries(redirects)) {
      // A proxy may be given a function for any method at any time.
      if (type.definition && !overriding.has(name)) continue;
      overridden.add(name);
      for (const [own, implementation] of Object.entries(replacements))
        methods[own] = redirect(name, implementation, inherited[own]);
    }
  }
  const properties = { $base: base, $overridden: overridden, $inherited: null, ...methods };
  return Object.assign(Object.create(base), { javaClass: type, traits: type.instanceTraits }, properties);
}

const prototypes = new WeakMap<JavaClass, Map<JavaObject, SubclassInstance>>();

/** No other prototype inherits from it, so what is put on it holds for exactly one class. */
export function subclassPrototype(type: JavaClass, base: JavaObject): SubclassInstance {
  let byBase = prototypes.get(type);
  if (!byBase) prototypes.set(type, (byBase = new Map()));
  let prototype = byBase.get(base);
  if (!prototype) byBase.set(base, (prototype = makePrototype(type, base)));
  return prototype;
}

export const isSubclassInstance = (object: JavaObject): object is SubclassInstance => '$base' in object;

/** Turns what a superclass's constructor made into an instance of the subclass. */
export function becomeInstanceOf(type: JavaClass, made: JavaObject): SubclassInstance {
  const base: JavaObject = isSubclassInstance(made) ? made.$base : Object.getPrototypeOf(made);
  const instance: SubclassInstance = Object.setPrototypeOf(made, subclassPrototype(type, base));
  if (Object.hasOwn(instance, 'javaClass')) instance.javaClass = type;
  if (Object.hasOwn(instance, 'traits')) instance.traits = type.instanceTraits;
  return instance;
}
