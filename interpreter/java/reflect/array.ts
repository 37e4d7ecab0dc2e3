/** `java.lang.reflect.Array`. */
import {
  boxedAs,
  declareClass,
  illegalArgument,
  JavaArray,
  type JavaClass,
  nullPointer,
  provide,
  toInt,
  type Value,
} from '../../values';
import { typeCalled } from './declarations';
import { PRIMITIVE_TYPES, widened } from './invocation';

function asArray(value: Value): JavaArray {
  if (value instanceof JavaArray) return value;
  throw value === null ? nullPointer() : illegalArgument('Argument is not an array');
}

function newArray(type: JavaClass, [length, ...inner]: number[]): JavaArray {
  const array = JavaArray.ofLength(
    inner.reduce((component) => component.arrayType(), type),
    length,
  );
  if (inner.length > 0) for (let at = 0; at < length; at++) array.set(at, newArray(type, inner));
  return array;
}

function checked(value: Value, type: JavaClass): Value {
  const fitting = widened(value, type);
  if (fitting === undefined)
    throw illegalArgument(`${type.kind === 'primitive' ? 'argument' : 'array element'} type mismatch`);
  return fitting;
}

const get = (array: Value, index: number): Value =>
  boxedAs(asArray(array).get(index), asArray(array).componentType.name);

function set(array: Value, index: number, value: Value): void {
  asArray(array).set(index, checked(value, asArray(array).componentType));
}

provide(declareClass('java.lang.reflect.Array'), () => {
  const typed = PRIMITIVE_TYPES.flatMap((type) => {
    const word = type[0].toUpperCase() + type.slice(1);
    return [
      [`get${word}(Object, int)`, (array: Value, index: number) => checked(get(array, index), typeCalled(type))],
      [
        `set${word}(Object, int, ${type})`,
        (array: Value, index: number, value: Value) => set(array, index, boxedAs(value, type)),
      ],
    ];
  });
  return {
    staticMethods: {
      'newInstance(Class, int)': (type: JavaClass, length: number) => newArray(type, [length]),
      'newInstance(Class, int[])': (type: JavaClass, lengths: JavaArray) =>
        newArray(type, lengths.toValues().map(toInt)),
      'getLength(Object)': (array: Value) => asArray(array).length,
      'get(Object, int)': get,
      'set(Object, int, Object)': set,
      ...Object.fromEntries(typed),
    },
  };
});
