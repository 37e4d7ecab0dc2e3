/** The members of `Long` and `Integer` that count and move bits. They work on 32-bit words, which need no bigint. */
import { highWord, type Implementation, type Long, longOfWords, lowWord, type Value } from '../../../values';

function onesIn(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

const zerosAfter = (word: number): number => (word === 0 ? 32 : 31 - Math.clz32(word & -word));

/** The word with its groups of `size` bits in the opposite order. */
function mirrored(word: number, size: number): number {
  let result = 0;
  for (let at = 0; at < 32; at += size) result = (result << size) | ((word >>> at) & ((1 << size) - 1));
  return result;
}

/** The word moved left, with the top of `next` coming in. JavaScript shifts by the low five bits of a distance. */
const shiftedOver = (word: number, next: number, by: number): number =>
  (by & 31) === 0 ? word : (word << by) | (next >>> -by);

const oneBit = (at: number): Long => (at < 32 ? longOfWords(0, 1 << at) : longOfWords(1 << at, 0));

/** `box` drops the bits that do not fit the primitive. */
export function bitMethods(primitive: 'long' | 'int', box: (value: Long) => Value): Record<string, Implementation> {
  const isLong = primitive === 'long';
  const bits = isLong ? 64 : 32;
  const high = isLong ? highWord : (): number => 0;
  const leadingZeros = (value: Long): number =>
    high(value) === 0 ? bits - 32 + Math.clz32(lowWord(value)) : Math.clz32(high(value));
  const trailingZeros = (value: Long): number =>
    lowWord(value) === 0 && isLong ? 32 + zerosAfter(high(value)) : zerosAfter(lowWord(value));
  const reversed = (size: number) => (value: Long) => {
    const low = mirrored(lowWord(value), size);
    return box(isLong ? longOfWords(low, mirrored(high(value), size)) : low);
  };
  const rotated = (value: Long, by: number): Value => {
    const low = lowWord(value);
    if (!isLong) return box(shiftedOver(low, low, by));
    const [upper, lower] = [shiftedOver(high(value), low, by), shiftedOver(low, high(value), by)];
    return (by & 32) === 0 ? longOfWords(upper, lower) : longOfWords(lower, upper);
  };
  const one = `(${primitive})`;
  return {
    [`bitCount${one}`]: (value: Long) => onesIn(high(value)) + onesIn(lowWord(value)),
    [`numberOfLeadingZeros${one}`]: leadingZeros,
    [`numberOfTrailingZeros${one}`]: trailingZeros,
    [`highestOneBit${one}`]: (value: Long) => box(value === 0 ? 0 : oneBit(bits - 1 - leadingZeros(value))),
    [`lowestOneBit${one}`]: (value: Long) => box(value === 0 ? 0 : oneBit(trailingZeros(value))),
    [`reverse${one}`]: reversed(1),
    [`reverseBytes${one}`]: reversed(8),
    [`rotateLeft(${primitive}, int)`]: rotated,
    [`rotateRight(${primitive}, int)`]: (value: Long, by: number) => rotated(value, -by),
  };
}
