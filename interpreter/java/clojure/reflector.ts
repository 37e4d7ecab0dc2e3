/** Calling by name: `clojure.lang.Reflector`, and the API through which Java calls Clojure. */
import { readString } from '../../reader/read';
import {
  classNamed,
  classOfTarget,
  construct,
  declareClass,
  ensureNamespace,
  findField,
  findStaticField,
  invokeMethod,
  invokeStatic,
  isTruthy,
  type JavaClass,
  Modifier,
  noSuchMember,
  nullPointer,
  overloaded,
  overloadsTaking,
  plainBoolean,
  provide,
  symbol,
  textOf,
  toArray,
  toInt,
  type Value,
  vectorOf,
} from '../../values';
import { classForName } from '../lang/class';

const classFrom = (given: JavaClass | string): JavaClass => (typeof given === 'string' ? classForName(given) : given);

function instanceField(target: Value, name: string): Value {
  const type = classOfTarget(target, name);
  const read = findField(type, name);
  if (!read) throw noSuchMember(type, 'methods', name, []);
  return read(target);
}

function staticField(given: JavaClass | string, name: string): Value {
  const read = findStaticField(classFrom(given), name);
  if (!read) throw noSuchMember(classFrom(given), 'staticMethods', name, []);
  return read();
}

const noArgMember = (target: Value, name: string): Value =>
  overloadsTaking(classOfTarget(target, name), 'methods', name, 0).length > 0
    ? invokeMethod(target, name)
    : instanceField(target, name);

/** `list` is the method of `Class` that gives the members. */
function publicMembers(type: JavaClass, list: string, name: string, isStatic: boolean): Value[] {
  const isWanted = (member: Value): boolean =>
    invokeMethod(member, 'getName') === name &&
    (toInt(invokeMethod(member, 'getModifiers')) & Modifier.Static) > 0 === isStatic;
  return toArray(invokeMethod(type, list)).filter(isWanted);
}

provide(declareClass('clojure.lang.Reflector'), () => ({
  staticMethods: {
    'invokeConstructor(Class, Object[])': (type: JavaClass, args: Value) => construct(type, ...toArray(args)),
    'invokeInstanceMethod(Object, String, Object[])': (target: Value, name: string, args: Value) =>
      invokeMethod(target, name, ...toArray(args)),
    'invokeNoArgInstanceMember(Object, String)': noArgMember,
    ...overloaded(
      ['invokeStaticMethod(Class, String, Object[])', 'invokeStaticMethod(String, String, Object[])'],
      (given: JavaClass | string, name: string, args: Value) => invokeStatic(classFrom(given), name, ...toArray(args)),
    ),
    'invokeNoArgInstanceMember(Object, String, boolean)': (target: Value, name: string, isField: boolean) =>
      (isField ? instanceField : noArgMember)(target, name),
    'invokeInstanceMember(Object, String)': noArgMember,
    'invokeStaticMethodVariadic(String, String, Object[])': (owner: string, name: string, args: Value) =>
      invokeStatic(classFrom(owner), name, ...toArray(args)),
    'getMethods(Class, int, String, boolean)': (type: JavaClass, count: number, name: string, isStatic: boolean) => {
      const methods = publicMembers(type, 'getMethods', name, isStatic);
      const taking = methods.filter((method) => toInt(invokeMethod(method, 'getParameterCount')) === count);
      const direct = taking.filter((method) => !isTruthy(invokeMethod(method, 'isBridge')));
      return construct(classNamed('java.util.ArrayList'), vectorOf(direct.length > 0 ? direct : taking));
    },
    'getField(Class, String, boolean)': (type: JavaClass, name: string, isStatic: boolean) =>
      publicMembers(type, 'getFields', name, isStatic)[0],
    'prepRet(Class, Object)': (_: Value, result: Value) => plainBoolean(result),
    'getInstanceField(Object, String)': instanceField,
    ...overloaded(['getStaticField(Class, String)', 'getStaticField(String, String)'], staticField),
  },
}));

provide(declareClass('clojure.java.api.Clojure'), () => ({
  staticMethods: {
    ...overloaded(['var(Object)', 'var(Object, Object)'], (...parts: Value[]) => {
      const { namespace, name } = symbol(parts.map(textOf).join('/'));
      if (namespace === null) throw nullPointer();
      return ensureNamespace(namespace).intern(name);
    }),
    'read(String)': (text: string) => readString(text),
  },
}));
