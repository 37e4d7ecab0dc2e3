/** The table form in which a Java class declares its members, and how a call finds one. */
import {
  BoxedNumber,
  castError,
  Char,
  classNamed,
  classOf,
  Double,
  exception,
  Float,
  type Fn,
  illegalArgument,
  isInJdk,
  isInstance,
  isInvokable,
  isNumber,
  type JavaClass,
  loadModulesFor,
  NarrowInt,
  noteDeclared,
  nullPointer,
  type Throwable,
  toByte,
  toDouble,
  toInt,
  toLong,
  toShort,
  unsupported,
  type Value,
} from '..';

/** An instance method gets its object first. Returning nothing is `void`. */
export interface Implementation {
  (...args: never[]): Value | void;
  /** The method that it only passes its arguments to, where the object has one of that name in JavaScript. */
  readonly forwardsTo?: string;
}

/**
 * A key is a signature: `substring(int, int)`, `sqrt(double): double`, or `(String)` for a constructor.
 *
 * Parameters of type `int`, `short`, `byte`, `double` and `float` arrive as plain numbers, `long` as a `Long` and `char`
 * as a `Char`. Any other name goes to `classNamed`, and may end in `[]`. Nil is a NullPointerException, unless the type
 * is `Object` or ends in `?`. A functional interface also takes any function. The result is returned as it is, but
 * that a plain number declared as `double` or `float` is boxed. Of the overloads that fit, the closest wins, then the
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
}

/** The table is made when the class is first used. A class may be given several. */
export function provide(type: string | JavaClass, table: () => MemberTable): void {
  const target = typeof type === 'string' ? classNamed(type) : type;
  target.memberSources.push(table);
  tables.delete(target);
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

const enum Fit {
  None,
  /** Only if the method has no other overload, as when a double is given for an int. */
  Forced,
  Widened,
  Close,
  Exact,
}

interface Parameter {
  readonly typeName: string;
  readonly fit: (value: Value) => Fit;
  readonly convert: (value: Value) => Value;
}

function wholeParameter(typeName: string, convert: (value: Value) => Value, boxName: string): Parameter {
  const fit = (value: Value): Fit => {
    if (typeof value === 'number') return typeName === 'long' ? Fit.Exact : Fit.Close;
    if (!isNumber(value)) return Fit.None;
    if (classOf(value).name === boxName) return Fit.Exact;
    return !(value instanceof BoxedNumber) || value instanceof NarrowInt ? Fit.Close : Fit.Forced;
  };
  return { typeName, fit, convert };
}

function floatingParameter(typeName: string, convert: (value: Value) => Value, boxName: string): Parameter {
  const fit = (value: Value): Fit => {
    if (value instanceof Double) return value.javaClass.name === boxName ? Fit.Exact : Fit.Close;
    return isNumber(value) ? Fit.Forced : Fit.None;
  };
  return { typeName, fit, convert };
}

const same = (value: Value): Value => value;

const PRIMITIVE_PARAMETERS: Readonly<Record<string, Parameter | undefined>> = {
  long: wholeParameter('long', toLong, 'java.lang.Long'),
  int: wholeParameter('int', toInt, 'java.lang.Integer'),
  short: wholeParameter('short', toShort, 'java.lang.Short'),
  byte: wholeParameter('byte', toByte, 'java.lang.Byte'),
  double: floatingParameter('double', toDouble, 'java.lang.Double'),
  float: floatingParameter('float', (value) => Math.fround(toDouble(value)), 'java.lang.Float'),
  char: { typeName: 'Character', fit: (value) => (value instanceof Char ? Fit.Exact : Fit.None), convert: same },
  boolean: { typeName: 'Boolean', fit: (value) => (typeof value === 'boolean' ? Fit.Exact : Fit.None), convert: same },
  Object: { typeName: 'Object', fit: () => Fit.Widened, convert: same },
};

function parameterOf(declared: string): Parameter {
  const primitive = PRIMITIVE_PARAMETERS[declared];
  if (primitive) return primitive;
  const typeName = declared.replace('?', '');
  const type = classNamed(typeName);
  const takesFunctions = /^java\.(util\.function\.|io\.File(name)?Filter)/.test(type.name);
  const fit = (value: Value): Fit => {
    if (value === null) return Fit.Widened;
    if (isInstance(type, value)) return classOf(value) === type ? Fit.Exact : Fit.Close;
    return takesFunctions && isInvokable(value) ? Fit.Close : Fit.None;
  };
  const refuseNil = (value: Value): Value => {
    if (value === null) throw castError(null, type);
    return value;
  };
  return { typeName, fit, convert: declared.endsWith('?') ? same : refuseNil };
}

/** Naming the common arities lets V8 call them without spreading. */
function callWith(f: Fn, target: Value | undefined, args: readonly Value[]): Value | undefined {
  if (target === undefined) return args.length === 1 ? f(args[0]) : f(...args);
  if (args.length === 0) return f(target);
  return args.length === 1 ? f(target, args[0]) : f(target, ...args);
}

export function boxedResult(result: Value | undefined, returnType?: string | null): Value {
  if (typeof result !== 'number') return result ?? null;
  if (returnType === 'double') return new Double(result);
  return returnType === 'float' ? new Float(result) : result + 0;
}

export class Overload {
  readonly parameterTypes: readonly string[];
  readonly returnType: string | undefined;
  private resolved: readonly Parameter[] | null = null;

  constructor(
    readonly signature: string,
    readonly implementation: Implementation,
  ) {
    const [, parameters = '', returnType] = /\((.*)\)(?:: (\S+))?$/.exec(signature) ?? [];
    this.parameterTypes = parameters === '' ? [] : parameters.split(/, ?/);
    this.returnType = returnType;
  }

  get parameters(): readonly Parameter[] {
    return (this.resolved ??= this.parameterTypes.map(parameterOf));
  }

  /** Zero if the arguments do not fit. */
  score(args: readonly Value[], isAlone = true): number {
    const { parameters } = this;
    let total = 1;
    for (let at = 0; at < parameters.length; at++) {
      const fit = parameters[at].fit(args[at]);
      if (fit === Fit.None || (fit === Fit.Forced && !isAlone)) return 0;
      total += fit;
    }
    return total;
  }

  /** `target` is undefined for a constructor or static method. The array of arguments is changed. */
  call(target: Value | undefined, args: Value[]): Value {
    const { parameters } = this;
    for (let at = 0; at < parameters.length; at++) args[at] = parameters[at].convert(args[at]);
    return boxedResult(callWith(this.implementation as Fn, target, args), this.returnType);
  }
}

/** Whether it takes nothing but doubles, and gives one. */
export function isOnDoubles({ parameterTypes, returnType }: Overload): boolean {
  return returnType === 'double' && parameterTypes.every((parameter) => parameter === 'double');
}

export type CallableKind = 'constructors' | 'methods' | 'staticMethods';

/** Every overload of a name that the class has or inherits. A constructor's name is empty. */
export function overloadsOf(type: JavaClass, kind: CallableKind, name: string): Overload[] {
  const found = new Map<string, Overload>();
  for (const owner of kind === 'constructors' ? [type] : type.lineage) {
    for (const table of tablesOf(owner)) {
      for (const [signature, implementation] of Object.entries(table[kind] ?? {})) {
        if (!signature.startsWith(`${name}(`)) continue;
        const overload = new Overload(signature, implementation);
        const key = overload.parameterTypes.join().replaceAll('?', '');
        if (!found.has(key)) found.set(key, overload);
      }
    }
  }
  return found.size === 0 && kind === 'constructors' ? defaultConstructorsOf(type) : [...found.values()];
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

/** The best of `overloads`, which all take as many arguments as there are. */
export function chooseOverload(overloads: readonly Overload[], args: readonly Value[]): Overload | null {
  let best: Overload | null = null;
  let bestScore = 0;
  for (const overload of overloads) {
    const score = overload.score(args, overloads.length === 1);
    if (score > bestScore) [best, bestScore] = [overload, score];
  }
  if (best !== null || overloads.length !== 1) return best;
  // With one candidate the JVM casts each argument, and so fails in another way.
  const at = overloads[0].parameters.findIndex((parameter, index) => parameter.fit(args[index]) === Fit.None);
  const { typeName } = overloads[0].parameters[at];
  throw castError(args[at], typeName in PRIMITIVE_PARAMETERS ? 'Number' : typeName);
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

/** A function that reads the field. */
export function findStaticField(type: JavaClass, name: string): (() => Value) | null {
  for (const owner of type.lineage) {
    for (const { staticFields } of tablesOf(owner)) {
      if (staticFields && Object.hasOwn(staticFields, name)) return () => staticFields[name];
    }
  }
  return null;
}

function forwarding(signature: string, fallback: Implementation): Implementation {
  const name = signature.slice(0, signature.indexOf('('));
  const forward = (target: Record<string, Fn | undefined> & NonNullable<Value>, ...args: Value[]): Value =>
    typeof target[name] === 'function' ? target[name](...args) : (fallback as Fn)(target, ...args);
  forward.forwardsTo = name;
  return forward;
}

/** Table entries for methods that the object has under the same names in JavaScript. */
export function forwarded(...signatures: string[]): Record<string, Implementation> {
  const refusal = (signature: string) => (target: NonNullable<Value>) => {
    const name = signature.slice(0, signature.indexOf('('));
    throw exception('AbstractMethodError', `${classOf(target).name} does not define the method ${name}`);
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
