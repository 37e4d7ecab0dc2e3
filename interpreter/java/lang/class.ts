/** `Class`, and the part of `java.lang.reflect` that serves arrays. */
import {
  classNamed,
  classOf,
  construct,
  declareClass,
  exception,
  findClass,
  illegalArgument,
  isInstance,
  JavaArray,
  type JavaClass,
  overloaded,
  provide,
  toInt,
  type Value,
} from '../../values';
import { typeName } from '../reflect/declarations';
import { enumConstantsOf } from './enum';

export function classForName(name: string): JavaClass {
  const type = findClass(name);
  if (type) return type;
  throw exception('ClassNotFoundException', name);
}

function packageName(type: JavaClass): string {
  if (type.componentType) return packageName(type.componentType);
  return type.kind === 'primitive' ? 'java.lang' : type.name.replace(/\.?[^.]*$/, '');
}

const isEnum = (type: JavaClass): boolean => type.superclass === classNamed('Enum');

provide('Class', () => ({
  methods: {
    'getName()': (type: JavaClass) => type.name,
    'getSimpleName()': (type: JavaClass) => type.simpleName,
    'getTypeName()': typeName,
    'getCanonicalName()': (type: JavaClass) =>
      /^(java|clojure\.lang)\./.test(typeName(type)) ? typeName(type).replaceAll('$', '.') : typeName(type),
    'getPackageName()': packageName,
    'getSuperclass()': (type: JavaClass) => type.superclass,
    'getInterfaces()': (type: JavaClass) =>
      JavaArray.of(
        classNamed('Class'),
        type.bases.filter(({ kind }) => kind === 'interface'),
      ),
    ...overloaded(['getComponentType()', 'componentType()'], (type: JavaClass) => type.componentType),
    'arrayType()': (type: JavaClass) => type.arrayType(),
    'getEnumConstants()': enumConstantsOf,
    'isInstance(Object)': isInstance,
    'isAssignableFrom(Class)': (type: JavaClass, other: JavaClass) => type.isAssignableFrom(other),
    'isInterface()': (type: JavaClass) => type.kind === 'interface',
    'isPrimitive()': (type: JavaClass) => type.kind === 'primitive',
    'isArray()': (type: JavaClass) => type.componentType !== null,
    'isEnum()': isEnum,
    'desiredAssertionStatus()': () => false,
    'newInstance()': (type: JavaClass) => construct(type),
    'cast(Object)': (type: JavaClass, value: Value) => {
      if (value === null || isInstance(type, value)) return value;
      throw exception('ClassCastException', `Cannot cast ${classOf(value).name} to ${type.name}`);
    },
  },
  staticMethods: overloaded(['forName(String)', 'forName(String, boolean, Object)'], classForName),
}));

function asArray(value: Value): JavaArray {
  if (value instanceof JavaArray) return value;
  throw value === null ? exception('NullPointerException', null) : illegalArgument('Argument is not an array');
}

function newArray(type: JavaClass, [length, ...inner]: number[]): JavaArray {
  const array = JavaArray.ofLength(
    inner.reduce((component) => component.arrayType(), type),
    length,
  );
  if (inner.length > 0) for (let at = 0; at < length; at++) array.set(at, newArray(type, inner));
  return array;
}

provide(declareClass('java.lang.reflect.Array'), () => ({
  staticMethods: {
    'newInstance(Class, int)': (type: JavaClass, length: number) => newArray(type, [length]),
    'newInstance(Class, int[])': (type: JavaClass, lengths: JavaArray) => newArray(type, lengths.toValues().map(toInt)),
    'getLength(Object)': (array: Value) => asArray(array).length,
    'get(Object, int)': (array: Value, index: number) => asArray(array).get(index),
    'set(Object, int, Object)': (array: Value, index: number, value: Value) => asArray(array).set(index, value),
  },
}));
