/**
 * `instanceof` and casts. The prototype of a loaded class's instances caches the answer for each loaded class that they
 * have been tested against. V8 then needs only its check of the hidden class, which the next field or call shares.
 */
import type { Script } from '../../compiler/emit/script';
import { isObject, isSubclassInstance, type JavaClass, type Value } from '../../values';
import { HELPERS } from '../runtime/helpers';
import { LoadedClass } from '../runtime/loaded-class';

/** No field or method has such a key, since a field's ends in a number and a method's has brackets. */
const keyOf = (type: JavaClass): string => `is ${type.name};`;

/** The caller reads the value's class, so that V8 learns the classes that each place meets. */
function testAndCache(value: Value, actual: JavaClass | undefined, type: JavaClass): boolean {
  const isOne = HELPERS.isInstance(value, actual, type);
  if (actual?.definition && isObject(value) && isSubclassInstance(value))
    Object.getPrototypeOf(value)[keyOf(type)] ??= isOne;
  return isOne;
}

function castAndCache(value: Value, actual: JavaClass | undefined, type: JavaClass): Value {
  return testAndCache(value, actual, type) ? value : HELPERS.checkCast(value, actual, type);
}

/** `value` is written several times, here and below. */
export function instanceTestCode(type: JavaClass, value: string, { refer }: Script): string {
  const args = `${value},${value}?.javaClass,${refer(type)}`;
  if (!(type instanceof LoadedClass)) return `${refer(HELPERS.isInstance)}(${args})`;
  return `(${value}!==null&&(${value}[${refer(keyOf(type))}]??${refer(testAndCache)}(${args})))`;
}

export function castCode(type: JavaClass, value: string, { refer }: Script): string {
  const args = `${value},${value}?.javaClass,${refer(type)}`;
  if (!(type instanceof LoadedClass)) return `${refer(HELPERS.checkCast)}(${args})`;
  return `(${value}===null||${value}[${refer(keyOf(type))}]===true?${value}:${refer(castAndCache)}(${args}))`;
}
