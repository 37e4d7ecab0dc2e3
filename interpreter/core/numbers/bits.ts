/** Operations on the 64 bits of a long. Two 32-bit words are far faster than a bigint. */
import {
  castError,
  classOf,
  highWord,
  illegalArgument,
  type Long,
  longOfWords,
  lowWord,
  NarrowInt,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { folding } from '../variadic';
import { INTRINSICS } from '../../compiler/inline/intrinsics';

function bitsOf(x: Value): Long {
  if (typeof x === 'number' || typeof x === 'bigint') return x;
  if (x instanceof NarrowInt) return x.value;
  if (x === null) throw castError(x, 'java.lang.Number');
  throw illegalArgument(`bit operation not supported for: ${classOf(x).toString()}`);
}

function and(left: Value, right: Value): Long {
  const x = bitsOf(left);
  const y = bitsOf(right);
  return longOfWords(highWord(x) & highWord(y), lowWord(x) & lowWord(y));
}

function or(left: Value, right: Value): Long {
  const x = bitsOf(left);
  const y = bitsOf(right);
  return longOfWords(highWord(x) | highWord(y), lowWord(x) | lowWord(y));
}

function xor(left: Value, right: Value): Long {
  const x = bitsOf(left);
  const y = bitsOf(right);
  return longOfWords(highWord(x) ^ highWord(y), lowWord(x) ^ lowWord(y));
}

const andNot = (left: Value, right: Value): Long => and(bitsOf(left), xor(right, -1));

/** Java uses only the low six bits of a shift distance. */
function distanceOf(n: Value): number {
  return lowWord(bitsOf(n)) & 63;
}

function shiftLeft(value: Value, n: Value): Long {
  const x = bitsOf(value);
  const distance = distanceOf(n);
  if (distance === 0) return x;
  const low = lowWord(x);
  if (distance >= 32) return longOfWords(low << distance, 0);
  return longOfWords((highWord(x) << distance) | (low >>> (32 - distance)), low << distance);
}

/** `incoming` is the word whose bits come in from the left. */
function shiftedRight(x: Long, distance: number, incoming: number): Long {
  if (distance === 0) return x;
  const high = highWord(x);
  if (distance === 32) return longOfWords(incoming, high);
  // JavaScript shifts by the low five bits of a distance.
  const upper = (incoming << -distance) | (high >>> distance);
  return distance > 32
    ? longOfWords(incoming, upper)
    : longOfWords(upper, (high << -distance) | (lowWord(x) >>> distance));
}

function shiftRight(value: Value, n: Value): Long {
  const x = bitsOf(value);
  return shiftedRight(x, distanceOf(n), highWord(x) >> 31);
}

const shiftRightUnsigned = (value: Value, n: Value): Long => shiftedRight(bitsOf(value), distanceOf(n), 0);

const TWO_OR_MORE = '[x y] [x y & more]';
defn(
  'bit-and',
  TWO_OR_MORE,
  'The bits that are set in all the longs.',
  { inline: INTRINSICS.bitAnd },
  and,
  folding(and),
);
defn(
  'bit-or',
  TWO_OR_MORE,
  'The bits that are set in any of the longs.',
  { inline: INTRINSICS.bitOr },
  or,
  folding(or),
);
defn(
  'bit-xor',
  TWO_OR_MORE,
  'The bits that are set in an odd number of the longs.',
  { inline: INTRINSICS.bitXor },
  xor,
  folding(xor),
);
defn(
  'bit-and-not',
  TWO_OR_MORE,
  'The bits that are set in x and in none of the others.',
  { primitive: 'bit-and-not' },
  andNot,
  folding(andNot),
);
defn('bit-not', '[x]', 'x with every bit flipped.', { inline: INTRINSICS.bitNot }, (x: Value) => xor(x, -1));
defn(
  'bit-shift-left',
  '[x n]',
  'The bits of x moved n places to the left.',
  { inline: INTRINSICS.bitShiftLeft },
  shiftLeft,
);
defn(
  'bit-shift-right',
  '[x n]',
  'The bits of x moved n places to the right, keeping its sign.',
  { inline: INTRINSICS.bitShiftRight },
  shiftRight,
);
defn(
  'unsigned-bit-shift-right',
  '[x n]',
  'The bits of x moved n places to the right, with zeros coming in.',
  { inline: INTRINSICS.unsignedBitShiftRight },
  shiftRightUnsigned,
);
defn('bit-set', '[x n]', 'x with bit n set. Bit 0 is the lowest.', { primitive: 'bit-set' }, (x: Value, n: Value) =>
  or(x, shiftLeft(1, n)),
);
defn(
  'bit-clear',
  '[x n]',
  'x with bit n cleared. Bit 0 is the lowest.',
  { primitive: 'bit-clear' },
  (x: Value, n: Value) => andNot(x, shiftLeft(1, n)),
);
defn(
  'bit-flip',
  '[x n]',
  'x with bit n flipped. Bit 0 is the lowest.',
  { primitive: 'bit-flip' },
  (x: Value, n: Value) => xor(x, shiftLeft(1, n)),
);
defn(
  'bit-test',
  '[x n]',
  'Whether bit n of x is set. Bit 0 is the lowest.',
  { primitive: 'bit-test' },
  (x: Value, n: Value) => and(x, shiftLeft(1, n)) !== 0,
);
