/** `Arrays` and `Objects`. */
import {
  Char,
  compare,
  type Comparison,
  comparisonOf,
  declareClass,
  Double,
  Elements,
  equals,
  exception,
  hashCode,
  illegalArgument,
  implement,
  type Implementation,
  indexError,
  Integer,
  JavaArray,
  type JavaClass,
  listHashCode,
  overloaded,
  provide,
  STRING,
  type Value,
} from '../../../values';
import { checkRange as checkSlice } from '../../io/byte-ranges';
import { compareDoubles } from '../../lang/numbers/boxed-floats';
import { compareNaturally, javaText } from '../../lang/object';
import { callerOf } from '../function';
import { AbstractList } from './list';
import { BOXES, type ItemKind, requireNonNil } from '../optional';
import { binarySearch, comparisonOrNatural, orderingBy, sortInPlace } from './ordering';
import { streamOf } from '../stream/stream';

class ArrayAsList extends AbstractList {
  static {
    implement(this, 'java.util.Arrays$ArrayList', 'AbstractList RandomAccess Serializable');
  }

  readonly version = 0;

  constructor(private readonly array: JavaArray) {
    super();
  }

  size(): number {
    return this.array.length;
  }

  itemAt(index: number): Value {
    return this.array.get(index);
  }

  override get(index: number): Value {
    return this.array.get(index);
  }

  override store(index: number, item: Value): void {
    this.array.set(index, item);
  }
}

function checkRange(array: JavaArray, from: number, to: number): void {
  if (from > to) throw illegalArgument(`fromIndex(${from}) > toIndex(${to})`);
  if (from < 0 || to > array.length)
    throw exception('ArrayIndexOutOfBoundsException', `Array index out of range: ${from < 0 ? from : to}`);
}

const isPrimitive = (array: JavaArray): boolean => array.componentType.kind === 'primitive';

function comparisonFor(array: JavaArray, comparator: Value): Comparison {
  if (!isPrimitive(array)) return comparisonOrNatural(comparator);
  return (a, b) => (a instanceof Double && b instanceof Double ? compareDoubles(a.value, b.value) : compare(a, b));
}

function sort(array: JavaArray, from = 0, to = array.length, comparator: Value = null): void {
  checkRange(array, from, to);
  const { stored } = array;
  // A typed array sorts natively, and puts negative zero and NaN where Java does.
  if (!Array.isArray(stored)) return void stored.subarray(from, to).sort();
  const part = stored.slice(from, to);
  const isNumeric = isPrimitive(array) && part.every((item) => typeof item === 'number');
  const sorted = isNumeric ? Float64Array.from(part).sort() : sortInPlace(part, comparator);
  for (let at = 0; at < sorted.length; at++) stored[from + at] = sorted[at];
}

function fill(array: JavaArray, from: number, to: number, item: Value): void {
  checkRange(array, from, to);
  array.fill(item, from, to);
}

function copyRange(array: JavaArray, from: number, to: number): JavaArray {
  const copy = JavaArray.ofLength(array.componentType, to - from);
  checkRange(array, from, from);
  copy.copyFrom(array, from, 0, Math.min(to, array.length) - from);
  return copy;
}

function retyped(array: JavaArray, arrayType: JavaClass): JavaArray {
  const copy = JavaArray.ofLength(arrayType.componentType ?? arrayType, array.length);
  array.toValues().forEach((item, at) => copy.set(at, item));
  return copy;
}

/** Parsers search for each character or word, so these two have loops of their own, which make no closure. */
function searchNumbers(numbers: Uint16Array | Int32Array, from: number, to: number, key: number): number {
  let low = from;
  for (let high = to - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    const found = numbers[middle];
    if (found === key) return middle;
    if (found < key) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function searchStrings(strings: readonly Value[], from: number, to: number, key: string): number {
  let low = from;
  for (let high = to - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    const found = strings[middle];
    if (typeof found === 'string' ? found < key : compareNaturally(found, key) < 0) low = middle + 1;
    else if (found === key) return middle;
    else high = middle - 1;
  }
  return ~low;
}

function searchValues(array: JavaArray, from: number, to: number, key: Value, comparator: Value): number {
  const { objects } = array;
  const comparison = objects ? orderingBy(comparator) : comparisonFor(array, null);
  return binarySearch(from, to, (at) => comparison(objects ? objects[at] : array.get(at), key));
}

function search(array: JavaArray, from: number, to: number, key: Value, comparator: Value = null): number {
  checkRange(array, from, to);
  if (array.elements === Elements.Chars && key instanceof Char)
    return searchNumbers(array.stored as Uint16Array, from, to, key.code);
  if (array.elements === Elements.Ints && key instanceof Integer)
    return searchNumbers(array.stored as Int32Array, from, to, key.value);
  if (typeof key === 'string' && comparator === null && array.componentType === STRING)
    return searchStrings(array.stored as Value[], from, to, key);
  return searchValues(array, from, to, key, comparator);
}

function mismatch(a: JavaArray, b: JavaArray, same = equals): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (!same(a.get(at), b.get(at))) return at;
  return a.length === b.length ? -1 : shared;
}

function compareArrays(a: JavaArray, b: JavaArray): number {
  const at = mismatch(a, b);
  return at >= 0 && at < Math.min(a.length, b.length)
    ? comparisonFor(a, null)(a.get(at), b.get(at))
    : a.length - b.length;
}

function deepEquals(a: Value, b: Value): boolean {
  if (!(a instanceof JavaArray && b instanceof JavaArray)) return equals(a, b);
  return (a.javaClass === b.javaClass || !(isPrimitive(a) || isPrimitive(b))) && mismatch(a, b, deepEquals) < 0;
}

function deepHash(value: Value): number {
  if (!(value instanceof JavaArray)) return hashCode(value);
  return value.toValues().reduce<number>((hash, item) => (Math.imul(hash, 31) + deepHash(item)) | 0, 1);
}

const arrayHash = (array: JavaArray | null): number => (array === null ? 0 : listHashCode(array));

function arrayText(array: Value, itemText = javaText): string {
  return array instanceof JavaArray ? `[${array.toValues().map(itemText).join(', ')}]` : javaText(array);
}

const deepText = (value: Value): string => arrayText(value, deepText);

const STREAM_KINDS: Readonly<Record<string, ItemKind | undefined>> = { int: 'Int', long: 'Long', double: 'Double' };

function stream(array: JavaArray, from = 0, to = array.length): Value {
  checkRange(array, from, to);
  const kind = STREAM_KINDS[array.componentType.name] ?? '';
  return streamOf(array.toValues().slice(from, to).map(BOXES[kind]), kind);
}

function ofRanges(answer: (a: JavaArray, b: JavaArray) => Value): Implementation {
  const part = (array: JavaArray, from: number, to: number): JavaArray => (
    checkRange(array, from, to),
    copyRange(array, from, to)
  );
  return (a: JavaArray, aFrom: number, aTo: number, b: JavaArray, bFrom: number, bTo: number) =>
    answer(part(a, aFrom, aTo), part(b, bFrom, bTo));
}

/** The entries once for each type of array, which `T` stands for. */
function forEveryType(entries: Record<string, Implementation>): Record<string, Implementation> {
  const types = ['Object', 'long', 'int', 'short', 'byte', 'double', 'float', 'char', 'boolean'];
  return Object.fromEntries(
    types.flatMap((type) =>
      Object.entries(entries).map(([signature, f]) => [signature.replaceAll('T[', `${type}[`), f]),
    ),
  );
}

provide(declareClass('java.util.Arrays'), () => ({
  staticMethods: {
    ...forEveryType({
      'toString(T[]?)': (array: Value) => arrayText(array),
      'hashCode(T[]?)': arrayHash,
      'equals(T[]?, T[]?)': (a: JavaArray | null, b: JavaArray | null) => (a && b ? mismatch(a, b) < 0 : a === b),
      'mismatch(T[], T[])': mismatch,
      'equals(T[], int, int, T[], int, int)': ofRanges((a, b) => mismatch(a, b) < 0),
      'mismatch(T[], int, int, T[], int, int)': ofRanges(mismatch),
      'compare(T[], int, int, T[], int, int)': ofRanges(compareArrays),
      'compare(T[], T[])': compareArrays,
      ...overloaded(['sort(T[])', 'sort(T[], int, int)', 'parallelSort(T[])'], sort),
      'fill(T[], Object)': (array: JavaArray, item: Value) => fill(array, 0, array.length, item),
      'fill(T[], int, int, Object)': fill,
      'copyOf(T[], int)': (array: JavaArray, length: number) => copyRange(array, 0, length),
      'copyOfRange(T[], int, int)': (array: JavaArray, from: number, to: number) => {
        if (from > to) throw illegalArgument(`${from} > ${to}`);
        return copyRange(array, from, to);
      },
      'binarySearch(T[], Object)': (array: JavaArray, key: Value) => search(array, 0, array.length, key),
      'binarySearch(T[], int, int, Object)': search,
      ...overloaded(['stream(T[])', 'stream(T[], int, int)'], stream),
    }),
    ...overloaded(
      ['sort(Object[], Comparator?)', 'parallelSort(Object[], Comparator?)'],
      (array: JavaArray, comparator: Value) => sort(array, 0, array.length, comparator),
    ),
    ...overloaded(['sort(Object[], int, int, Comparator?)', 'parallelSort(Object[], int, int, Comparator?)'], sort),
    'binarySearch(Object[], int, int, Object, Comparator?)': search,
    'binarySearch(Object[], Object, Comparator?)': (array: JavaArray, key: Value, comparator: Value) =>
      search(array, 0, array.length, key, comparator),
    'setAll(Object[], IntFunction)': (array: JavaArray, f: Value) =>
      array.toValues().forEach((_, at) => array.set(at, callerOf(f, 'apply')(at))),
    'copyOf(Object[], int, Class)': (array: JavaArray, length: number, type: JavaClass) =>
      retyped(copyRange(array, 0, length), type),
    'copyOfRange(Object[], int, int, Class)': (array: JavaArray, from: number, to: number, type: JavaClass) =>
      retyped(copyRange(array, from, to), type),
    'asList(Object[])': (array: JavaArray) => new ArrayAsList(array),
    'deepToString(Object[]?)': deepText,
    'deepEquals(Object[]?, Object[]?)': deepEquals,
    'deepHashCode(Object[]?)': deepHash,
  },
}));

provide(declareClass('java.util.Objects'), () => ({
  staticMethods: {
    'equals(Object, Object)': equals,
    'deepEquals(Object, Object)': deepEquals,
    'hashCode(Object)': hashCode,
    'hash(Object[]?)': arrayHash,
    'toString(Object)': javaText,
    'toString(Object, String?)': (value: Value, fallback: Value) => (value === null ? fallback : javaText(value)),
    'isNull(Object)': (value: Value) => value === null,
    'nonNull(Object)': (value: Value) => value !== null,
    ...overloaded(['requireNonNull(Object)', 'requireNonNull(Object, String?)'], requireNonNil),
    'requireNonNull(Object, Supplier)': (value: Value, message: Value) =>
      value ?? requireNonNil(null, javaText(callerOf(message, 'get')())),
    'requireNonNullElseGet(Object, Supplier)': (value: Value, fallback: Value) =>
      value ?? requireNonNil(callerOf(fallback, 'get')(), 'supplier.get()'),
    'checkFromToIndex(int, int, int)': (from: number, to: number, length: number) => {
      if (from >= 0 && from <= to && to <= length) return from;
      throw indexError(null, from, `Range [${from}, ${to}) out of bounds for length ${length}`);
    },
    'checkFromIndexSize(int, int, int)': (from: number, size: number, length: number) => {
      checkSlice(length, from, size);
      return from;
    },
    'requireNonNullElse(Object, Object)': (value: Value, fallback: Value) =>
      value ?? requireNonNil(fallback, 'defaultObj'),
    'compare(Object, Object, Comparator)': (a: Value, b: Value, comparator: Value) =>
      a === b ? 0 : comparisonOf(comparator)(a, b),
    'checkIndex(int, int)': (index: number, length: number) => {
      if (index >= 0 && index < length) return index;
      throw indexError(null, index, `Index ${index} out of bounds for length ${length}`);
    },
  },
}));
