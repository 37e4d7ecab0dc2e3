import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../interpreter/lib';
import { findLibrary } from '../../../interpreter/core/namespaces/libraries';
import { readString } from '../../../interpreter/reader/read';
import {
  BigDecimal,
  BigInteger,
  conj,
  coreVar,
  Double,
  EMPTY_QUEUE,
  ensureNamespace,
  equiv,
  hasheq,
  hashMapOf,
  isList,
  isMap,
  isSet,
  isVector,
  keyword,
  longOf,
  printString,
  reduce,
  setOf,
  SubVector,
  textOf,
  toArray,
  type Value,
  vector,
  vectorOf,
} from '../../../interpreter/values';
import { data, long, SEEDED } from './arbitraries';

test('a printed value reads back as an equal value', () => {
  fc.assert(
    fc.property(data, (value) => {
      const readBack = readString(printString(value));
      expect(equiv(readBack, value)).toBe(true);
    }),
    SEEDED,
  );
});

test('a pretty-printed value reads back as an equal value, at any margin', () => {
  findLibrary('clojure.pprint')?.define?.();
  const write = ensureNamespace('clojure.pprint').intern('write').fn;
  // The pretty printer drops white space before a line break, even that of a character such as \u00a0.
  const hasSpaceCharacter = (value) => /\\[^\S ]/.test(printString(value));
  fc.assert(
    fc.property(data, fc.integer({ min: 1, max: 80 }), (value, margin) => {
      fc.pre(!hasSpaceCharacter(value));
      const text = write(value, keyword('stream'), null, keyword('right-margin'), margin);
      expect(equiv(readString(textOf(text)), value)).toBe(true);
    }),
    SEEDED,
  );
});

/** An equal value, made of other classes and in another order wherever there is a choice. */
function twinOf(value: Value): Value {
  if (typeof value === 'number' || typeof value === 'bigint') return new BigInteger(BigInt(value));
  if (value instanceof BigDecimal) return value.setScale(value.scale + 2, 'DOWN');
  if (value instanceof Double && value.value === 0) return new Double(-value.value);
  if (isMap(value)) return hashMapOf(toArray(value).toReversed().flatMap(toArray).map(twinOf));
  if (isSet(value)) return setOf(toArray(value).toReversed().map(twinOf));
  if (isVector(value)) return reduce(vectorOf(toArray(value).map(twinOf)), conj, EMPTY_QUEUE);
  return isList(value) ? SubVector.of(vector(0, ...toArray(value).map(twinOf)), 1, value.count() + 1) : value;
}

test('equal values of different classes hash alike', () => {
  fc.assert(
    fc.property(data, (value) => {
      const twin = twinOf(value);
      expect([equiv(value, twin), equiv(twin, value)]).toEqual([true, true]);
      expect(hasheq(twin)).toBe(hasheq(value));
    }),
    SEEDED,
  );
});

const nearBoundary = fc
  .tuple(fc.constantFrom(31n, 32n, 52n, 53n, 62n), fc.constantFrom(1n, -1n), fc.bigInt({ min: -2n, max: 2n }))
  .map(([power, sign, offset]) => longOf(sign * 2n ** power + offset));
const anyLong = fc.oneof(long, nearBoundary, fc.maxSafeInteger());

test.each<[string, (x: bigint, y: bigint) => bigint]>([
  ['unchecked-add', (x, y) => x + y],
  ['unchecked-subtract', (x, y) => x - y],
  ['unchecked-multiply', (x, y) => x * y],
  ['bit-and', (x, y) => x & y],
  ['bit-or', (x, y) => x | y],
  ['bit-xor', (x, y) => x ^ y],
  ['bit-and-not', (x, y) => x & ~y],
  ['bit-shift-left', (x, y) => x << (y & 63n)],
  ['bit-shift-right', (x, y) => x >> (y & 63n)],
  ['unsigned-bit-shift-right', (x, y) => BigInt.asUintN(64, x) >> (y & 63n)],
])('%s agrees with 64-bit arithmetic', (name, exact) => {
  fc.assert(
    fc.property(anyLong, anyLong, (x, y) => {
      expect(coreVar(name).fn(x, y)).toBe(longOf(BigInt.asIntN(64, exact(BigInt(x), BigInt(y)))));
    }),
    SEEDED,
  );
});
