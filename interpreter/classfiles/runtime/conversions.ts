/**
 * Translated code holds every primitive as a plain number, but for a long, which may be a bigint. These turn such a
 * value into a Clojure value and back. Each is named after the descriptor of its type.
 */
import {
  boxedByte,
  boxedInt,
  boxedShort,
  char,
  Char,
  Double,
  Float,
  Integer,
  toBoolean,
  toDouble,
  toLong,
  uncheckedByte,
  uncheckedInt,
  uncheckedShort,
  type Value,
} from '../../values';

export const BOXERS: Readonly<Record<string, ((value: number) => Value) | undefined>> = {
  Z: (value) => value !== 0,
  C: char,
  B: boxedByte,
  S: boxedShort,
  I: boxedInt,
  F: (value) => new Float(value),
  D: (value) => new Double(value),
};

const booleanInBox = (value: Value): number => Number(toBoolean(value ?? null));

const intInBox = (value: Value): number =>
  value?.constructor === Integer ? (value as Integer).value : uncheckedInt(value);

/** Each also takes a plain number, which is how hand-written members return most primitives. */
export const UNBOXERS: Readonly<Record<string, ((value: Value) => Value) | undefined>> = {
  Z: (value) => (value === true ? 1 : value === false ? 0 : booleanInBox(value)),
  C: (value) => (value?.constructor === Char ? (value as Char).code : uncheckedInt(value) & 0xffff),
  B: uncheckedByte,
  S: uncheckedShort,
  I: (value) => (typeof value === 'number' ? value | 0 : intInBox(value)),
  J: (value) => (typeof value === 'number' ? value + 0 : toLong(value)),
  F: (value) => Math.fround(toDouble(value)),
  D: toDouble,
};

export const BOX_CLASSES: Readonly<Record<string, string>> = {
  Z: 'java.lang.Boolean',
  C: 'java.lang.Character',
  B: 'java.lang.Byte',
  S: 'java.lang.Short',
  I: 'java.lang.Integer',
  J: 'java.lang.Long',
  F: 'java.lang.Float',
  D: 'java.lang.Double',
};

/** The primitive type that the class with this name is the box of. */
export const primitiveInside = (className: string): string | undefined =>
  Object.keys(BOX_CLASSES).find((type) => BOX_CLASSES[type] === className);

/** Both leave a reference as it is. */
export const box = (type: string, value: Value): Value => BOXERS[type]?.(value as number) ?? value;
export const unbox = (type: string, value: Value): Value => UNBOXERS[type]?.(value) ?? value;

/** A member table passes chars and booleans as Clojure values, and other primitives as translated code holds them. */
export const isBoxedInTables = (type: string): boolean => type === 'C' || type === 'Z';
