/** Calling a method or constructor, and reading or setting a field, through reflection. */
import { javaFramesOf } from '../../compiler/positions';
import {
  boxedAs,
  Char,
  classOf,
  construct,
  declareClass,
  exception,
  findField,
  findFieldSetter,
  findStaticField,
  illegalArgument,
  invokeMethod,
  invokeStatic,
  isInstance,
  type JavaClass,
  Modifier,
  notProvided,
  nullPointer,
  overloaded,
  overloadsOf,
  plainBoolean,
  provide,
  type Throwable,
  toArray,
  toDouble,
  toLong,
  toThrowable,
  type Value,
} from '../../values';
import { modifiersOf, typeCalled } from './declarations';
import { type Member, modifierText } from './member';

provide(declareClass('java.lang.reflect.InvocationTargetException', 'ReflectiveOperationException'), () => ({
  constructors: overloaded(['(Throwable?)', '(Throwable?, String?)'], (cause: Throwable | null, message?: string) =>
    exception('InvocationTargetException', message ?? null, cause),
  ),
  methods: { 'getTargetException()': (error: Throwable) => error.cause },
}));

/** The boxes that each primitive type takes: its own, and those that widen to it. */
const WIDENED_FROM: Readonly<Record<string, RegExp | undefined>> = {
  boolean: /Boolean/,
  char: /Character/,
  byte: /Byte/,
  short: /Byte|Short/,
  int: /Byte|Short|Character|Integer/,
  long: /Byte|Short|Character|Integer|Long/,
  float: /Byte|Short|Character|Integer|Long|Float/,
  double: /Byte|Short|Character|Integer|Long|Float|Double/,
};

export const PRIMITIVE_TYPES = Object.keys(WIDENED_FROM);

/** The value as one of the type, or undefined if reflection would refuse it. */
export function widened(value: Value, type: JavaClass): Value | undefined {
  const boxes = type.kind === 'primitive' ? WIDENED_FROM[type.name] : undefined;
  if (!boxes) return value === null || isInstance(type, value) ? value : undefined;
  const box = value === null ? undefined : /^java\.lang\.(\w+)$/.exec(classOf(value).name)?.[1];
  if (box === undefined || boxes.exec(box)?.[0] !== box) return undefined;
  if (type.name === 'boolean' || type.name === 'char') return plainBoolean(value);
  const number = value instanceof Char ? value.code : value;
  return boxedAs(/float|double/.test(type.name) ? toDouble(number) : toLong(number), type.name);
}

const packageOf = (className: string): string => className.replace(/[^.]*$/, '');

/** Code may reach what is not public in its own package. The JVM is stricter still about what is private. */
function checkAccess(member: Member): void {
  if (member.isAccessible || member.is(Modifier.Public)) return;
  const error = exception('IllegalAccessException', null);
  const caller = javaFramesOf(error)[0]?.className ?? '';
  const { name } = member.owner;
  const [own, theirs] = [name, caller].map((one) => (member.is(Modifier.Private) ? one.split('$')[0] : packageOf(one)));
  if (caller !== '' && own === theirs) return;
  const modifiers = modifierText(member.declared.modifiers);
  error.message = `${caller ? `class ${caller}` : 'Clojure'} cannot access a member of class ${name} with modifiers "${modifiers}"`;
  throw error;
}

function checkTarget(member: Member, target: Value): void {
  checkAccess(member);
  if (member.is(Modifier.Static) || member.declared.kind === 'Constructor') return;
  if (target === null) throw nullPointer();
  if (!isInstance(member.owner, target)) throw illegalArgument('object is not an instance of declaring class');
}

/** It checks nothing, and lets exceptions through. */
export function callMember({ owner, declared }: Member, target: Value, args: Value[]): Value {
  const { kind, name, modifiers, parameters } = declared;
  const isStatic = kind === 'Constructor' || (modifiers & Modifier.Static) !== 0;
  if (declared.overload) return declared.overload.call(isStatic ? undefined : target, args);
  if (kind === 'Constructor') return construct(owner, ...args);
  const offered =
    isStatic || target === null
      ? overloadsOf(owner, 'staticMethods', name)
      : overloadsOf(classOf(target), 'methods', name);
  const exact = offered.find((overload) => overload.hasParametersOf({ parameterTypes: parameters }));
  if (exact) return boxedAs(exact.callUnboxed(isStatic ? undefined : target, args), declared.type);
  return boxedAs(isStatic ? invokeStatic(owner, name, ...args) : invokeMethod(target, name, ...args), declared.type);
}

function argumentsFor({ declared: { parameters } }: Member, given: readonly Value[]): Value[] {
  if (given.length !== parameters.length)
    throw illegalArgument(`wrong number of arguments: ${given.length} expected: ${parameters.length}`);
  return given.map((value, at) => {
    const argument = widened(value, typeCalled(parameters[at]));
    if (argument === undefined) throw illegalArgument('argument type mismatch');
    return argument;
  });
}

function invoke(member: Member, target: Value, given: Value): Value {
  checkTarget(member, target);
  const args = argumentsFor(member, toArray(given));
  member.owner.definition?.initialise();
  try {
    return callMember(member, target, args);
  } catch (caught) {
    throw exception('InvocationTargetException', null, toThrowable(caught));
  }
}

export function checkInstantiable(member: Member): void {
  if (modifiersOf(member.owner) & Modifier.Abstract) throw exception('InstantiationException', member.owner.name);
  if (member.owner.superclass?.name === 'java.lang.Enum')
    throw illegalArgument('Cannot reflectively create enum objects');
  checkAccess(member);
}

export function readMember(field: Member, target: Value): Value {
  const { owner, declared } = field;
  if (declared.field) return declared.field.read(target);
  const read = field.is(Modifier.Static) ? findStaticField(owner, declared.name) : findField(owner, declared.name);
  if (!read) throw notProvided(owner, declared.name, 0);
  return boxedAs(read(target), declared.type);
}

export function writeMember(field: Member, target: Value, given: Value): void {
  const { owner, declared } = field;
  const value = widened(given, typeCalled(declared.type));
  const refusal = `Can not set ${declared.type} field ${owner.name}.${declared.name} to ${given === null ? 'null value' : classOf(given).name}`;
  const isFixed = field.is(Modifier.Static) || !field.isAccessible || owner.superclass?.name === 'java.lang.Record';
  if (field.is(Modifier.Final) && isFixed) throw exception('IllegalAccessException', refusal);
  if (value === undefined) throw illegalArgument(refusal);
  const write = declared.field?.write ?? findFieldSetter(owner, 'fieldSetters', declared.name);
  if (!write) throw notProvided(owner, declared.name, 0);
  write(target, value);
}

provide('Method', () => ({ methods: { 'invoke(Object, Object[]?)': invoke } }));

provide('Constructor', () => ({
  methods: {
    'newInstance(Object[]?)': (member: Member, given: Value) => (
      checkInstantiable(member),
      invoke(member, null, given)
    ),
  },
}));

provide('Field', () => {
  const get = (field: Member, target: Value): Value => (checkTarget(field, target), readMember(field, target));
  const set = (field: Member, target: Value, value: Value): void => (
    checkTarget(field, target),
    writeMember(field, target, value)
  );
  const typed = PRIMITIVE_TYPES.flatMap((type) => {
    const word = type[0].toUpperCase() + type.slice(1);
    const getAs = (field: Member, target: Value): Value => {
      const value = widened(get(field, target), typeCalled(type));
      if (value === undefined) throw illegalArgument(`The field ${field.declared.name} cannot be read as ${type}`);
      return value;
    };
    return [
      [`get${word}(Object)`, getAs],
      [
        `set${word}(Object, ${type})`,
        (field: Member, target: Value, value: Value) => set(field, target, boxedAs(value, type)),
      ],
    ];
  });
  return { methods: { 'get(Object)': get, 'set(Object, Object)': set, ...Object.fromEntries(typed) } };
});
