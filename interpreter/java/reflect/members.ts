/** `Method`, `Field`, `Constructor` and `Modifier`, and the methods of `Class` that give them. */
import {
  classNamed,
  construct,
  type Declaration,
  declareClass,
  declareInterface,
  exception,
  findClass,
  findField,
  findPrimitiveClass,
  findStaticField,
  illegalArgument,
  invokeMethod,
  invokeStatic,
  isInstance,
  JavaArray,
  JavaClass,
  JavaObject,
  notProvided,
  nullPointer,
  OBJECT,
  provide,
  type Throwable,
  toArray,
  toThrowable,
  type Value,
} from '../../values';
import { declarationsOf, MODIFIERS, modifiersOf, typeName } from './declarations';

const VARARGS = 0x80;

declareInterface('java.lang.reflect.Member');
declareClass('java.lang.reflect.Executable', 'Member');
declareClass('java.lang.reflect.Method', 'Executable');
declareClass('java.lang.reflect.Constructor', 'Executable');
declareClass('java.lang.reflect.Field', 'Member');
provide(declareClass('java.lang.reflect.InvocationTargetException', 'ReflectiveOperationException'), () => ({
  methods: { 'getTargetException()': (error: Throwable) => error.cause },
}));

function modifierText(modifiers: number): string {
  return Object.entries(MODIFIERS)
    .flatMap(([name, bit]) => (modifiers & bit ? [name] : []))
    .join(' ');
}

class Member extends JavaObject {
  constructor(readonly declared: Declaration & { readonly owner: JavaClass }) {
    super();
    this.javaClass = classNamed(`java.lang.reflect.${declared.kind}`);
    this.traits = 0;
  }

  get isStatic(): boolean {
    return (this.declared.modifiers & MODIFIERS.static) !== 0;
  }

  override equals(other: Value): boolean {
    return other instanceof Member && other.toString() === this.toString();
  }

  override hashCode(): number {
    return Number(invokeMethod(this.toString(), 'hashCode'));
  }

  override toString(): string {
    const { kind, owner, name, modifiers, type, parameters, exceptions } = this.declared;
    const title = kind === 'Constructor' ? name : `${type} ${owner.name}.${name}`;
    if (kind === 'Field') return `${modifierText(modifiers)} ${title}`;
    const throws = exceptions.length > 0 ? ` throws ${exceptions.join(',')}` : '';
    return `${modifierText(modifiers & ~VARARGS)} ${title}(${parameters.join(',')})${throws}`;
  }
}

/** A signature may name a class that we lack, which then is only a name. */
function typeCalled(name: string): JavaClass {
  if (name.endsWith('[]')) return typeCalled(name.slice(0, -2)).arrayType();
  return findPrimitiveClass(name) ?? findClass(name) ?? new JavaClass(name, 'class', [OBJECT]);
}

const classArray = (names: readonly string[]): JavaArray => JavaArray.of(classNamed('Class'), names.map(typeCalled));

function declaredMembers(type: JavaClass, kind: Declaration['kind']): Member[] {
  return declarationsOf(type).flatMap((declared) => (declared.kind === kind ? [new Member(declared)] : []));
}

/** With those that it inherits and does not override. */
function publicMembers(type: JavaClass, kind: Declaration['kind']): Member[] {
  if (kind === 'Constructor') return declaredMembers(type, kind);
  const found = new Map<string, Member>();
  for (const owner of type.lineage) {
    if (owner === OBJECT && type.kind === 'interface') continue;
    for (const member of declaredMembers(owner, kind)) {
      const isInherited = owner === type || owner.kind !== 'interface' || kind === 'Field' || !member.isStatic;
      const key = `${member.declared.name} ${member.declared.parameters.join()}`;
      if (isInherited && !found.has(key)) found.set(key, member);
    }
  }
  return [...found.values()];
}

function findMember(members: Member[], type: JavaClass, name: string, types: JavaArray | null): Member {
  const wanted = (types?.toValues() ?? []).map((one) => (one instanceof JavaClass ? typeName(one) : 'null')).join();
  const found = members.find(({ declared }) => declared.name === name && declared.parameters.join() === wanted);
  if (found) return found;
  throw exception('NoSuchMethodException', `${type.name}.${name === type.name ? '<init>' : name}(${wanted})`);
}

function classMethods(word: string, membersOf: typeof publicMembers): Record<string, (...args: never[]) => Value> {
  const all = (kind: Declaration['kind']) => (type: JavaClass) =>
    JavaArray.of(classNamed(`java.lang.reflect.${kind}`), membersOf(type, kind));
  return {
    [`get${word}Methods()`]: all('Method'),
    [`get${word}Fields()`]: all('Field'),
    [`get${word}Constructors()`]: all('Constructor'),
    [`get${word}Method(String, Class[]?)`]: (type: JavaClass, name: string, types: JavaArray | null) =>
      findMember(membersOf(type, 'Method'), type, name, types),
    [`get${word}Constructor(Class[]?)`]: (type: JavaClass, types: JavaArray | null) =>
      findMember(membersOf(type, 'Constructor'), type, type.name, types),
    [`get${word}Field(String)`]: (type: JavaClass, name: string) => {
      const found = membersOf(type, 'Field').find(({ declared }) => declared.name === name);
      if (found) return found;
      throw exception('NoSuchFieldException', name);
    },
  };
}

provide('Class', () => ({
  methods: {
    ...classMethods('', publicMembers),
    ...classMethods('Declared', declaredMembers),
    'getModifiers()': modifiersOf,
  },
}));

provide('Member', () => ({
  methods: {
    'getName()': ({ declared }: Member) => declared.name,
    'getModifiers()': ({ declared }: Member) => declared.modifiers,
    'getDeclaringClass()': ({ declared }: Member) => declared.owner,
    // Only public members are listed, and they are accessible already.
    'setAccessible(boolean)': () => null,
  },
}));

provide('Executable', () => ({
  methods: {
    'getParameterTypes()': ({ declared }: Member) => classArray(declared.parameters),
    'getParameterCount()': ({ declared }: Member) => declared.parameters.length,
    'getExceptionTypes()': ({ declared }: Member) => classArray(declared.exceptions),
    'isVarArgs()': ({ declared }: Member) => (declared.modifiers & VARARGS) !== 0,
  },
}));

function checkTarget({ declared }: Member, target: Value): void {
  if (target === null) throw nullPointer();
  if (!isInstance(declared.owner, target)) throw illegalArgument('object is not an instance of declaring class');
}

function callWrapping({ declared }: Member, given: Value, call: (args: Value[]) => Value): Value {
  const args = toArray(given);
  if (args.length !== declared.parameters.length) throw illegalArgument('wrong number of arguments');
  try {
    return call(args);
  } catch (caught) {
    throw exception('InvocationTargetException', null, toThrowable(caught));
  }
}

provide('Method', () => ({
  methods: {
    'getReturnType()': ({ declared }: Member) => typeCalled(declared.type),
    'invoke(Object, Object[]?)': (method: Member, target: Value, given: Value) => {
      const { owner, name } = method.declared;
      if (method.isStatic) return callWrapping(method, given, (args) => invokeStatic(owner, name, ...args));
      checkTarget(method, target);
      return callWrapping(method, given, (args) => invokeMethod(target, name, ...args));
    },
  },
}));

provide('Constructor', () => ({
  methods: {
    'newInstance(Object[]?)': (member: Member, given: Value) =>
      callWrapping(member, given, (args) => construct(member.declared.owner, ...args)),
  },
}));

provide('Field', () => ({
  methods: {
    'getType()': ({ declared }: Member) => typeCalled(declared.type),
    'get(Object)': (field: Member, target: Value) => {
      const { owner, name } = field.declared;
      if (!field.isStatic) checkTarget(field, target);
      const read = field.isStatic ? findStaticField(owner, name) : findField(owner, name);
      if (!read) throw notProvided(owner, name, 0);
      return read(target);
    },
  },
}));

provide(declareClass('java.lang.reflect.Modifier'), () => {
  const named = Object.entries(MODIFIERS).map(([name, bit]) => [name.replace('fp', ''), bit] as const);
  const tests = named.map(([name, bit]) => [
    `is${name[0].toUpperCase()}${name.slice(1)}(int)`,
    (modifiers: number) => (modifiers & bit) !== 0,
  ]);
  return {
    staticMethods: { ...Object.fromEntries(tests), 'toString(int)': modifierText },
    staticFields: Object.fromEntries(named.map(([name, bit]) => [name.toUpperCase(), bit])),
  };
});
