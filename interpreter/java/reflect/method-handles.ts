/**
 * Method handles and variable handles, over reflection. Bytecode calls `invoke`, `get` and their kin with any
 * descriptor, so each has an overload for every count of arguments.
 */
import {
  add,
  boxedAs,
  cast,
  castError,
  classNamed,
  declareClass,
  equals,
  exception,
  type Fn,
  implement,
  type Implementation,
  Integer,
  invokeMethod,
  invokeStatic,
  JavaArray,
  JavaClass,
  JavaObject,
  Modifier,
  OBJECT,
  overloaded,
  provide,
  stringHashCode,
  toInt,
  uncheckedInt,
  type Value,
} from '../../values';
import { defineClass } from '../lang/defining-classes';
import { typeName } from '../../compiler/interop/static-types';
import { javaFramesOf } from '../../compiler/positions';
import { arrayOf, typeCalled } from './declarations';
import { callMember, readMember, widened, writeMember } from './invocation';
import { declaredMembers, findMember, type Member } from './member';

const MAX_ARGUMENTS = 10;

function polymorphic(names: string, implementation: Implementation): Record<string, Implementation> {
  const lists = Array.from({ length: MAX_ARGUMENTS + 1 }, (_, count) => 'Object, '.repeat(count).slice(0, -2));
  return overloaded(
    names.split(' ').flatMap((name) => lists.map((list) => `${name}(${list})`)),
    implementation,
  );
}

export class MethodType extends JavaObject {
  static {
    implement(this, 'java.lang.invoke.MethodType', 'Constable java.lang.invoke.TypeDescriptor$OfMethod Serializable');
  }

  constructor(
    readonly result: JavaClass,
    readonly parameters: readonly JavaClass[],
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return (
      other instanceof MethodType &&
      other.types.length === this.types.length &&
      other.types.every((type, at) => type === this.types[at])
    );
  }

  private get types(): JavaClass[] {
    return [this.result, ...this.parameters];
  }

  override hashCode(): number {
    return stringHashCode(this.toString());
  }

  override toString(): string {
    return `(${this.parameters.map(({ simpleName }) => simpleName).join()})${this.result.simpleName}`;
  }
}

provide('MethodType', () => ({
  staticMethods: overloaded(
    ['Class', 'Class, Class', 'Class, Class[]', 'Class, Class, Class[]'].map((list) => `methodType(${list})`),
    (result: JavaClass, ...rest: Value[]) =>
      new MethodType(
        result,
        rest.flatMap((one) => (one instanceof JavaArray ? one.toValues() : [one])).map((one) => cast(one, JavaClass)),
      ),
  ),
  methods: {
    'returnType()': ({ result }: MethodType) => result,
    'parameterCount()': ({ parameters }: MethodType) => parameters.length,
    'parameterArray()': ({ parameters }: MethodType) => arrayOf('Class', parameters),
  },
}));

export class MethodHandle extends JavaObject {
  static {
    implement(this, 'java.lang.invoke.MethodHandle', 'Constable');
  }

  constructor(
    readonly type: MethodType,
    readonly body: Fn,
  ) {
    super();
  }

  override toString(): string {
    return `MethodHandle${this.type.toString()}`;
  }
}

function fitted(value: Value, type: JavaClass): Value {
  const fitting = widened(value, type);
  if (fitting === undefined) throw castError(value, type);
  return fitting;
}

export function invokeHandle({ type, body }: MethodHandle, ...args: Value[]): Value {
  if (args.length !== type.parameters.length)
    throw exception(
      'java.lang.invoke.WrongMethodTypeException',
      `cannot call ${type.toString()} with ${args.length} arguments`,
    );
  return body(...args.map((arg, at) => fitted(arg, type.parameters[at])));
}

provide('MethodHandle', () => ({
  methods: {
    ...polymorphic('invoke invokeExact', invokeHandle),
    'invokeWithArguments(Object[])': (handle: MethodHandle, args: JavaArray) =>
      invokeHandle(handle, ...args.toValues()),
    'type()': ({ type }: MethodHandle) => type,
    'asType(MethodType)': (handle: MethodHandle, type: MethodType) =>
      new MethodHandle(type, (...args) => invokeHandle(handle, ...args)),
    'bindTo(Object)': (handle: MethodHandle, first: Value) =>
      new MethodHandle(new MethodType(handle.type.result, handle.type.parameters.slice(1)), (...args) =>
        invokeHandle(handle, first, ...args),
      ),
  },
}));

/** `use` gets the object, which is null for a static member or a constructor. */
function handleOf(
  member: Member,
  result: string,
  parameters: readonly string[],
  use: (target: Value, args: Value[]) => Value,
): MethodHandle {
  const hasObject = !member.is(Modifier.Static) && member.declared.kind !== 'Constructor';
  const types = [...(hasObject ? [member.owner] : []), ...parameters.map(typeCalled)];
  return new MethodHandle(new MethodType(typeCalled(result), types), (...args) =>
    hasObject ? use(args[0], args.slice(1)) : use(null, args),
  );
}

function unreflect(member: Member): MethodHandle {
  const { kind, name, type, parameters } = member.declared;
  return handleOf(member, kind === 'Constructor' ? name : type, parameters, (target, args) =>
    callMember(member, target, args),
  );
}

const getterOf = (field: Member): MethodHandle =>
  handleOf(field, field.declared.type, [], (target) => readMember(field, target));
const setterOf = (field: Member): MethodHandle =>
  handleOf(field, 'void', [field.declared.type], (target, [value]) => (writeMember(field, target, value), null));

function lookUp(owner: JavaClass, kind: Member['declared']['kind'], name: string, type?: MethodType): Member {
  const members = (kind === 'Constructor' ? [owner] : [...owner.lineage]).flatMap((base) =>
    declaredMembers(base, kind),
  );
  const found = findMember(members, name, type?.parameters.map(typeName) ?? []);
  if (found) return found;
  throw exception(
    `NoSuch${kind === 'Field' ? 'Field' : 'Method'}Exception`,
    `no such ${kind.toLowerCase()}: ${owner.name}.${name}`,
  );
}

/** Tasks switch only in the program's calls and loops, so every way of access is atomic. */
class VarHandle extends JavaObject {
  static {
    implement(this, 'java.lang.invoke.VarHandle', 'Constable');
  }

  /** The place is given by its coordinates: none, an object, or an array and an index. */
  constructor(
    readonly type: JavaClass,
    readonly read: (place: Value[]) => Value,
    readonly write: (place: Value[], value: Value) => unknown,
  ) {
    super();
  }
}

const fieldHandle = (field: Member): VarHandle =>
  new VarHandle(
    typeCalled(field.declared.type),
    ([target = null]) => readMember(field, target),
    ([target = null], value) => writeMember(field, target, value),
  );

function elementHandle({ componentType }: JavaClass): VarHandle {
  const type = componentType ?? OBJECT;
  return new VarHandle(
    type,
    ([array, index]) => boxedAs(cast(array, JavaArray).get(toInt(index)), type.name),
    ([array, index], value) => cast(array, JavaArray).set(toInt(index), value),
  );
}

function byteViewHandle({ componentType }: JavaClass, order: Value): VarHandle {
  const type = componentType ?? OBJECT;
  const word = type.name[0].toUpperCase() + type.name.slice(1);
  const view = (bytes: Value): Value =>
    invokeMethod(invokeStatic(classNamed('java.nio.ByteBuffer'), 'wrap', bytes), 'order', order);
  return new VarHandle(
    type,
    ([bytes, index]) => boxedAs(invokeMethod(view(bytes), `get${word}`, index), type.name),
    ([bytes, index], value) => invokeMethod(view(bytes), `put${word}`, index, value),
  );
}

/** The last argument is the operand. The result is the old value. */
function update({ type, read, write }: VarHandle, args: Value[], change: (old: Value, operand: Value) => Value): Value {
  const place = args.slice(0, -1);
  const old = read(place);
  write(place, change(old, fitted(args[place.length], type)));
  return old;
}

/** The last two arguments are the value that is expected and the new one. */
function exchange(handle: VarHandle, args: Value[]): [old: Value, isChanged: boolean] {
  const [place, [expected, value]] = [args.slice(0, -2), args.slice(-2)];
  const old = handle.read(place);
  const isExpected = handle.type.kind === 'primitive' ? equals(old, fitted(expected, handle.type)) : old === expected;
  if (isExpected) handle.write(place, value);
  return [old, isExpected];
}

function sum(old: Value, step: Value): Value {
  return old instanceof Integer ? boxedAs(uncheckedInt(add(old, step)), 'int') : add(old, step);
}

provide('VarHandle', () => ({
  methods: {
    ...polymorphic('get getVolatile getAcquire getOpaque', (handle: VarHandle, ...place: Value[]) =>
      handle.read(place),
    ),
    ...polymorphic(
      'set setVolatile setRelease setOpaque',
      (handle: VarHandle, ...args: Value[]) => void update(handle, args, (_, value) => value),
    ),
    ...polymorphic('getAndSet', (handle: VarHandle, ...args: Value[]) => update(handle, args, (_, value) => value)),
    ...polymorphic('getAndAdd', (handle: VarHandle, ...args: Value[]) => update(handle, args, sum)),
    ...polymorphic(
      'compareAndSet weakCompareAndSet weakCompareAndSetPlain',
      (handle: VarHandle, ...args: Value[]) => exchange(handle, args)[1],
    ),
    ...polymorphic('compareAndExchange', (handle: VarHandle, ...args: Value[]) => exchange(handle, args)[0]),
  },
  staticMethods: overloaded(
    ['full', 'acquire', 'release', 'loadLoad', 'storeStore'].map((kind) => `${kind}Fence()`),
    () => null,
  ),
}));

/** It reaches every member of a class file, whatever its access. */
class Lookup extends JavaObject {
  static {
    implement(this, 'java.lang.invoke.MethodHandles$Lookup');
  }

  constructor(readonly caller: JavaClass) {
    super();
  }
}

provide('MethodHandles$Lookup', () => {
  const onField = (names: string[], make: (field: Member) => Value): Record<string, Implementation> =>
    overloaded(
      names.map((name) => `${name}(Class, String, Class)`),
      (_: Lookup, owner: JavaClass, name: string) => make(lookUp(owner, 'Field', name)),
    );
  return {
    methods: {
      'lookupClass()': ({ caller }: Lookup) => caller,
      'defineClass(byte[])': ({ caller }: Lookup, bytes: JavaArray) =>
        defineClass(invokeMethod(caller, 'getClassLoader'), null, bytes),
      'in(Class)': (_: Lookup, type: JavaClass) => new Lookup(type),
      ...overloaded(
        ['findVirtual(Class, String, MethodType)', 'findStatic(Class, String, MethodType)'],
        (_: Lookup, owner: JavaClass, name: string, type: MethodType) => unreflect(lookUp(owner, 'Method', name, type)),
      ),
      'findConstructor(Class, MethodType)': (_: Lookup, owner: JavaClass, type: MethodType) =>
        unreflect(lookUp(owner, 'Constructor', owner.name, type)),
      ...onField(['findGetter', 'findStaticGetter'], getterOf),
      ...onField(['findSetter', 'findStaticSetter'], setterOf),
      ...onField(['findVarHandle', 'findStaticVarHandle'], fieldHandle),
      ...overloaded(
        ['unreflect(java.lang.reflect.Method)', 'unreflectConstructor(java.lang.reflect.Constructor)'],
        (_: Lookup, member: Member) => unreflect(member),
      ),
      'unreflectGetter(java.lang.reflect.Field)': (_: Lookup, field: Member) => getterOf(field),
      'unreflectSetter(java.lang.reflect.Field)': (_: Lookup, field: Member) => setterOf(field),
    },
  };
});

provide(declareClass('java.lang.invoke.MethodHandles'), () => ({
  staticMethods: {
    'lookup()': () => new Lookup(typeCalled(javaFramesOf(exception('Exception', null))[0]?.className ?? OBJECT.name)),
    'publicLookup()': () => new Lookup(OBJECT),
    'privateLookupIn(Class, MethodHandles$Lookup)': (type: JavaClass) => new Lookup(type),
    'arrayElementVarHandle(Class)': elementHandle,
    'byteArrayViewVarHandle(Class, java.nio.ByteOrder)': byteViewHandle,
  },
}));
