/** Calling by name: `clojure.lang.Reflector`, and the API through which Java calls Clojure. */
import { readString } from '../../reader/read';
import {
  classOfTarget,
  construct,
  declareClass,
  ensureNamespace,
  findField,
  findStaticField,
  invokeMethod,
  invokeStatic,
  type JavaClass,
  noSuchMember,
  nullPointer,
  overloaded,
  overloadsTaking,
  provide,
  symbol,
  textOf,
  toArray,
  type Value,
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

provide(declareClass('clojure.lang.Reflector'), () => ({
  staticMethods: {
    'invokeConstructor(Class, Object[])': (type: JavaClass, args: Value) => construct(type, ...toArray(args)),
    'invokeInstanceMethod(Object, String, Object[])': (target: Value, name: string, args: Value) =>
      invokeMethod(target, name, ...toArray(args)),
    'invokeNoArgInstanceMember(Object, String)': (target: Value, name: string) =>
      overloadsTaking(classOfTarget(target, name), 'methods', name, 0).length > 0
        ? invokeMethod(target, name)
        : instanceField(target, name),
    ...overloaded(
      ['invokeStaticMethod(Class, String, Object[])', 'invokeStaticMethod(String, String, Object[])'],
      (given: JavaClass | string, name: string, args: Value) => invokeStatic(classFrom(given), name, ...toArray(args)),
    ),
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
