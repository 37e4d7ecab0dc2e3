/** The table form in which a Java class declares its members, and how a call finds one. */
import {
  chooseOverload,
  classNamed,
  classOf,
  exception,
  type Fn,
  illegalArgument,
  inheritedOverloadsOf,
  isInJdk,
  type JavaClass,
  jdkRecordOf,
  loadModulesFor,
  noteDeclared,
  nullPointer,
  Overload,
  type Throwable,
  unsupported,
  type Value,
} from '..';

/** An instance method gets its object first. Returning nothing is `void`. */
export interface Implementation {
  (...args: never[]): Value | void;
  /** The method that it only passes its arguments to, where the object has one of that name in JavaScript. */
  readonly forwardsTo?: string;
  /** The same for a call of `super`, which takes the method from the prototype behind the subclass's. */
  readonly forwardsToBase?: string;
  /** With either of those: what serves an object that has no such method. */
  readonly fallback?: Implementation;
}

/**
 * A key is a signature: `substring(int, int)`, `sqrt(double): double`, or `(String)` for a constructor.
 *
 * Parameters of type `int`, `short`, `byte`, `double` and `float` arrive as plain numbers, `long` as a `Long` and `char`
 * as a `Char`. Any other name goes to `classNamed`, and may end in `[]`. Nil is a NullPointerException, unless the type
 * is `Object` or ends in `?`. A functional interface also takes any function. The result is returned as it is, but
 * that a plain number is boxed as its declared type. Of the overloads that fit, the closest wins, then the
 * first. A subclass's overloads come before those of its supertypes.
 */
export interface MemberTable {
  readonly constructors?: Readonly<Record<string, Implementation>>;
  /** The constructors of each class at or below this one that has none of its own. */
  readonly defaultConstructors?: (type: JavaClass) => Readonly<Record<string, Implementation>>;
  readonly methods?: Readonly<Record<string, Implementation>>;
  readonly staticMethods?: Readonly<Record<string, Implementation>>;
  /** By name; the function reads the field of the object that it gets. */
  readonly fields?: Readonly<Record<string, Implementation>>;
  /** By name, for `set!`; the function gets the object and the value. */
  readonly fieldSetters?: Readonly<Record<string, Implementation>>;
  /** By name. A getter suits a field whose value changes or is dear. */
  readonly staticFields?: Readonly<Record<string, Value>>;
  /** By name, for `set!`; the function gets the value. */
  readonly staticFieldSetters?: Readonly<Record<string, Implementation>>;
}

/** The table is made when the class is first used. A class may be given several. */
export function provide(type: string | JavaClass, table: () => MemberTable): void {
  const target = typeof type === 'string' ? classNamed(type) : type;
  target.memberSources.push(table);
  tables.delete(target);
  overloadCache.delete(target);
  noteDeclared('members', target.name);
}

const tables = new WeakMap<JavaClass, MemberTable[]>();

export function tablesOf(type: JavaClass): MemberTable[] {
  let found = tables.get(type);
  if (!found) {
    loadModulesFor('members', type.name);
    tables.set(type, (found = type.memberSources.map((source) => source())));
  }
  return found;
}

export type CallableKind = 'constructors' | 'methods' | 'staticMethods';

/** The entries of a table that have this name. */
export function overloadsIn(entries: Readonly<Record<string, Implementation>> | undefined, name: string): Overload[] {
  const start = `${name}(`;
  const found: Overload[] = [];
  for (const signature in entries)
    if (signature.startsWith(start)) found.push(new Overload(signature, entries[signature]));
  return found;
}

/** Those that the class declares itself. A constructor's name is empty. */
export function declaredOverloadsOf(type: JavaClass, kind: CallableKind, name: string): Overload[] {
  return type.ownOverloads?.(kind, name) ?? tablesOf(type).flatMap((table) => overloadsIn(table[kind], name));
}

/** Of those with the same parameters, the first. */
export function withoutOverridden(overloads: readonly Overload[]): Overload[] {
  const kept: Overload[] = [];
  for (const overload of overloads) if (!kept.some((other) => other.hasParametersOf(overload))) kept.push(overload);
  return kept;
}

/** Every overload of a name that the class has or inherits. A constructor's name is empty. */
export function overloadsOf(type: JavaClass, kind: CallableKind, name: string): Overload[] {
  const declaredBy = (owners: readonly JavaClass[]): Overload[] =>
    owners.flatMap((owner) => declaredOverloadsOf(owner, kind, name));
  if (kind === 'constructors') {
    const own = withoutOverridden(declaredBy([type]));
    return own.length > 0 || type.ownOverloads ? own : defaultConstructorsOf(type);
  }
  if (kind === 'staticMethods' || !type.ownOverloads) return withoutOverridden(declaredBy([...type.lineage]));
  const own = declaredBy([...type.lineage].filter((owner) => owner.ownOverloads));
  const inherited = inheritedOverloadsOf(type, name);
  // Our own code calls protected methods too, such as `initialValue`.
  const protectedOverrides = [...type.lineage]
    .flatMap(({ definition }) => (inherited.length > 0 && definition?.overridableMethods(name)) || [])
    .filter((overload) => inherited.some((other) => other.hasParametersOf(overload)));
  const standIns = type.definition ? implementedStandIns(type, name, own) : [];
  const kept = inherited.filter(({ signature }) => !standIns.includes(signature));
  return withoutOverridden([...own, ...protectedOverrides, ...kept]);
}

/** A recorded interface's entries take any objects, so a hint could prefer one to the class file's real methods. */
function implementedStandIns(type: JavaClass, name: string, own: readonly Overload[]): string[] {
  return [...type.lineage]
    .filter((owner) => owner.isFromRecord && owner.kind === 'interface')
    .flatMap((owner) => declaredOverloadsOf(owner, 'methods', name))
    .filter(({ parameterTypes }) => own.some((other) => other.parameterTypes.length === parameterTypes.length))
    .map(({ signature }) => signature);
}

function defaultConstructorsOf(type: JavaClass): Overload[] {
  const table = [...type.lineage].flatMap(tablesOf).find(({ defaultConstructors }) => defaultConstructors);
  const constructors = Object.entries(table?.defaultConstructors?.(type) ?? {});
  return constructors.map(([signature, implementation]) => new Overload(signature, implementation));
}

/** By kind, name and number of arguments. One key made of the three would be hashed at each call. */
const overloadCache = new WeakMap<JavaClass, Record<CallableKind, Map<string, Overload[][]>>>();

export function overloadsTaking(type: JavaClass, kind: CallableKind, name: string, count: number): Overload[] {
  let cache = overloadCache.get(type);
  if (!cache)
    overloadCache.set(type, (cache = { constructors: new Map(), methods: new Map(), staticMethods: new Map() }));
  let byCount = cache[kind].get(name);
  if (!byCount) cache[kind].set(name, (byCount = []));
  return (byCount[count] ??= overloadsOf(type, kind, name).filter((one) => one.parameterTypes.length === count));
}

/** For a member that the JVM has. A constructor's name is empty. */
export function notProvided(type: JavaClass, name: string, count: number): Throwable {
  const member = name === '' ? `the constructor of ${type.name}` : `the member ${name} of ${type.name}`;
  const taking = count === 0 ? '' : ` that takes ${count} argument${count === 1 ? '' : 's'}`;
  return unsupported(`Lambent's built-in interpreter lacks ${member}${taking}. Use a JVM runtime for this code.`);
}

export function noSuchMember(type: JavaClass, kind: CallableKind, name: string, args: readonly Value[]): Throwable {
  if (overloadsTaking(type, kind, name, args.length).length === 0 && isInJdk(type, kind, name, args.length))
    return notProvided(type, name, args.length);
  let message = `No matching method ${name} found taking ${args.length} args`;
  if (kind === 'constructors') message = `No matching ctor found for ${type.toString()}`;
  else if (kind === 'methods' && args.length === 0) message = `No matching field found: ${name} for ${type.toString()}`;
  else if (kind === 'methods') message += ` for ${type.toString()}`;
  return illegalArgument(message).because({ kind: 'member', type, name, args });
}

function invoke(type: JavaClass, kind: CallableKind, name: string, target: Value | undefined, args: Value[]): Value {
  const overload = chooseOverload(overloadsTaking(type, kind, name, args.length), args);
  if (!overload) throw noSuchMember(type, kind, name, args);
  return overload.call(target, args);
}

export function classOfTarget(target: Value, name: string): JavaClass {
  if (target !== null) return classOf(target);
  throw nullPointer(`Cannot invoke "${name}" because the target is null`);
}

export function invokeMethod(target: Value, name: string, ...args: Value[]): Value {
  return invoke(classOfTarget(target, name), 'methods', name, target, args);
}

export function invokeStatic(type: JavaClass, name: string, ...args: Value[]): Value {
  return invoke(type, 'staticMethods', name, undefined, args);
}

export function construct(type: JavaClass, ...args: Value[]): Value {
  return invoke(type, 'constructors', '', undefined, args);
}

export function findField(type: JavaClass, name: string): Fn | null {
  for (const owner of type.lineage) {
    for (const { fields } of tablesOf(owner)) if (fields && Object.hasOwn(fields, name)) return fields[name] as Fn;
  }
  return null;
}

export function findFieldSetter(type: JavaClass, kind: 'fieldSetters' | 'staticFieldSetters', name: string): Fn | null {
  const setters = [...type.lineage].flatMap(tablesOf).map((table) => table[kind] ?? {});
  return (setters.find((byName) => Object.hasOwn(byName, name))?.[name] as Fn | undefined) ?? null;
}

/** A function that reads the field. */
export function findStaticField(type: JavaClass, name: string): (() => Value) | null {
  for (const owner of type.lineage) {
    for (const { staticFields } of tablesOf(owner)) {
      if (staticFields && Object.hasOwn(staticFields, name)) {
        // A task cannot pause under a getter, so the initialiser runs first.
        return () => (owner.definition?.initialise(), staticFields[name]);
      }
    }
  }
  return null;
}

function forwarding(signature: string, fallback: Implementation): Implementation {
  const name = signature.slice(0, signature.indexOf('('));
  const forward = (target: Record<string, Fn | undefined> & NonNullable<Value>, ...args: Value[]): Value =>
    typeof target[name] === 'function' ? target[name](...args) : (fallback as Fn)(target, ...args);
  forward.forwardsTo = name;
  forward.fallback = fallback;
  return forward;
}

/** Table entries for methods that the object has under the same names in JavaScript. */
export function forwarded(...signatures: string[]): Record<string, Implementation> {
  const refusal =
    (signature: string) =>
    (target: NonNullable<Value>, ...args: Value[]) => {
      const [type, name] = [classOf(target), signature.slice(0, signature.indexOf('('))];
      if (jdkRecordOf(type)) throw notProvided(type, name, args.length);
      throw exception('AbstractMethodError', `${type.name} does not define the method ${name}`);
    };
  return Object.fromEntries(signatures.map((signature) => [signature, forwarding(signature, refusal(signature))]));
}

/** Table entries that serve only an object with no method of that name in JavaScript, as Java's default methods do. */
export function overridable(defaults: Record<string, Implementation>): Record<string, Implementation> {
  return Object.fromEntries(
    Object.entries(defaults).map(([signature, fallback]) => [signature, forwarding(signature, fallback)]),
  );
}

/** Table entries for a method with one implementation, such as one with optional parameters. */
export function overloaded(signatures: readonly string[], shared: Implementation): Record<string, Implementation> {
  return Object.fromEntries(signatures.map((signature) => [signature, shared]));
}

export function memberNames(types: Iterable<JavaClass>, ...kinds: (keyof MemberTable)[]): string[] {
  const signatures = [...types]
    .flatMap(tablesOf)
    .flatMap((table) => kinds.flatMap((kind) => Object.keys(table[kind] ?? {})));
  return [...new Set(signatures.map((signature) => signature.replace(/\(.*/, '')))];
}
