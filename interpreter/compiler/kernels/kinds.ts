/** What a kernel knows of each value before it runs. */
import { Byte, Char, Double, Integer, isLong, JavaArray, Short, type Value } from '../../values';
import { LONGS, type Range } from './ranges';
import { type Code, Register } from './wasm';

export type Kind =
  | 'long'
  | 'int'
  | 'short'
  | 'byte'
  /** This is any of the four integer kinds. It serves for arithmetic, and cannot leave the kernel. */
  | 'integer'
  | 'char'
  | 'double'
  | 'boolean'
  | 'nil'
  /** A string or an array has its length in the high word, and the address of its copy in the low one. */
  | 'string'
  | `[${string}`
  /** A kernel only passes any other value on, as an index into a table. */
  | 'other'
  /** Code that runs for its effects gives `nothing`, and code that does not go on gives `never`. */
  | 'nothing'
  | 'never';

export interface Fact {
  readonly variable: number;
  readonly range: Range;
}

export interface Typed {
  readonly kind: Kind;
  readonly code: Code;
  /** This is set if the code does nothing but read one variable. */
  readonly variable?: number;
  readonly range?: Range;
  /** This is set for a boolean that always has the same value. */
  readonly verdict?: boolean;
  /** These facts about the integers that a boolean compared hold where it is true, or false. */
  readonly ifTrue?: readonly Fact[];
  readonly ifFalse?: readonly Fact[];
}

const RANGES: Partial<Record<Kind, Range>> = {
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  short: [-0x8000n, 0x7fffn],
  byte: [-0x80n, 0x7fn],
  char: [0n, 0xffffn],
};

export const rangeOf = ({ kind, range }: Pick<Typed, 'kind' | 'range'>): Range => range ?? RANGES[kind] ?? LONGS;

/** The translator throws this for a loop, or for values, that a kernel cannot handle. */
class Declined extends Error {}

export function decline(): never {
  throw new Declined();
}

/** V8 throws a `RangeError` for memory or stack that cannot be had. */
export const isRefusal = (caught: unknown): boolean => caught instanceof Declined || caught instanceof RangeError;

export const isInteger = (kind: Kind): boolean => ['long', 'int', 'short', 'byte', 'integer'].includes(kind);

export const isArray = (kind: Kind): boolean => kind.startsWith('[');

export const elementOf = (array: Kind): Kind => array.slice(1) as Kind;

export function registerOf(kind: Kind): Register {
  if (kind === 'nothing' || kind === 'never') return Register.None;
  if (kind === 'boolean' || kind === 'nil' || kind === 'other') return Register.I32;
  return kind === 'double' ? Register.F64 : Register.I64;
}

/** Finds the kind that serves for both branches of a choice. */
export function commonKind(a: Kind, b: Kind): Kind {
  if (a === b || b === 'never') return a;
  if (a === 'never') return b;
  return isInteger(a) && isInteger(b) ? 'integer' : decline();
}

const KINDS_OF_BOXES = new Map<unknown, Kind>([
  [Double, 'double'],
  [Integer, 'int'],
  [Short, 'short'],
  [Byte, 'byte'],
  [Char, 'char'],
]);

/** An array of arrays or strings takes its kind from its first item. The others are checked as they are copied. */
function kindOfArray({ componentType, objects }: JavaArray, depth: number): Kind {
  if (!objects) return componentType.name === 'float' ? 'other' : `[${componentType.name}`;
  const first = depth > 0 ? kindOf(objects[0] ?? null, depth - 1) : 'other';
  return isArray(first) || first === 'string' ? `[${first}` : 'other';
}

/** `depth` limits the nesting of arrays, since one may hold itself. */
export function kindOf(value: Value, depth = 3): Kind {
  if (isLong(value)) return 'long';
  if (value === null) return 'nil';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'string') return 'string';
  return value instanceof JavaArray ? kindOfArray(value, depth) : (KINDS_OF_BOXES.get(value.constructor) ?? 'other');
}

/** An element takes two to this power of bytes in the kernel's memory. */
export function widthOf(element: Kind): number {
  if (element === 'byte' || element === 'boolean') return 0;
  if (element === 'short' || element === 'char') return 1;
  return element === 'int' ? 2 : 3;
}
