import {
  absolute,
  arithmeticError,
  BigInteger,
  Byte,
  byteArray,
  bytesOf,
  greatestCommonDivisor,
  type Implementation,
  Integer,
  invokeMethod,
  JavaArray,
  type Long,
  longOf,
  overloaded,
  provide,
  Short,
  tick,
  type Value,
  illegalArgument,
} from '../../values';
import { numberFormatError, parseDigits, radixText } from '../lang/numbers/boxed-integers';
import { nodeCrypto } from '../security/message-digest';

const big = (value: bigint): BigInteger => new BigInteger(value);

function parse(text: string, radix = 10): BigInteger {
  if (radix < 2 || radix > 36) throw numberFormatError('Radix out of range');
  const value = parseDigits(text, radix);
  if (value !== null) return big(value);
  if (/^.+[-+]/.test(text)) throw numberFormatError('Illegal embedded sign character');
  const digits = text.replace(/^[-+]/, '');
  if (digits === '') throw numberFormatError('Zero length BigInteger');
  if (radix !== 10) throw numberFormatError(`For input string: "${digits}" under radix ${radix}`);
  // The JVM reads nine digits at a time, and names the group that fails.
  const groups = digits.replace(/^0+/, '').split(/(?=(?:.{9})+$)/s);
  throw numberFormatError(`For input string: "${groups.find((group) => /\D/.test(group))}"`);
}

const magnitudeOf = (bytes: Uint8Array): bigint => BigInt(`0x0${Buffer.from(bytes).toString('hex')}`);

function fromBytes(bytes: JavaArray): BigInteger {
  if (bytes.length === 0) throw numberFormatError('Zero length BigInteger');
  return big(BigInt.asIntN(8 * bytes.length, magnitudeOf(bytesOf(bytes))));
}

function fromMagnitude(sign: number, bytes: JavaArray): BigInteger {
  const magnitude = magnitudeOf(bytesOf(bytes));
  if (Math.abs(sign) > 1) throw numberFormatError('Invalid signum value');
  if (sign === 0 && magnitude !== 0n) throw numberFormatError('signum-magnitude mismatch');
  return big(BigInt(sign) * magnitude);
}

function randomBits(bits: number, random: Value): BigInteger {
  if (bits < 0) throw illegalArgument('numBits must be non-negative');
  const bytes = byteArray(new Uint8Array(Math.ceil(bits / 8)));
  invokeMethod(random, 'nextBytes', bytes);
  return big(BigInt.asUintN(bits, magnitudeOf(bytesOf(bytes))));
}

/** The binary digits that differ from the sign bit's endless run. */
const significantBits = (value: bigint): string => (value < 0n ? ~value : value).toString(2).replace(/^0$/, '');

function toBytes({ value }: BigInteger): Value {
  const length = (significantBits(value).length >> 3) + 1;
  const hex = BigInt.asUintN(8 * length, value).toString(16);
  return byteArray(Buffer.from(hex.padStart(2 * length, '0'), 'hex'));
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw arithmeticError('BigInteger divide by zero');
  return value;
}

function modulo(value: bigint, modulus: bigint): bigint {
  if (modulus <= 0n) throw arithmeticError('BigInteger: modulus not positive');
  return ((value % modulus) + modulus) % modulus;
}

function modularInverse(value: bigint, modulus: bigint): bigint {
  let [rest, nextRest, factor, nextFactor] = [modulus, modulo(value, modulus), 0n, 1n];
  while (nextRest !== 0n) {
    const times = rest / nextRest;
    [rest, nextRest, factor, nextFactor] = [nextRest, rest - times * nextRest, nextFactor, factor - times * nextFactor];
  }
  if (rest !== 1n) throw arithmeticError('BigInteger not invertible.');
  return modulo(factor, modulus);
}

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  const factor = exponent < 0n ? modularInverse(base, modulus) : modulo(base, modulus);
  let result = 1n % modulus;
  for (const bit of absolute(exponent).toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * factor) % modulus;
    tick();
  }
  return result;
}

/** Rounded down, by Newton's method. */
export function squareRoot(value: bigint): bigint {
  if (value < 0n) throw arithmeticError('Negative BigInteger');
  if (value < 2n) return value;
  let root = 1n << BigInt((significantBits(value).length >> 1) + 1);
  for (let better = (root + value / root) >> 1n; better < root; better = (root + value / root) >> 1n) root = better;
  return root;
}

/** Below this, trying each divisor is quicker than the probabilistic test. */
const SMALL_CANDIDATE = 2n ** 26n;

function isPrime(value: bigint): boolean {
  if (value >= SMALL_CANDIDATE) return nodeCrypto().checkPrimeSync(value);
  const candidate = Number(value);
  for (let factor = 2; factor * factor <= candidate; factor++) if (candidate % factor === 0) return false;
  return candidate > 1;
}

function nextPrime(value: bigint): bigint {
  if (value < 0n) throw arithmeticError(`start < 0: ${value}`);
  let candidate = value + 1n;
  for (; !isPrime(candidate); tick(100)) candidate++;
  return candidate;
}

function bitAt(index: number): bigint {
  if (index < 0) throw arithmeticError('Negative bit address');
  return 1n << BigInt(index);
}

/** `longValueExact` and its kin. `whole` reads the number, and `failure` is the message for a type too narrow. */
export function exactValues<Source>(
  whole: (number: Source) => bigint,
  failure: (type: string) => string,
): Record<string, Implementation> {
  const exact = (type: string, bits: number, box: (value: bigint) => Value): [string, Implementation] => [
    `${type}ValueExact()`,
    (number: Source) => {
      const value = whole(number);
      if (BigInt.asIntN(bits, value) !== value) throw arithmeticError(failure(type));
      return box(value);
    },
  ];
  return Object.fromEntries([
    exact('long', 64, longOf),
    exact('int', 32, (value) => new Integer(Number(value))),
    exact('short', 16, (value) => new Short(Number(value))),
    exact('byte', 8, (value) => new Byte(Number(value))),
  ]);
}

const unary =
  (f: (a: bigint) => bigint): Implementation =>
  (a: BigInteger) =>
    big(f(a.value));
const binary =
  (f: (a: bigint, b: bigint) => bigint): Implementation =>
  (a: BigInteger, b: BigInteger) =>
    big(f(a.value, b.value));
const withInt =
  (f: (a: bigint, n: number) => bigint): Implementation =>
  (a: BigInteger, n: number) =>
    big(f(a.value, n));
const pair = (...values: bigint[]): Value => JavaArray.of(BigInteger.prototype.javaClass, values.map(big));

provide('java.math.BigInteger', () => ({
  constructors: {
    ...overloaded(['(String)', '(String, int)'], parse),
    '(byte[])': fromBytes,
    '(int, byte[])': fromMagnitude,
    '(int, java.util.Random)': randomBits,
  },
  methods: {
    'add(BigInteger)': binary((a, b) => a + b),
    'subtract(BigInteger)': binary((a, b) => a - b),
    'multiply(BigInteger)': binary((a, b) => a * b),
    'divide(BigInteger)': binary((a, b) => a / divisor(b)),
    'remainder(BigInteger)': binary((a, b) => a % divisor(b)),
    'divideAndRemainder(BigInteger)': ({ value: a }: BigInteger, { value: b }: BigInteger) =>
      pair(a / divisor(b), a % b),
    'mod(BigInteger)': binary(modulo),
    'modInverse(BigInteger)': binary(modularInverse),
    'modPow(BigInteger, BigInteger)': (base: BigInteger, exponent: BigInteger, modulus: BigInteger) =>
      big(modularPower(base.value, exponent.value, modulus.value)),
    'pow(int)': withInt((base, exponent) => {
      if (exponent < 0) throw arithmeticError('Negative exponent');
      return base ** BigInt(exponent);
    }),
    'sqrt()': unary(squareRoot),
    'sqrtAndRemainder()': ({ value }: BigInteger) => pair(squareRoot(value), value - squareRoot(value) ** 2n),
    'gcd(BigInteger)': binary(greatestCommonDivisor),
    'max(BigInteger)': binary((a, b) => (a > b ? a : b)),
    'min(BigInteger)': binary((a, b) => (a < b ? a : b)),
    'abs()': unary(absolute),
    'negate()': unary((a) => -a),
    'signum()': ({ value }: BigInteger) => Math.sign(Number(value)),
    'and(BigInteger)': binary((a, b) => a & b),
    'or(BigInteger)': binary((a, b) => a | b),
    'xor(BigInteger)': binary((a, b) => a ^ b),
    'andNot(BigInteger)': binary((a, b) => a & ~b),
    'not()': unary((a) => ~a),
    'shiftLeft(int)': withInt((a, distance) => a << BigInt(distance)),
    'shiftRight(int)': withInt((a, distance) => a >> BigInt(distance)),
    'testBit(int)': ({ value }: BigInteger, index: number) => (value & bitAt(index)) !== 0n,
    'setBit(int)': withInt((a, index) => a | bitAt(index)),
    'clearBit(int)': withInt((a, index) => a & ~bitAt(index)),
    'flipBit(int)': withInt((a, index) => a ^ bitAt(index)),
    'bitLength()': ({ value }: BigInteger) => significantBits(value).length,
    'bitCount()': ({ value }: BigInteger) => significantBits(value).replaceAll('0', '').length,
    'getLowestSetBit()': ({ value }: BigInteger) => significantBits(value & -value).length - 1,
    'isProbablePrime(int)': ({ value }: BigInteger, certainty: number) => certainty <= 0 || isPrime(absolute(value)),
    'nextProbablePrime()': unary(nextPrime),
    'toString(int)': ({ value }: BigInteger, radix: number) => radixText(value, radix),
    'toByteArray()': toBytes,
    ...exactValues(
      ({ value }: BigInteger) => value,
      (type) => `BigInteger out of ${type} range`,
    ),
  },
  staticMethods: {
    'valueOf(long)': (value: Long) => big(BigInt(value)),
    'probablePrime(int, java.util.Random)': (bits: number, random: Value) => {
      if (bits < 2) throw arithmeticError('bitLength < 2');
      for (; ; tick(100)) {
        const candidate = randomBits(bits, random).value | bitAt(bits - 1) | 1n;
        if (isPrime(candidate)) return big(candidate);
      }
    },
  },
  staticFields: { ZERO: big(0n), ONE: big(1n), TWO: big(2n), TEN: big(10n) },
}));
