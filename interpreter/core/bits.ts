/** Operations on the 64 bits of a long. A safe long is split into two 32-bit words, which is far faster than a bigint. */
import { castError, classOf, illegalArgument, type Long, longOf, NarrowInt, uncheckedInt, type Value } from '../values';
import { defn } from './declare';
import { folding } from './variadic';

const WORD = 2 ** 32;
const POWERS_OF_TWO = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

function bitsOf(x: Value): Long {
  if (typeof x === 'number' || typeof x === 'bigint') return x;
  if (x instanceof NarrowInt) return x.value;
  if (x === null) throw castError(x, 'java.lang.Number');
  throw illegalArgument(`bit operation not supported for: ${classOf(x).toString()}`);
}

function bitwise(
  onWords: (x: number, y: number) => number,
  onBigInts: (x: bigint, y: bigint) => bigint,
): (x: Value, y: Value) => Long {
  return (left, right) => {
    const x = bitsOf(left);
    const y = bitsOf(right);
    if (typeof x === 'number' && typeof y === 'number') {
      if ((x | 0) === x && (y | 0) === y) return onWords(x, y);
      const result = onWords(Math.floor(x / WORD), Math.floor(y / WORD)) * WORD + (onWords(x, y) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return longOf(onBigInts(BigInt(x), BigInt(y)));
  };
}

const and = bitwise(
  (x, y) => x & y,
  (x, y) => x & y,
);
const or = bitwise(
  (x, y) => x | y,
  (x, y) => x | y,
);
const xor = bitwise(
  (x, y) => x ^ y,
  (x, y) => x ^ y,
);
const andNot = bitwise(
  (x, y) => x & ~y,
  (x, y) => x & ~y,
);

/** Only the low six bits of a distance count. */
function distanceOf(n: Value): number {
  return uncheckedInt(bitsOf(n)) & 63;
}

function shiftLeft(value: Value, n: Value): Long {
  const x = bitsOf(value);
  const distance = distanceOf(n);
  const shifted = typeof x === 'number' ? x * POWERS_OF_TWO[distance] : Infinity;
  return Number.isSafeInteger(shifted) ? shifted : longOf(BigInt.asIntN(64, BigInt(x) << BigInt(distance)));
}

function shiftRight(value: Value, n: Value): Long {
  const x = bitsOf(value);
  return typeof x === 'number' ? Math.floor(x / POWERS_OF_TWO[distanceOf(n)]) : longOf(x >> BigInt(distanceOf(n)));
}

function shiftRightUnsigned(value: Value, n: Value): Long {
  const x = bitsOf(value);
  if (x >= 0) return shiftRight(x, n);
  return longOf(BigInt.asIntN(64, BigInt.asUintN(64, BigInt(x)) >> BigInt(distanceOf(n))));
}

const TWO_OR_MORE = '[x y] [x y & more]';
defn('bit-and', TWO_OR_MORE, 'The bits that are set in all the longs.', and, folding(and));
defn('bit-or', TWO_OR_MORE, 'The bits that are set in any of the longs.', or, folding(or));
defn('bit-xor', TWO_OR_MORE, 'The bits that are set in an odd number of the longs.', xor, folding(xor));
defn('bit-and-not', TWO_OR_MORE, 'The bits that are set in x and in none of the others.', andNot, folding(andNot));
defn('bit-not', '[x]', 'x with every bit flipped.', (x: Value) => xor(x, -1));
defn('bit-shift-left', '[x n]', 'The bits of x moved n places to the left.', shiftLeft);
defn('bit-shift-right', '[x n]', 'The bits of x moved n places to the right, keeping its sign.', shiftRight);
defn(
  'unsigned-bit-shift-right',
  '[x n]',
  'The bits of x moved n places to the right, with zeros coming in.',
  shiftRightUnsigned,
);
defn('bit-set', '[x n]', 'x with bit n set. Bit 0 is the lowest.', (x: Value, n: Value) => or(x, shiftLeft(1, n)));
defn('bit-clear', '[x n]', 'x with bit n cleared. Bit 0 is the lowest.', (x: Value, n: Value) =>
  andNot(x, shiftLeft(1, n)),
);
defn('bit-flip', '[x n]', 'x with bit n flipped. Bit 0 is the lowest.', (x: Value, n: Value) =>
  xor(x, shiftLeft(1, n)),
);
defn(
  'bit-test',
  '[x n]',
  'Whether bit n of x is set. Bit 0 is the lowest.',
  (x: Value, n: Value) => and(x, shiftLeft(1, n)) !== 0,
);
