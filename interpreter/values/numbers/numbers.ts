/** The numbers that are not plain longs. */
import {
  BigDecimal,
  bigIntOf,
  compareNumbers,
  doubleText,
  floatText,
  hashLong,
  hasTrait,
  implement,
  JavaObject,
  type Long,
  longHashCode,
  longOf,
  Trait,
  type Value,
} from '..';

export const MAX_LONG = 2n ** 63n - 1n;
export const MIN_LONG = -(2n ** 63n);

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;

export abstract class BoxedNumber extends JavaObject {
  static {
    implement(this, 'java.lang.Number');
  }

  abstract doubleValue(): number;

  /** Clojure's hash is the same for all numbers that are `=`. */
  abstract hasheq(): number;

  compareTo(other: Value): number {
    return compareNumbers(this, other);
  }
}

/** Clojure hashes numbers by rules of its own, though their classes do not implement `IHashEq`. */
export function implementNumber(type: { prototype: BoxedNumber }, name: string, bases = 'Number Comparable'): void {
  implement(type, name, bases);
  type.prototype.traits |= Trait.HashEq;
}

export type Num = Long | BoxedNumber;

export function isNumber(value: Value): value is Num {
  return typeof value === 'number' || typeof value === 'bigint' || hasTrait(value, Trait.Number);
}

const bits = new DataView(new ArrayBuffer(8));

export class Double extends BoxedNumber {
  static {
    implementNumber(this, 'java.lang.Double', 'Number Comparable Constable ConstantDesc');
  }

  constructor(readonly value: number) {
    super();
  }

  doubleValue(): number {
    return this.value;
  }

  hasheq(): number {
    return this.value === 0 ? 0 : this.hashCode();
  }

  override hashCode(): number {
    if (Number.isNaN(this.value)) return 0x7ff80000;
    bits.setFloat64(0, this.value);
    return bits.getInt32(0) ^ bits.getInt32(4);
  }

  override equals(other: Value): boolean {
    return other instanceof Double && other.javaClass === this.javaClass && Object.is(this.value, other.value);
  }

  override toString(): string {
    return doubleText(this.value);
  }
}

/** This excludes floats. It compares constructors, since `instanceof` would keep V8 from optimising the box away. */
export const isPlainDouble = (value: Value): value is Double =>
  typeof value === 'object' && value !== null && value.constructor === Double;

/** Arithmetic treats a float as a double. */
export class Float extends Double {
  static {
    implementNumber(this, 'java.lang.Float', 'Number Comparable Constable ConstantDesc');
  }

  constructor(value: number) {
    super(Math.fround(value));
  }

  override hashCode(): number {
    bits.setFloat32(0, this.value);
    return bits.getInt32(0);
  }

  override toString(): string {
    return floatText(this.value);
  }
}

/** This is the base of Integer, Short and Byte, which arithmetic treats as longs. */
export abstract class NarrowInt extends BoxedNumber {
  constructor(readonly value: number) {
    super();
  }

  doubleValue(): number {
    return this.value;
  }

  hasheq(): number {
    return hashLong(this.value);
  }

  override hashCode(): number {
    return this.value;
  }

  override equals(other: Value): boolean {
    return other instanceof NarrowInt && other.javaClass === this.javaClass && other.value === this.value;
  }

  override toString(): string {
    return String(this.value);
  }
}

export class Integer extends NarrowInt {
  static {
    implementNumber(this, 'java.lang.Integer', 'Number Comparable Constable ConstantDesc');
  }
}

export class Short extends NarrowInt {
  static {
    implementNumber(this, 'java.lang.Short', 'Number Comparable Constable');
  }
}

export class Byte extends NarrowInt {
  static {
    implementNumber(this, 'java.lang.Byte', 'Number Comparable Constable');
  }
}

export function fitsLong(value: bigint): boolean {
  return value >= MIN_LONG && value <= MAX_LONG;
}

export function bigIntegerHashCode(value: bigint): number {
  const words: number[] = [];
  for (let rest = value < 0n ? -value : value; rest > 0n; rest >>= 32n) words.push(Number(rest & 0xffffffffn));
  const hash = words.reduceRight((sum, word) => (Math.imul(sum, 31) + word) | 0, 0);
  return value < 0n ? -hash | 0 : hash;
}

export abstract class UnboundedInt extends BoxedNumber {
  /** The value is a number while it is a safe integer, so that arithmetic on a small one needs no bigint. */
  readonly compact: number | bigint;

  constructor(value: number | bigint) {
    super();
    this.compact = typeof value === 'bigint' && value <= MAX_SAFE && value >= MIN_SAFE ? longOf(value) : value;
  }

  get value(): bigint {
    return bigIntOf(this.compact);
  }

  doubleValue(): number {
    return Number(this.compact);
  }

  hasheq(): number {
    if (typeof this.compact === 'number') return hashLong(this.compact);
    return fitsLong(this.value) ? hashLong(longOf(this.value)) : bigIntegerHashCode(this.value);
  }

  override hashCode(): number {
    return bigIntegerHashCode(this.value);
  }

  override equals(other: Value): boolean {
    return other instanceof UnboundedInt && other.javaClass === this.javaClass && other.compact === this.compact;
  }

  override toString(): string {
    return String(this.compact);
  }
}

export class BigInteger extends UnboundedInt {
  static {
    implementNumber(this, 'java.math.BigInteger');
  }
}

/** This is the class of `1N`. */
export class ClojureBigInt extends UnboundedInt {
  static {
    implementNumber(this, 'clojure.lang.BigInt', 'Number IHashEq');
  }

  override hashCode(): number {
    return fitsLong(this.value) ? longHashCode(this.value) : super.hashCode();
  }
}

const SHORT_DECIMAL = 10n ** 8n;

/** A ratio is in lowest terms, with a denominator above 1. Make one with `ratioOf`. */
export class Ratio extends BoxedNumber {
  static {
    implementNumber(this, 'clojure.lang.Ratio');
  }

  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  /** The JVM rounds a ratio to sixteen decimal digits first, which shows in the last place of the double. */
  doubleValue(): number {
    // A quotient with few digits loses none in that rounding.
    if (SHORT_DECIMAL % this.denominator === 0n && absolute(this.numerator) < SHORT_DECIMAL)
      return Number(this.numerator) / Number(this.denominator);
    const top = new BigDecimal(this.numerator, 0);
    return top.divide(new BigDecimal(this.denominator, 0), { precision: 16, rounding: 'HALF_EVEN' }).doubleValue();
  }

  hasheq(): number {
    return this.hashCode();
  }

  override hashCode(): number {
    return bigIntegerHashCode(this.numerator) ^ bigIntegerHashCode(this.denominator);
  }

  override equals(other: Value): boolean {
    return other instanceof Ratio && other.numerator === this.numerator && other.denominator === this.denominator;
  }

  override toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [absolute(first), absolute(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The denominator must not be zero. */
export function ratioOf(numerator: bigint, denominator: bigint): Ratio | ClojureBigInt {
  const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  const top = numerator / divisor;
  return denominator === divisor ? new ClojureBigInt(top) : new Ratio(top, denominator / divisor);
}

export function isInteger(value: Value): value is Long | NarrowInt | UnboundedInt {
  return (
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    value instanceof NarrowInt ||
    value instanceof UnboundedInt
  );
}
