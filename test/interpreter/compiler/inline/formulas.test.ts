import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate';

const nearPowerOfTwo = fc
  .tuple(fc.constantFrom(0n, 8n, 16n, 30n, 31n, 32n, 52n, 53n, 62n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([power, step, sign]) => BigInt.asIntN(64, sign * 2n ** power + step));
const long = fc
  .oneof(nearPowerOfTwo, fc.bigInt(0n, 2n ** 32n), fc.bigInt(-300n, 300n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))
  .map(String);
const argument = fc.oneof({ weight: 20, arbitrary: long }, fc.constantFrom('(Integer. -7)', '2.5', '3N', 'nil'));
const call = (names, left, right) => fc.tuple(fc.constantFrom(...names.split(' ')), left, right);
const variable = fc.constantFrom('a', 'b', 'c');
const leaf = fc.oneof({ weight: 3, arbitrary: variable }, long, fc.constant('(identity a)'));

function term(depth) {
  if (depth === 0) return leaf;
  const part = fc.oneof(leaf, term(depth - 1));
  return fc.oneof(
    call('+ - * *', part, part),
    call('* bit-and bit-or bit-xor unchecked-add unchecked-subtract unchecked-multiply', part, part),
    call('bit-shift-left bit-shift-right unsigned-bit-shift-right', part, fc.integer({ min: -1, max: 64 })),
  );
}

const formula = fc.oneof(
  term(3),
  call('bit-and', term(2), fc.constantFrom(1, 255, 2 ** 31 - 1, 2 ** 32 - 1)),
  call('mod rem', term(2), fc.oneof(variable, fc.constantFrom(0, 1, 7, 1000000007, 2 ** 31 - 1, 2 ** 31, 2 ** 32))),
);

const written = (form, head) =>
  Array.isArray(form) ? `(${head(form[0])} ${written(form[1], head)} ${written(form[2], head)})` : form;

const single = formula.map((form) => (head) => written(form, head));
const chained = fc.tuple(call('bit-xor', variable, term(1)), term(1), term(2)).map((forms) => (head) => {
  const [a, b, result] = forms.map((form) => written(form, head));
  return `(let [a ${a} b ${b}] ${result})`;
});

test.each([
  ['a formula', single],
  ['a let of formulas', chained],
])('%s gives what its functions give one by one', (_, bodies) => {
  const triples = fc.array(fc.tuple(argument, argument, argument), { minLength: 30, maxLength: 30 });
  const property = fc.property(bodies, triples, (body, args) => {
    const outcomes = (head) =>
      evaluate(`(let [f (fn [a b c] ${body(head)})]
        (mapv #(try (let [result (apply f %)] [result (class result)]) (catch Exception e (class e)))
              [${args.map((triple) => `[${triple.join(' ')}]`).join(' ')}]))`);
    expect(outcomes((name) => name)).toBe(outcomes((name) => `(identity ${name})`));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
