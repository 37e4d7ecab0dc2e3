/** Random Clojure values. */
import fc from 'fast-check';
import {
  arrayMapOf,
  BigDecimal,
  char,
  ClojureBigInt,
  Double,
  internKeyword,
  listOf,
  longOf,
  MAX_LONG,
  MIN_LONG,
  ratioOf,
  setOf,
  Sym,
  type Value,
  vectorOf,
} from '../../../interpreter/values';

/** Every run tries the same cases. */
export const SEEDED = { seed: 20_240_905, numRuns: 200 };

const name = fc.stringMatching(/^[a-m*!?<=][a-z0-9*+!?<=-]{0,6}$/).filter((text) => text !== 'false');
const namespace = fc.option(name);

export const long = fc.oneof(fc.integer({ min: -5, max: 5 }), fc.bigInt({ min: MIN_LONG, max: MAX_LONG }).map(longOf));

const scalar: fc.Arbitrary<Value> = fc.oneof(
  fc.constantFrom(null, true, false),
  long,
  fc.double({ noNaN: true }).map((value) => new Double(value)),
  fc.bigInt().map((value) => new ClojureBigInt(value)),
  fc.tuple(fc.bigInt(), fc.bigInt({ min: 1n })).map(([top, bottom]) => ratioOf(top, bottom)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -20, max: 20 })).map(([unscaled, scale]) => new BigDecimal(unscaled, scale)),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom('"', '\\', '\n', '\r', '\t', 'u', ';') }),
  fc.oneof(fc.nat(255), fc.nat(0xd7ff)).map(char),
  fc.tuple(namespace, name).map(([space, text]) => internKeyword(space, text)),
  fc.tuple(namespace, name).map(([space, text]) => new Sym(space, text)),
);

/** Any value that prints readably. */
export const { data } = fc.letrec<{ data: Value }>((tie) => {
  const items = fc.array(tie('data'), { maxLength: 10 });
  const pairs = fc.array(fc.tuple(tie('data'), tie('data')), { maxLength: 10 });
  return {
    data: fc.oneof(
      { maxDepth: 3 },
      scalar,
      items.map(listOf),
      items.map((chosen) => vectorOf([...chosen])),
      items.map(setOf),
      pairs.map((chosen) => arrayMapOf(chosen.flat())),
    ),
  };
});
