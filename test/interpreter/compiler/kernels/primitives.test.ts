import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRIMITIVES } from '../../../../interpreter/compiler/kernels/primitives';
import { evaluate } from '../../evaluate';
import { withKernels, withoutKernels } from './watching';

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0, 7, 8, 15, 16, 31, 32, 53, 62, 63), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([power, step, sign]) => BigInt.asIntN(64, sign * 2n ** BigInt(power) + step));
const small = fc.integer({ min: -1, max: 3 }).map(String);
const long = fc.oneof(small, nearPowerOfTwo.map(String), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String));
const words = (text) => fc.constantFrom(...text.split(/ +/));
const double = words('0.0 -0.0 1.5 -2.5 3.0 127.5 2147483647.5 -2147483648.5 9.223372036854776E18 1e300 ##Inf ##NaN');
const narrow = fc.constantFrom('(Integer. -7)', '(Integer. -2147483648)', '(byte -128)', '(short 300)');
const other = fc.constantFrom('nil', 'true', 'false', '\\a', '\\uffff', '3N', '1/2', '(float 1.5)', ':k', '[1]');
const scalar = fc.oneof({ weight: 6, arbitrary: long }, { weight: 2, arbitrary: double }, narrow, other);
const holder = fc.oneof(
  words('long int short byte double float object').map((type) => `(${type}-array [1 -2 3])`),
  fc.constantFrom('(long-array [1 -9007199254740993 4294967296])', '(boolean-array [true false])'),
  fc.constantFrom('(char-array "a\\uffffc")', '"a\\ud800c"', '""', '[1 2]', 'nil'),
);

// The operands are shown after the result, for their changes.
evaluate(`(ns outcomes)
  (defn shown [x] [(class x) (if (some-> x class .isArray) (vec x) x)])
  (defn of [f & operands]
    [(try (shown (apply f operands)) (catch Exception e [(class e) (ex-message e)])) (mapv shown operands)])`);

/** The form is evaluated once, in a turn that a kernel does. */
function program(form, operands) {
  const loop = `(loop* [i 0] (if (< i 70) (recur (inc i)) (let* [r ${form}] (if (neg? i) (recur i) r))))`;
  return `(outcomes/of (fn* [${'a b c'.slice(0, 2 * operands.length)}] ${loop}) ${operands.join(' ')})`;
}

/** The result is whether a kernel did it. */
function agrees(source) {
  const { result, taken } = withKernels(() => evaluate(source));
  expect(result, source).toBe(withoutKernels(() => evaluate(source)));
  return taken > 0;
}

const FORMS = { inc: "(inc' a)", dec: "(dec' a)", negate: '(- a)', 'divide-doubles': '(/ (double a) b)' };
const ON_HOLDERS = 'aget aset alength count nth .charAt .length'.split(' ');

test.each(Object.entries(PRIMITIVES))('%s gives in a kernel what it gives outside', (name, { length }) => {
  const operands = (ON_HOLDERS.includes(name) ? [holder, small, scalar] : [scalar, scalar]).slice(0, length);
  let taken = 0;
  const property = fc.property(fc.tuple(...operands), fc.nat(3), (values, literalAt) => {
    const args = values.map((value, at) => (at === literalAt && !/array/.test(value) ? value : 'abc'[at]));
    taken += Number(agrees(program(FORMS[name] ?? `(${name} ${args.join(' ')})`, values)));
  });
  fc.assert(property, { seed: 7, numRuns: ON_HOLDERS.includes(name) ? 100 : 25 });
  expect(taken).toBeGreaterThan(0);
});

const { number: expression } = fc.letrec((tie) => {
  const form = (...parts) => fc.tuple(...parts).map((items) => `(${items.join(' ')})`);
  const text = fc.constant;
  const [number, condition] = [tie('number'), tie('condition')];
  const bindings = (...parts) => fc.tuple(...parts).map((items) => `[${items.join(' ')}]`);
  return {
    number: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'form' },
      fc.oneof({ weight: 3, arbitrary: words('a b c') }, small, long),
      form(words('+ - * + - * max min quot rem mod twice-plus'), number, number),
      form(words('bit-and bit-or bit-xor unchecked-add unchecked-subtract unchecked-multiply'), number, number),
      form(
        words('bit-shift-left bit-shift-right unsigned-bit-shift-right'),
        number,
        fc.oneof(number, words('31 62 63')),
      ),
      form(words('inc dec - abs int byte unchecked-int unchecked-byte count-down'), number),
      form(text('if'), condition, number, number),
      form(text('cond'), condition, number, text(':else'), number),
      form(text('let'), bindings(words('a b'), number), number),
      form(text('case'), number, text('(0 2)'), number, text('1'), number, fc.oneof(number, text(''))),
      form(text('do'), form(text('when'), condition, form(text('aset cells 0'), number)), text('(aget cells 0)')),
      form(
        text('loop'),
        bindings(text('n 0 a'), number, text('b c')),
        form(text('if (< n 3)'), form(text('recur (inc n)'), number, number), text('a')),
      ),
    ),
    condition: fc.oneof(
      { maxDepth: 4, depthIdentifier: 'form' },
      fc.oneof(words('true nil :k a'), form(words('even? pos?'), words('a b c'))),
      form(words('< <= = not= > >='), number, number),
      form(words('< <= > >='), words('a b c'), number),
      form(text('<'), number, number, number),
      form(words('and or when'), condition, condition),
      form(text('not'), condition),
    ),
  };
});

test('nested forms give in a kernel what they give outside', () => {
  const setup = `(def cells (long-array 1))
    (defn twice-plus [x y] (+ x x y))
    (defn count-down ([n] (if (< 0 n 9) (recur (dec n)) n)) ([_ _] nil))`;
  const operand = fc.oneof({ weight: 10, arbitrary: long }, double);
  let taken = 0;
  const property = fc.property(expression, fc.tuple(operand, operand, operand), (form, operands) => {
    taken += Number(agrees(`${setup} [${program(`(long ${form})`, operands)} (vec cells)]`));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
  expect(taken).toBeGreaterThan(80);
});
