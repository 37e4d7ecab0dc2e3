// Longs take one of several paths by their size. Each must agree with plain bigint arithmetic on 64 bits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../evaluate';
import { SEEDED } from './arbitraries';

const wrapped = (value) => BigInt.asIntN(64, value);
const checked = (value) => (wrapped(value) === value ? value : ':overflow');
const floorMod = (x, y) => ((x % y) + y) % y;

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0n, 31n, 32n, 53n, 62n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([power, offset, sign]) => wrapped(sign * 2n ** power + offset));
const ofAnyWidth = fc.tuple(fc.integer({ min: 1, max: 64 }), fc.bigInt(0n, 2n ** 64n));
const long = fc.oneof(
  nearPowerOfTwo,
  ofAnyWidth.map(([width, bits]) => BigInt.asIntN(width, bits * 0x9e3779b97f4a7c15n)),
);

test.each([
  ['+', (x, y) => checked(x + y)],
  ['-', (x, y) => checked(x - y)],
  ['*', (x, y) => checked(x * y)],
  ['unchecked-add', (x, y) => wrapped(x + y)],
  ['unchecked-multiply', (x, y) => wrapped(x * y)],
  ['quot', (x, y) => (y === 0n ? ':overflow' : wrapped(x / y))],
  ['rem', (x, y) => (y === 0n ? ':overflow' : x % y)],
  ['mod', (x, y) => (y === 0n ? ':overflow' : floorMod(x, y))],
  ['Math/floorMod', (x, y) => (y === 0n ? ':overflow' : floorMod(x, y))],
  ['Math/floorDiv', (x, y) => (y === 0n ? ':overflow' : wrapped((x - floorMod(x, y)) / y))],
  ['bit-and', (x, y) => x & y],
  ['bit-or', (x, y) => x | y],
  ['bit-xor', (x, y) => x ^ y],
  ['bit-and-not', (x, y) => x & ~y],
  ['bit-shift-left', (x, y) => wrapped(x << (y & 63n))],
  ['bit-shift-right', (x, y) => x >> (y & 63n)],
  ['unsigned-bit-shift-right', (x, y) => wrapped(BigInt.asUintN(64, x) >> (y & 63n))],
])('%s is exact as a function, on locals, and beside a literal', (name, exact) => {
  const agrees = (x, y) => {
    const ways = [`(apply ${name} [x y])`, `(${name} x y)`, `(${name} x ${y})`];
    const wanted = exact(x, y);
    // `=` would miss a safe long that is held as a bigint.
    const tests = ways.map((way) => `(identical? ${wanted} (try ${way} (catch ArithmeticException _ :overflow)))`);
    expect(evaluate(`(let [x ${x} y ${y}] [${tests.join(' ')}])`)).toBe('[true true true]');
  };
  fc.assert(fc.property(long, fc.oneof(long, fc.bigInt(0n, 64n)), agrees), SEEDED);
});

test('BigInts are exact on both sides of the safe range', () => {
  const whole = fc.oneof(long, fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.bigInt(-9n, 9n));
  const agrees = (x, y) => {
    const results = [x + y, x - y, x * y, x / y, x % y, floorMod(x, y)].map((result) => `${result}N`).join(' ');
    const source = `(let [x ${x}N y ${y} results [(+ x y) (- x y) (* x y) (quot x y) (rem x y) (mod x y)]]
      [results (= (map hash results) (map hash [${results}])) (< x y) (= x y) (neg? x) (.equals (- (+ x y) y) x)])`;
    expect(evaluate(source)).toBe(`[[${results}] true ${x < y} ${x === y} ${x < 0n} true]`);
  };
  const divisor = whole.filter((y) => y !== 0n);
  fc.assert(fc.property(whole, divisor, agrees), SEEDED);
});

test.each([
  ['Long', 64],
  ['Integer', 32],
])('%s counts and moves bits as their binary digits show', (type, width) => {
  const signed = (digits) => BigInt.asIntN(width, BigInt(`0b${digits}`));
  const agrees = (wide, by) => {
    const digits = BigInt.asUintN(width, wide).toString(2).padStart(width, '0');
    const turned = (left) => signed(digits.slice(left & (width - 1)) + digits.slice(0, left & (width - 1)));
    const wanted = {
      'bitCount x': digits.replaceAll('0', '').length,
      'numberOfLeadingZeros x': /^0*/.exec(digits)[0].length,
      'numberOfTrailingZeros x': /0*$/.exec(digits)[0].length,
      'highestOneBit x': signed(digits.replace(/(?<=1.*)1/g, '0')),
      'lowestOneBit x': signed(digits.replace(/1(?=.*1)/g, '0')),
      'reverse x': signed(digits.split('').reverse().join('')),
      'reverseBytes x': signed(digits.match(/.{8}/g).reverse().join('')),
      'toBinaryString x': `"${digits.replace(/^0+(?=.)/, '')}"`,
      [`rotateLeft x ${by}`]: turned(by),
      [`rotateRight x ${by}`]: turned(-by),
    };
    const calls = Object.keys(wanted).map((call) => `(${type}/${call})`);
    expect(evaluate(`(let [x ${signed(digits)}] [${calls.join(' ')}])`)).toBe(`[${Object.values(wanted).join(' ')}]`);
  };
  fc.assert(fc.property(long, fc.oneof(fc.integer({ min: -70, max: 70 }), fc.constantFrom(0, 32)), agrees), SEEDED);
});
