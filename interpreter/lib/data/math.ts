/** `clojure.math`: `java.lang.Math`, with its arguments converted. */
import {
  asNumber,
  chooseOverload,
  classNamed,
  Double,
  type Fn,
  invokeStatic,
  isOnDoubles,
  type JavaClass,
  noSuchMember,
  Overload,
  overloadsTaking,
  toDouble,
  toInt,
  toLong,
  type Value,
} from '../../values';
import { nativeLibrary } from '../../core/namespaces/libraries';

type Functions = Readonly<Record<string, readonly [arglist: string, doc: string, method?: string]>>;

const ON_DOUBLES: Functions = {
  sin: ['[a]', 'The sine of an angle in radians.'],
  cos: ['[a]', 'The cosine of an angle in radians.'],
  tan: ['[a]', 'The tangent of an angle in radians.'],
  asin: ['[a]', 'The angle from -pi/2 to pi/2 whose sine is a.'],
  acos: ['[a]', 'The angle from 0 to pi whose cosine is a.'],
  atan: ['[a]', 'The angle from -pi/2 to pi/2 whose tangent is a.'],
  atan2: ['[y x]', 'The angle, from -pi to pi, between the x axis and the point (x, y).'],
  sinh: ['[x]', 'The hyperbolic sine of x.'],
  cosh: ['[x]', 'The hyperbolic cosine of x.'],
  tanh: ['[x]', 'The hyperbolic tangent of x.'],
  'to-radians': ['[deg]', 'An angle in degrees as radians.'],
  'to-degrees': ['[r]', 'An angle in radians as degrees.'],
  exp: ['[a]', 'e to the power of a.'],
  expm1: ['[x]', 'e to the power of x, less one. Near zero it is more precise than using exp.'],
  log: ['[a]', 'The logarithm of a to base e.'],
  log10: ['[a]', 'The logarithm of a to base 10.'],
  log1p: ['[x]', 'The logarithm of 1 + x to base e. Near zero it is more precise than using log.'],
  sqrt: ['[a]', 'The square root of a, or NaN if a is negative.'],
  cbrt: ['[a]', 'The cube root of a.'],
  pow: ['[a b]', 'a to the power of b, as a double.'],
  hypot: ['[x y]', 'The distance of the point (x, y) from the origin.'],
  'IEEE-remainder': [
    '[dividend divisor]',
    'What is left after dividing and rounding to the nearest integer.',
    'IEEEremainder',
  ],
  ceil: ['[a]', 'a rounded up to a whole number, as a double.'],
  floor: ['[a]', 'a rounded down to a whole number, as a double.'],
  rint: ['[a]', 'The whole number nearest to a, as a double. A half goes to the even one.'],
  round: ['[a]', 'The long nearest to a. A half goes up.'],
  random: ['[]', 'A random double from 0 up to but not including 1.'],
  signum: ['[d]', '-1.0, 0.0 or 1.0, as d is negative, zero or positive.'],
  'copy-sign': ['[magnitude sign]', 'The first number with the sign of the second.'],
  ulp: ['[d]', 'The gap between d and the next double further from zero.'],
  'get-exponent': ['[d]', 'The power of two in the binary form of d.'],
  'next-after': ['[start direction]', 'The double next to start, on the side of direction.'],
  'next-up': ['[d]', 'The least double above d.'],
  'next-down': ['[d]', 'The greatest double below d.'],
};

const ON_LONGS: Functions = {
  'add-exact': ['[x y]', 'x plus y, as longs. Overflow is an error.'],
  'subtract-exact': ['[x y]', 'x minus y, as longs. Overflow is an error.'],
  'multiply-exact': ['[x y]', 'x times y, as longs. Overflow is an error.'],
  'increment-exact': ['[a]', 'One more than the long a. Overflow is an error.'],
  'decrement-exact': ['[a]', 'One less than the long a. Overflow is an error.'],
  'negate-exact': ['[a]', 'The long a, negated. Overflow is an error.'],
  'floor-div': ['[x y]', 'x divided by y and rounded down, as longs.'],
  'floor-mod': ['[x y]', 'What is left after floor-div. It has the sign of y.'],
};

const asDouble = (x: Value): Value => new Double(toDouble(x));
const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** A method from doubles to a double needs no choice of overload, and no box but its result's. */
function direct(math: JavaClass, method: string, count: number): Fn | undefined {
  const overload = overloadsTaking(math, 'staticMethods', method, count).find(isOnDoubles);
  const f = overload?.implementation as ((...args: number[]) => number) | undefined;
  if (f && count === 1) return (x) => new Double(f(toDouble(x)));
  return f && count === 2 ? (x, y) => new Double(f(toDouble(x), toDouble(y))) : undefined;
}

nativeLibrary('clojure.math', 'Mathematical functions on doubles and longs.', ({ def, defn }) => {
  const math = classNamed('java.lang.Math');

  const defineAll = (functions: Functions, convert: (x: Value) => Value): void => {
    for (const [name, [arglist, doc, method = camelCase(name)]] of Object.entries(functions)) {
      let overload: Overload | null = null;
      const general = (...given: Value[]): Value => {
        const args = given.map(convert);
        // The arguments always have the same types, so the first call's overload serves for all.
        overload ??= chooseOverload(overloadsTaking(math, 'staticMethods', method, args.length), args);
        if (!overload) throw noSuchMember(math, 'staticMethods', method, args);
        return overload.call(undefined, args);
      };
      defn(name, arglist, doc, (convert === asDouble && direct(math, method, arglist.split(' ').length)) || general);
    }
  };

  def('E', 'The base of natural logarithms.', new Double(Math.E));
  def('PI', "The ratio of a circle's circumference to its diameter.", new Double(Math.PI));
  defineAll(ON_DOUBLES, asDouble);
  defineAll(ON_LONGS, (x) => toLong(asNumber(x)));
  defn('scalb', '[d scaleFactor]', 'd times two to the power of scaleFactor.', (d: Value, factor: Value) =>
    invokeStatic(math, 'scalb', asDouble(d), toInt(factor)),
  );
});
