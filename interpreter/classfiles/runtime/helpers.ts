/** What translated code refers to by name. */
import { javaText } from '../../java/lang/object';
import { monitorEnter, monitorExit } from '../../java/lang/threads/monitor';
import {
  castError,
  classOf,
  doubleText,
  doubleToLong,
  floatText,
  identityHash,
  Interrupt,
  JavaArray,
  type JavaClass,
  lowWord,
  nullPointer,
  poll,
  safepoint,
  STRING,
  stringHashCode,
  Throwable,
  toThrowable,
  type Value,
} from '../../values';
import { absentElement, mayHold, newNestedArray, outOfBounds, storeChecked } from './arrays';
import * as numbers from './numbers';

/**
 * The caller reads the object's class, so that V8 learns the classes that each place meets. This and `checkCast` are small
 * enough that V8 always inlines them, and then drops the test where it knows the class.
 */
function isInstance(value: Value, actual: JavaClass | undefined, type: JavaClass): boolean {
  return actual === type || isOfSubtype(value, actual, type);
}

function isOfSubtype(value: Value, actual: JavaClass | undefined, type: JavaClass): boolean {
  return value !== null && type.isAssignableFrom(actual ?? classOf(value));
}

function checkCast(value: Value, actual: JavaClass | undefined, type: JavaClass): Value {
  return actual === type ? value : checkSubtype(value, actual, type);
}

function checkSubtype(value: Value, actual: JavaClass | undefined, type: JavaClass): Value {
  if (value === null || type.isAssignableFrom(actual ?? classOf(value))) return value;
  throw castError(value, type);
}

function checkString(value: Value): Value {
  if (typeof value === 'string' || value === null) return value;
  throw castError(value, STRING);
}

function nonNull(value: Value): Value {
  if (value === null) throw nullPointer();
  return value;
}

export const HELPERS = {
  ...numbers,
  absentElement,
  caught: (thrown: unknown): Throwable | Interrupt => (thrown instanceof Interrupt ? thrown : toThrowable(thrown)),
  /** Stop runs `finally` blocks, and no handler that names a class. */
  catches: (thrown: unknown, type: JavaClass): boolean =>
    thrown instanceof Throwable && type.isAssignableFrom(thrown.javaClass),
  checkCast,
  checkString,
  classOf: (value: Value): JavaClass => classOf(nonNull(value) as NonNullable<Value>),
  doubleText,
  doubleToLong,
  floatText,
  identityHash,
  isInstance,
  JavaArray,
  javaText,
  lowWord,
  mayHold,
  monitorEnter,
  monitorExit,
  newNestedArray,
  nonNull,
  outOfBounds,
  poll,
  safepoint,
  storeChecked,
  stringHashCode,
};

export type HelperName = keyof typeof HELPERS;
