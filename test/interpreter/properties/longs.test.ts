// Longs take one of several paths by their size. Each must agree with plain bigint arithmetic on 64 bits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../evaluate';
import { SEEDED } from './arbitraries';

const wrapped = (value) => BigInt.asIntN(64, value);
const checked = (value) => (wrapped(value) === value ? value : ':overflow');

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
  ['mod', (x, y) => (y === 0n ? ':overflow' : ((x % y) + y) % y)],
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
