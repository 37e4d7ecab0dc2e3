/** The classes that `deftype`, `defrecord`, `reify`, `proxy` and `definterface` make. */
import { compileFunction } from 'node:vm';
import {
  asString,
  bindClass,
  boxedAs,
  boxedByte,
  boxedInt,
  boxedShort,
  castError,
  chooseOverload,
  classOf,
  declaredOverloadsOf,
  Double,
  exception,
  findFieldSetter,
  Float,
  type Fn,
  get,
  illegalArgument,
  type Implementation,
  isBoolean,
  isInJdk,
  isRecord,
  isTruthy,
  JavaClass,
  JavaObject,
  jdkRecordOf,
  keyword,
  munge,
  OBJECT,
  objectArray,
  type ObjectConstructor,
  overloadsOf,
  overloadsTaking,
  provide,
  type Sym,
  textOf,
  toBoolean,
  toByte,
  toDouble,
  toFloat,
  toInt,
  toLong,
  toShort,
  uncheckedInt,
  type Value,
  vectorOf,
} from '../../values';
import { tagOf } from '../analyze/scope';
import { declaredResultOf, typeName } from '../interop/static-types';

/** The methods of `values/classes/interfaces.ts`. An object that claims an interface and lacks one fails as on the JVM. */
const INTERFACE_METHODS = `seq count nth cons empty equiv first next more dropFirst reduce chunkedFirst chunkedNext
  chunkedMore valAt getKey getValue containsKey entryAt assoc peek pop rseq assocN without disjoin contains get
  asTransient conj persistent invoke meta withMeta hasheq kvreduce deref isRealized getName getNamespace compareTo
  compare hasNext iterator size entrySet`.split(/\s+/);

export function abstractMethodError(target: NonNullable<Value>, name: string): Value {
  const message = `Receiver class ${classOf(target).name} does not define or inherit an implementation of the method ${name}`;
  return exception('AbstractMethodError', message);
}

/** An instance of a user's class. Field number `n` is the property `$n`. */
export class UserObject extends JavaObject {
  [field: `$${number}`]: Value;
}

for (const name of INTERFACE_METHODS) {
  Reflect.set(UserObject.prototype, name, function (this: UserObject) {
    throw abstractMethodError(this, name);
  });
}

function booleanResult(result: Value): boolean {
  if (isBoolean(result)) return toBoolean(result);
  throw castError(result, 'Boolean');
}

export const INT_METHODS = ['count', 'size', 'length', 'hashCode', 'hasheq', 'compareTo', 'compare'];

/** Our own code trusts these methods to return what Java declares, whatever the program gave. */
const RESULT_CONVERSIONS = new Map<string, (result: Value) => Value>([
  ...INT_METHODS.map((name) => [name, uncheckedInt] as const),
  ...['equals', 'equiv', 'contains', 'containsKey', 'hasNext', 'isRealized', 'isEmpty'].map(
    (name) => [name, booleanResult] as const,
  ),
  ['toString', (result) => (result === null ? '' : asString(result))],
]);

/** The methods of protocols and of `definterface`, by munged name, with the argument counts of each. */
const userInterfaces = new WeakMap<JavaClass, ReadonlyMap<string, readonly number[]>>();

function signature(name: string, parameters: number | readonly JavaClass[], result?: string): string {
  const names =
    typeof parameters === 'number' ? Array.from({ length: parameters }, () => 'Object') : parameters.map(parameterName);
  return `${name}(${names.join(', ')})${result ? `: ${result}` : ''}`;
}

const parameterName = (type: JavaClass): string => (type.kind === 'primitive' ? type.name : `${typeName(type)}?`);

/** A method gives what its interface declares, in the form that a table's functions do. */
const PRIMITIVE_RESULTS: Readonly<Record<string, ((result: Value) => Value) | undefined>> = {
  void: () => null,
  boolean: booleanResult,
  byte: toByte,
  short: toShort,
  int: uncheckedInt,
  long: toLong,
  float: toFloat,
  double: toDouble,
};

/** `results` has the primitive result of each method that declares one, by `name/count`. */
export function defineInterface(
  name: string,
  methods: ReadonlyMap<string, readonly number[]>,
  results?: ReadonlyMap<string, string>,
  bases: readonly JavaClass[] = [],
): JavaClass {
  const type = new JavaClass(name, 'interface', bases);
  userInterfaces.set(type, methods);
  const missing =
    (method: string): Implementation =>
    (target: NonNullable<Value>) => {
      throw abstractMethodError(target, method);
    };
  const entries = [...methods].flatMap(([method, counts]) =>
    counts.map((count) => [signature(method, count, results?.get(`${method}/${count}`)), missing(method)]),
  );
  provide(type, () => ({ methods: Object.fromEntries(entries) }));
  return type;
}

export interface MethodShape {
  /** Munged. */
  readonly name: string;
  /** The argument counts that it is defined for, not counting the object. */
  readonly counts: readonly number[];
  /** For one of several overloads with the same count, the classes of its parameters. */
  readonly hints?: readonly JavaClass[];
}

/** Every type may override these methods of Object, which the JDK's record leaves out. */
const PROTECTED_METHODS = ['clone', 'finalize'];

const userTypes = new WeakMap<JavaClass, UserType>();

export function userTypeOf(type: JavaClass): UserType | undefined {
  return userTypes.get(type);
}

export function isMutableField(field: Sym): boolean {
  return ['volatile-mutable', 'unsynchronized-mutable'].some((key) => isTruthy(get(field.meta(), keyword(key))));
}

const FIELD_CONVERSIONS: Readonly<Record<string, ((value: Value) => Value) | undefined>> = {
  long: toLong,
  int: (value) => boxedInt(toInt(value)),
  short: (value) => boxedShort(toShort(value)),
  byte: (value) => boxedByte(toByte(value)),
  double: (value) => new Double(toDouble(value)),
  float: (value) => new Float(toFloat(value)),
};

/** What the last fields of a type start as, if they have these names. On the JVM, records are built on this rule. */
const HIDDEN_FIELDS = new Map(Object.entries({ __meta: null, __extmap: null, __hash: 0, __hasheq: 0 }));

function shorterConstructor(fields: readonly Sym[], create: Fn): Record<string, Fn> {
  const visible = fields.findLastIndex(({ name }) => !HIDDEN_FIELDS.has(name)) + 1;
  const hidden = fields.slice(visible).map(({ name }) => HIDDEN_FIELDS.get(name) ?? null);
  const hasExtmap = fields.slice(visible).some(({ name }) => name === '__extmap');
  return hasExtmap ? { [signature('', visible)]: (...values) => create(...values, ...hidden) } : {};
}

/** `IFn`'s last `invoke` takes any further arguments in an array. */
const MAX_POSITIONAL = 20;

/** Makes a function that takes its object first into a method for our own code, which may pass undefined for "absent". */
function prototypeMethod(name: string, counts: readonly number[], method: Fn, convert?: (result: Value) => Value): Fn {
  const [takesNone, takesOne, takesTwo] = [0, 1, 2].map((count) => counts.includes(count));
  return function (this: UserObject, a?: Value, b?: Value, ...more: Value[]): Value {
    let result: Value | undefined;
    if (a === undefined) result = takesNone ? method(this) : undefined;
    else if (b === undefined) result = takesOne ? method(this, a) : undefined;
    else if (more.length === 0) result = takesTwo ? method(this, a, b) : undefined;
    else if (name === 'invoke' && 2 + more.length > MAX_POSITIONAL && counts.includes(MAX_POSITIONAL + 1))
      result = method(this, a, b, ...more.splice(0, MAX_POSITIONAL - 2), objectArray(more));
    else if (counts.includes(2 + more.length)) result = method(this, a, b, ...more);
    if (result === undefined) throw abstractMethodError(this, name);
    return convert ? convert(result) : result;
  };
}

export class UserType {
  readonly type: JavaClass;
  readonly prototype: UserObject;
  /** Takes a value for each field. */
  readonly create: (...values: Value[]) => UserObject;
  /** By munged name. Each takes the object first. */
  readonly methods = new Map<string, Fn>();
  /** A method's entry in the class's table is made before its code, which it then finds here. */
  private readonly bodies = new Map<MethodShape, { call: Fn }>();
  private shapes: readonly MethodShape[] = [];

  constructor(
    name: string,
    bases: readonly JavaClass[],
    readonly fields: readonly Sym[],
    parent: ObjectConstructor = UserObject,
  ) {
    const superclass = bases.find(({ kind }) => kind === 'class') ?? OBJECT;
    this.type = new JavaClass(name, 'class', [
      superclass,
      ...new Set(bases.filter(({ kind }) => kind === 'interface')),
    ]);
    this.type.isUserDefined = true;
    const conversions = fields.map((field) => FIELD_CONVERSIONS[textOf(tagOf(field))]);
    const parameters = fields.map((_, at) => `$${at}`).join(',');
    const assignments = conversions.map(
      (convert, at) => `this.$${at}=${convert ? `convert[${at}]($${at})` : `$${at}`};`,
    );
    const readers = fields.map((_, at) => `(target)=>target.$${at}`);
    // A constructor of its own gives the instances one shape, with their fields in line.
    const source = `class Instance extends parent{constructor(${parameters}){super();${assignments.join('')}}}
      return [Instance,(${parameters})=>new Instance(${parameters}),[${readers.join(',')}]]`;
    const [implementation, create, read] = compileFunction(source, ['parent', 'convert'])(parent, conversions);
    this.prototype = implementation.prototype;
    this.create = create;
    bindClass(implementation, this.type);
    userTypes.set(this.type, this);
    provide(this.type, () => ({
      constructors: { [signature('', fields.length)]: create, ...shorterConstructor(fields, create) },
      fields: Object.fromEntries(fields.map((field, at) => [munge(field.name), read[at]])),
      staticMethods: { 'getBasis()': () => vectorOf([...fields]) },
    }));
  }

  /** Fails unless some base could have the method. An interface with no record may have any. */
  checkMethod({ name, counts }: MethodShape): void {
    const declares = (base: JavaClass, count: number): boolean =>
      overloadsTaking(base, 'methods', name, count).length > 0 ||
      (!userInterfaces.has(base) && (!jdkRecordOf(base) || isInJdk(base, 'methods', name, count)));
    if (PROTECTED_METHODS.includes(name) && counts.every((count) => count === 0)) return;
    if (!counts.every((count) => this.type.bases.some((base) => declares(base, count))))
      throw illegalArgument(`Can't define method not in interfaces: ${name}`);
  }

  /** Makes the method callable from Java interop before its code exists, since that code may call it. */
  declareMethods(shapes: readonly MethodShape[]): void {
    this.shapes = shapes;
    const entries = (): [string, Implementation][] =>
      shapes.flatMap((shape) => shape.counts.map((count) => this.entryOf(shape, count)));
    this.type.memberSources.unshift(() => ({ methods: Object.fromEntries(entries()) }));
    provide(this.type, () => ({}));
  }

  private bodyOf(shape: MethodShape): { call: Fn } {
    const body = this.bodies.get(shape) ?? { call: () => null };
    this.bodies.set(shape, body);
    return body;
  }

  private entryOf(shape: MethodShape, count: number): [string, Implementation] {
    const { name, hints } = shape;
    const declared = (base: JavaClass): string | undefined =>
      userInterfaces.has(base)
        ? overloadsTaking(base, 'methods', name, count)[0]?.returnType
        : declaredResultOf(base, 'methods', name, count);
    const result = this.type.bases.map(declared).find((type) => type && PRIMITIVE_RESULTS[type]);
    const convert = result && PRIMITIVE_RESULTS[result];
    const body = this.bodyOf(shape);
    const direct: Fn = (...args) => body.call(...args);
    const boxing: Fn = hints
      ? (...args) => body.call(...args.map((arg, at) => boxedAs(arg, hints[at - 1]?.name)))
      : direct;
    const call: Fn = convert ? (...args) => convert(boxing(...args)) : boxing;
    return [signature(name, hints ?? count, result), call];
  }

  /** A function that chooses among the overloads of the name by its arguments. */
  private dispatcher(name: string): Fn {
    return (target, ...args) => {
      const own = declaredOverloadsOf(this.type, 'methods', name);
      const overload = chooseOverload(
        own.filter(({ parameterTypes }) => parameterTypes.length === args.length),
        args,
      );
      if (!overload) throw abstractMethodError(target as UserObject, name);
      return overload.call(target, args);
    };
  }

  isOwnInterfaceMethod(name: string): boolean {
    return this.type.bases.some((base) => userInterfaces.get(base)?.has(name));
  }

  /** A record's own methods are not the program's to replace. */
  private isBuiltInMethod(name: string): boolean {
    if (isRecord(this.prototype)) return false;
    return this.type.bases.some((base) => !userInterfaces.has(base) && overloadsOf(base, 'methods', name).length > 0);
  }

  install(shape: MethodShape, implementation: Fn): void {
    const { name } = shape;
    const namesakes = this.shapes.filter((other) => other.name === name);
    const counts = [shape, ...namesakes].flatMap((one) => one.counts);
    const method = namesakes.length > 1 ? this.dispatcher(name) : implementation;
    this.bodyOf(shape).call = implementation;
    this.methods.set(name, method);
    if (this.isOwnInterfaceMethod(name) && !this.isBuiltInMethod(name)) return;
    const givesBoolean = (base: JavaClass): boolean =>
      counts.every((count) => declaredResultOf(base, 'methods', name, count) === 'boolean');
    const convert = RESULT_CONVERSIONS.get(name) ?? (this.type.bases.some(givesBoolean) ? booleanResult : undefined);
    Reflect.set(this.prototype, name, prototypeMethod(name, counts, method, convert));
  }
}

/** The name of the functions that hold a type's methods starts with this. */
export const methodPrefixOf = (type: JavaClass): string => `${type.name.replace(/\.(?=[^.]*$)/, '$')}$`;

/** A mutable field is seen only by the methods of its type. `caller` is the name of the function that asks. */
export function isHiddenField(type: JavaClass, name: string, caller: string): boolean {
  const field = userTypeOf(type)?.fields.find((one) => munge(one.name) === name);
  return field !== undefined && isMutableField(field) && !caller.startsWith(methodPrefixOf(type));
}

export function assignField(type: JavaClass, target: Value, name: string, value: Value, caller: string): Value {
  const setter = findFieldSetter(type, 'fieldSetters', name);
  if (setter) return setter(target, value);
  const fields = userTypeOf(type)?.fields ?? [];
  const at = fields.findIndex((field) => munge(field.name) === name && isMutableField(field));
  if (at < 0 || !(target instanceof UserObject) || isHiddenField(type, name, caller))
    throw illegalArgument(`No matching field found: ${name} for ${type.toString()}`);
  return (target[`$${at}`] = value);
}
