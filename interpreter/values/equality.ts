/** Equality and order, as Clojure and as Java define them. */
import {
  asFnOf,
  asString,
  castError,
  Char,
  classOf,
  compareNumbers,
  type Fn,
  guard,
  identityHash,
  Integer,
  isBoolean,
  isCollection,
  isComparable,
  isNumber,
  isObject,
  isTruthy,
  type JavaObject,
  Keyword,
  numbersEquiv,
  PersistentVector,
  plainBoolean,
  uncheckedInt,
  type Value,
} from '.';

/** Clojure's `=`. */
export function equiv(a: Value, b: Value): boolean {
  return a === b || ((typeof a === 'object' || typeof b === 'object') && objectsEquiv(a, b));
}

function objectsEquiv(a: Value, b: Value): boolean {
  if (a === null) return false;
  // One look at the constructor costs less than an `instanceof` that fails.
  const type = a.constructor;
  if (type === Keyword || type === Char) return false;
  if (type === PersistentVector) return (a as PersistentVector).equiv(b);
  if (type === Integer && typeof b === 'number') return (a as Integer).value === b;
  if (typeof a === 'string') return isCollection(b) && b.equiv(a);
  if (isNumber(a) && isNumber(b)) return numbersEquiv(a, b);
  if (isCollection(a)) return a.equiv(b);
  if (isCollection(b)) return b.equiv(a);
  return isObject(a) ? a.equals(b) : typeof a === 'boolean' && a === plainBoolean(b);
}

/** Java's `equals`. */
export function equals(a: Value, b: Value): boolean {
  return a === b || (isObject(a) && a.equals(b));
}

export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const difference = a.charCodeAt(at) - b.charCodeAt(at);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** Clojure's `compare`. */
export function compare(a: Value, b: Value): number {
  if (a === b) return 0;
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : 1;
  if (a === null) return -1;
  if (b === null) return 1;
  if (typeof a === 'string') return compareStrings(a, asString(b));
  if (typeof a === 'boolean') {
    if (!isBoolean(b)) throw castError(b, 'java.lang.Boolean');
    return Number(a) - Number(plainBoolean(b));
  }
  if (a instanceof PersistentVector) return a.compareTo(b);
  if (a instanceof Char && b instanceof Char) return a.code - b.code;
  if (isNumber(a)) return compareNumbers(a, b);
  if (isComparable(a)) return a.compareTo(b);
  throw castError(a, 'java.lang.Comparable');
}

export type Comparison = (a: Value, b: Value) => number;

/** A function used as a comparator may answer with a number, or with whether `a` comes first. */
export function comparisonOf(comparator: Value): Comparison {
  if (typeof comparator === 'function') return functionComparison(comparator);
  if (!isComparator(comparator)) throw castError(comparator, 'java.util.Comparator');
  return (a, b) => comparator.compare(a, b);
}

/** Gives 1 if the comparator is `<`, and -1 if it is `>`. */
function directionOf(comparator: Value): 1 | -1 | undefined {
  if (typeof comparator !== 'function') return undefined;
  return comparator.label === 'clojure.core/<' ? 1 : comparator.label === 'clojure.core/>' ? -1 : undefined;
}

function functionComparison(comparator: Fn): Comparison {
  const f = asFnOf(comparator, 2);
  const direction = directionOf(comparator);
  return (a, b) => {
    if (direction && typeof a === 'number' && typeof b === 'number')
      return a === b ? 0 : a < b ? -direction : direction;
    const answer = f(a, b);
    if (typeof answer !== 'boolean') return uncheckedInt(answer);
    if (answer) return -1;
    return isTruthy(f(b, a)) ? 1 : 0;
  };
}

const isComparator = guard<JavaObject & { compare: Comparison }>('java.util.Comparator');

/** What `str` makes of one value. */
export function textOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'function') return `${classOf(value).name}@${identityHash(value).toString(16)}`;
  return value === null ? '' : value.toString();
}
