import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../../interpreter/core';
import { rangeOf } from '../../../../interpreter/compiler/kernels/kinds';
import { PRIMITIVES } from '../../../../interpreter/compiler/kernels/primitives';
import { coreVar, longOf, toBigInt } from '../../../../interpreter/values';

const bound = fc.oneof(
  fc.bigInt(-70n, 70n),
  fc
    .tuple(fc.constantFrom(7n, 31n, 32n, 62n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([power, step, sign]) => BigInt.asIntN(64, sign * 2n ** power + step)),
);

/** A range and a value in it, which is often at an end. */
const operand = fc.array(bound, { minLength: 1, maxLength: 3 }).map((values) => {
  const sorted = values.toSorted((a, b) => (a < b ? -1 : 1));
  return { value: values[0], range: [sorted[0], sorted.at(-1)] };
});

function outcomes(name, operands) {
  const used = operands.slice(0, PRIMITIVES[name].length);
  const typed = PRIMITIVES[name](...used.map(({ range }, variable) => ({ kind: 'long', code: [], range, variable })));
  try {
    return { typed, actual: coreVar(name).invoke(...used.map(({ value }) => longOf(value))) };
  } catch {
    return fc.pre(false);
  }
}

const holds = ([low, high], value) => low <= value && value <= high;

const ON_LONGS = `+ - * quot rem mod max min abs long int short byte unchecked-int unchecked-byte unchecked-add
  unchecked-subtract unchecked-multiply bit-and bit-or bit-xor bit-shift-left bit-shift-right unsigned-bit-shift-right`;

test.each(ON_LONGS.split(/\s+/))('the result of %s is in the range that is worked out for it', (name) => {
  const property = fc.property(fc.tuple(operand, operand), (operands) => {
    const { typed, actual } = outcomes(name, operands);
    return holds(rangeOf(typed), toBigInt(actual));
  });
  expect(fc.check(property, { seed: 3, numRuns: 1000 })).toMatchObject({ failed: false, counterexample: null });
});

test.each(['<', '<=', '>', '>='])('what %s tells of its operands is true', (name) => {
  const property = fc.property(fc.tuple(operand, operand), (operands) => {
    const { typed, actual } = outcomes(name, operands);
    const facts = actual ? typed.ifTrue : typed.ifFalse;
    return facts.length === 2 && facts.every(({ variable, range }) => holds(range, operands[variable].value));
  });
  expect(fc.check(property, { seed: 3, numRuns: 2000 })).toMatchObject({ failed: false, counterexample: null });
});
