/** Arithmetic and the comparison of numbers. */
import {
  boxedInt,
  checkedCast,
  add,
  arithmeticError,
  asNumber,
  atLeast,
  atMost,
  BigDecimal,
  BigInteger,
  cast,
  divide,
  Double,
  greaterThan,
  illegalArgument,
  isInteger,
  lessThan,
  modulo,
  multiply,
  negate,
  NUMBER,
  numericallyEqual,
  type Overflow,
  quotient,
  Ratio,
  ratioOf,
  remainder,
  signOf,
  subtract,
  textOf,
  toBigDecimal,
  toDouble,
  toInt,
  uncheckedInt,
  type Value,
} from '../../values';
import { defn } from '../declare';
import { folding, pairwise } from '../variadic';
import { intOperand, INTRINSICS, onInts } from '../../compiler/inline/intrinsics';
import { type FunctionFacts, type Intrinsic } from '../../compiler/facts';

type Binary = (x: Value, y: Value) => Value;

const ANY_NUMBER = '[] [x] [x y] [x y & more]';
const ONE_OR_MORE = '[x] [x y] [x y & more]';

const itself = (x: Value): Value => checkedCast(NUMBER, x);

function defineOperations(suffix: string, overflow: Overflow, note: string): void {
  // The promoting forms are not inlined, but a kernel does them as long as nothing overflows.
  const factsFor = (primitive: string, inline: Intrinsic): FunctionFacts =>
    overflow === 'throw' ? { inline } : { primitive };
  const sum: Binary = (x, y) => add(x, y, overflow);
  const minus: Binary = (x, y) => subtract(x, y, overflow);
  const times: Binary = (x, y) => multiply(x, y, overflow);
  defn(
    `+${suffix}`,
    ANY_NUMBER,
    `The sum of the numbers, or 0 for none. ${note}`,
    factsFor('+', INTRINSICS.add),
    () => 0,
    itself,
    sum,
    folding(sum),
  );
  defn(
    `*${suffix}`,
    ANY_NUMBER,
    `The product of the numbers, or 1 for none. ${note}`,
    factsFor('*', INTRINSICS.multiply),
    () => 1,
    itself,
    times,
    folding(times),
  );
  defn(
    `-${suffix}`,
    ONE_OR_MORE,
    `x minus the other numbers, or x negated if it is alone. ${note}`,
    factsFor('-', INTRINSICS.subtract),
    (x: Value) => negate(x, overflow),
    minus,
    folding(minus),
  );
  defn(`inc${suffix}`, '[x]', `One more than x. ${note}`, factsFor('inc', INTRINSICS.inc), (x: Value) =>
    add(x, 1, overflow),
  );
  defn(`dec${suffix}`, '[x]', `One less than x. ${note}`, factsFor('dec', INTRINSICS.dec), (x: Value) =>
    subtract(x, 1, overflow),
  );
}

defineOperations('', 'throw', 'A long that overflows is an error.');
defineOperations("'", 'promote', 'A long that overflows becomes a BigInt.');

defn(
  '/',
  ONE_OR_MORE,
  'x divided by the other numbers, or 1 divided by x if it is alone. Integers that do not divide evenly give a ratio.',
  { inline: INTRINSICS.divide },
  (x: Value) => divide(1, x),
  divide,
  folding(divide),
);

defn('quot', '[num div]', 'num divided by div, rounded towards zero.', { inline: INTRINSICS.quot }, quotient);
defn('rem', '[num div]', 'What is left after quot. It has the sign of num.', { inline: INTRINSICS.rem }, remainder);
defn(
  'mod',
  '[num div]',
  'What is left after dividing and rounding down. It has the sign of div.',
  { inline: INTRINSICS.mod },
  modulo,
);

for (const [name, holds, inline, relation] of [
  ['<', lessThan, INTRINSICS.less, 'is less than'],
  ['<=', atMost, INTRINSICS.atMost, 'is at most'],
  ['>', greaterThan, INTRINSICS.greater, 'is greater than'],
  ['>=', atLeast, INTRINSICS.atLeast, 'is at least'],
  ['==', numericallyEqual, INTRINSICS.same, 'has, whatever its type, the same value as'],
] as const) {
  defn(
    name,
    ONE_OR_MORE,
    `Whether each number ${relation} the next.`,
    { inline },
    () => true,
    holds,
    (x: Value, y: Value, z: Value) => holds(x, y) && holds(y, z),
    pairwise(holds),
  );
}

/** In `max` and `min`, NaN always wins. Of two equal numbers the second wins, except that -0.0 is less than 0.0. */
function extreme(beats: (x: Value, y: Value) => boolean, ofDoubles: (x: number, y: number) => number): Binary {
  return (x, y) => {
    if (!(x instanceof Double)) return beats(x, y) ? x : y;
    if (y instanceof Double) return Object.is(ofDoubles(x.value, y.value), y.value) ? y : x;
    return Number.isNaN(x.value) || beats(x, y) ? x : y;
  };
}

const greater = extreme(greaterThan, Math.max);
const lesser = extreme(lessThan, Math.min);

defn(
  'max',
  ONE_OR_MORE,
  'The greatest of the numbers.',
  { inline: INTRINSICS.max },
  (x: Value) => x,
  greater,
  (x: Value, y: Value, z: Value) => greater(greater(x, y), z),
  folding(greater),
);
defn(
  'min',
  ONE_OR_MORE,
  'The least of the numbers.',
  { inline: INTRINSICS.min },
  (x: Value) => x,
  lesser,
  (x: Value, y: Value, z: Value) => lesser(lesser(x, y), z),
  folding(lesser),
);

defn(
  'abs',
  '[a]',
  'The number without its sign. The least long has no positive counterpart, and stays as it is.',
  { primitive: 'abs' },
  (x: Value) => {
    if (x instanceof Double) return new Double(Math.abs(x.value));
    return signOf(x) < 0 ? negate(x, 'wrap') : add(x, 0);
  },
);

defn('zero?', '[num]', 'Whether the number is zero.', { inline: INTRINSICS.isZero }, (x: Value) =>
  typeof x === 'number' ? x === 0 : signOf(x) === 0,
);
defn('pos?', '[num]', 'Whether the number is above zero.', { inline: INTRINSICS.isPositive }, (x: Value) =>
  typeof x === 'number' ? x > 0 : signOf(x) > 0,
);
defn('neg?', '[num]', 'Whether the number is below zero.', { inline: INTRINSICS.isNegative }, (x: Value) =>
  typeof x === 'number' ? x < 0 : signOf(x) < 0,
);

function isEven(n: Value): boolean {
  if (typeof n === 'number') return (n & 1) === 0;
  if (isInteger(n)) return (uncheckedInt(n) & 1) === 0;
  throw illegalArgument(`Argument must be an integer: ${textOf(n)}`);
}

defn('even?', '[n]', 'Whether the integer divides by two.', { primitive: 'even?' }, isEven);
defn('odd?', '[n]', 'Whether the integer does not divide by two.', { primitive: 'odd?' }, (n: Value) => !isEven(n));
defn('NaN?', '[num]', 'Whether the number is NaN.', (x: Value) => Number.isNaN(toDouble(x)));
defn(
  'infinite?',
  '[num]',
  'Whether the number is positive or negative infinity.',
  (x: Value) => Math.abs(toDouble(x)) === Infinity,
);

defn('numerator', '[r]', 'The top of a ratio.', (r: Value) => new BigInteger(cast(r, Ratio).numerator));
defn('denominator', '[r]', 'The bottom of a ratio.', (r: Value) => new BigInteger(cast(r, Ratio).denominator));

defn('rationalize', '[num]', 'The ratio or integer that the decimal digits of num stand for.', (x: Value) => {
  if (x instanceof Double || x instanceof BigDecimal) return ratioOf(...toBigDecimal(x).fraction);
  return x === null ? null : asNumber(x);
});

const WRAPS = 'A long that overflows wraps around.';
defn('unchecked-add', '[x y]', `x plus y. ${WRAPS}`, { inline: INTRINSICS.uncheckedAdd }, (x: Value, y: Value) =>
  add(x, y, 'wrap'),
);
defn(
  'unchecked-subtract',
  '[x y]',
  `x minus y. ${WRAPS}`,
  { inline: INTRINSICS.uncheckedSubtract },
  (x: Value, y: Value) => subtract(x, y, 'wrap'),
);
defn(
  'unchecked-multiply',
  '[x y]',
  `x times y. ${WRAPS}`,
  { inline: INTRINSICS.uncheckedMultiply },
  (x: Value, y: Value) => multiply(x, y, 'wrap'),
);
defn('unchecked-negate', '[x]', `x negated. ${WRAPS}`, (x: Value) => negate(x, 'wrap'));
defn('unchecked-inc', '[x]', `One more than x. ${WRAPS}`, { inline: INTRINSICS.uncheckedInc }, (x: Value) =>
  add(x, 1, 'wrap'),
);
defn('unchecked-dec', '[x]', `One less than x. ${WRAPS}`, { inline: INTRINSICS.uncheckedDec }, (x: Value) =>
  subtract(x, 1, 'wrap'),
);

function nonZero(divisor: number): number {
  if (divisor === 0) throw arithmeticError('/ by zero');
  return divisor;
}

function defineOnInts(name: string, result: string, operation: (x: number, y: number) => number): void {
  const isUnary = operation.length === 1;
  defn(
    `unchecked-${name}-int`,
    isUnary ? '[x]' : '[x y]',
    `${result}, as 32-bit integers that wrap around.`,
    { inline: onInts(operation) },
    (x: Value, y: Value) => boxedInt(operation(intOperand(x), isUnary ? 0 : intOperand(y)) | 0),
  );
}

defineOnInts('add', 'x plus y', (x, y) => x + y);
defineOnInts('subtract', 'x minus y', (x, y) => x - y);
defineOnInts('multiply', 'x times y', Math.imul);
defineOnInts('divide', 'x divided by y and rounded towards zero', (x, y) => x / nonZero(y));
defineOnInts('remainder', 'What is left of x after dividing by y', (x, y) => x % nonZero(y));
defineOnInts('negate', 'Zero minus x', (x) => -x);
defineOnInts('inc', 'x plus one', (x) => x + 1);
defineOnInts('dec', 'x minus one', (x) => x - 1);

defn('rand', '[] [n]', 'A random double from 0 up to but not including n, or 1.', (n: Value = 1) =>
  multiply(n, new Double(Math.random())),
);

const randomInt = (n: Value): number => toInt(multiply(n, new Double(Math.random())));

defn('rand-int', '[n]', 'A random integer from 0 up to but not including n.', randomInt);
