/** The core functions that the JVM inlines. Emitting them in place lets doubles stay unboxed. */
import {
  add,
  atLeast,
  atMost,
  count,
  divide,
  equiv,
  get,
  greaterThan,
  isTruthy,
  lessThan,
  modulo,
  multiply,
  negate,
  nth,
  numericallyEqual,
  quotient,
  remainder,
  subtract,
  toLong,
  UNCHECKED_MATH,
  uncheckedInt,
  uncheckedLong,
  toInt,
} from '../values';
import type { Helper, Node, Site, Template } from './nodes';
import { calling, constant, NO_SITE, operation } from './scope';

/** Null where the call should go through the var after all. */
type Intrinsic = (args: readonly Node[], site: Site) => Node | null;

const hasDouble = (args: readonly Node[]): boolean => args.some(({ held }) => held === 'double');
const isUnchecked = (): boolean => isTruthy(UNCHECKED_MATH.deref());

/** An int is a long as it stands, so arithmetic needs no box for it. */
export function widened(node: Node): Node {
  return node.held === 'int' ? operation(NO_SITE, ([code]) => code, [node], 'value', 'int') : node;
}

const isName = (code: string): boolean => /^[\w.$]+$/.test(code);
const isLongLiteral = (code: string): boolean => /^\d+$/.test(code);

/** The test that the operands are safe longs, or null if they are too complex to name twice. */
function bothSafe(operands: string[]): string | null {
  if (!operands.every(isName)) return null;
  return operands.map((code) => (isLongLiteral(code) ? 'true' : `typeof ${code}==='number'`)).join('&&');
}

function arithmetic(operator: string, helper: Helper): (a: Node, b: Node, site: Site) => Node {
  return (a, b, site) => {
    if (hasDouble([a, b])) return operation(site, ([x, y]) => `(${x}${operator}${y})`, [a, b], 'double', 'double');
    const overflow = isUnchecked() ? ",'wrap'" : '';
    return operation(site, ([x, y], refer) => `${refer(helper)}(${x},${y}${overflow})`, [widened(a), widened(b)]);
  };
}

const plus = arithmetic(' + ', add);
const minus = arithmetic(' - ', subtract);

function folding(combine: (a: Node, b: Node, site: Site) => Node): Intrinsic {
  return (args, site) => (args.length < 2 ? null : args.reduce((a, b) => combine(a, b, site)));
}

function comparison(operator: string, helper: Helper): Intrinsic {
  // Writing the short path out gives each comparison type feedback of its own.
  const general: Template = ([x, y], refer) => {
    const test = bothSafe([x, y]);
    return test ? `(${test}?${x}${operator}${y}:${refer(helper)}(${x},${y}))` : `${refer(helper)}(${x},${y})`;
  };
  return (args, site) => {
    if (args.length !== 2) return null;
    if (hasDouble(args)) return operation(site, ([x, y]) => `(${x}${operator}${y})`, args, 'boolean', 'double');
    return operation(site, general, args.map(widened), 'boolean');
  };
}

function unary(make: (arg: Node, site: Site) => Node | null): Intrinsic {
  return (args, site) => (args.length === 1 ? make(args[0], site) : null);
}

function direct(helper: Helper, ...counts: number[]): Intrinsic {
  return (args, site) => (counts.includes(args.length) ? operation(site, calling(helper), args) : null);
}

function wholeDivision(helper: Helper): Intrinsic {
  return (args, site) => direct(helper, 2)(args.map(widened), site);
}

const less = comparison('<', lessThan);
const greater = comparison('>', greaterThan);
const same = comparison('===', numericallyEqual);

const negation = unary((arg, site) => {
  if (arg.held === 'double') return operation(site, ([x]) => `(- ${x})`, [arg], 'double', 'double');
  return isUnchecked() ? minus(constant(0), arg, site) : operation(site, calling(negate), [widened(arg)]);
});

const equality: Intrinsic = (args, site) => {
  if (args.length !== 2) return null;
  if (args.every(({ held }) => held === 'double')) return same(args, site);
  const template: Template = ([x, y], refer) => {
    const test = bothSafe([x, y]);
    return test ? `(${test}?${x}===${y}:${refer(equiv)}(${x},${y}))` : `${refer(equiv)}(${x},${y})`;
  };
  return operation(site, template, args.map(widened), 'boolean');
};

const INTRINSICS = new Map<string, Intrinsic>(
  Object.entries({
    '+': folding(plus),
    '-': (args, site) => negation(args, site) ?? folding(minus)(args, site),
    '*': folding(arithmetic('*', multiply)),
    '/': folding((a, b, site) =>
      hasDouble([a, b])
        ? operation(site, ([x, y]) => `(${x}/${y})`, [a, b], 'double', 'double')
        : operation(site, calling(divide), [widened(a), widened(b)]),
    ),
    inc: unary((arg, site) => plus(arg, constant(1), site)),
    dec: unary((arg, site) => minus(arg, constant(1), site)),
    quot: wholeDivision(quotient),
    rem: wholeDivision(remainder),
    mod: wholeDivision(modulo),
    '<': less,
    '>': greater,
    '<=': comparison('<=', atMost),
    '>=': comparison('>=', atLeast),
    '==': same,
    '=': equality,
    'zero?': unary((arg, site) => same([arg, constant(0)], site)),
    'pos?': unary((arg, site) => greater([arg, constant(0)], site)),
    'neg?': unary((arg, site) => less([arg, constant(0)], site)),
    'nil?': unary((arg, site) => operation(site, ([x]) => `(${x}===null)`, [arg], 'boolean')),
    double: unary((arg, site) => operation(site, ([x]) => x, [arg], 'double', 'double')),
    long: unary((arg, site) => operation(site, calling(isUnchecked() ? uncheckedLong : toLong), [widened(arg)])),
    int: unary((arg, site) => operation(site, calling(isUnchecked() ? uncheckedInt : toInt), [widened(arg)], 'int')),
    count: direct(count, 1),
    get: direct(get, 2, 3),
    nth: (args, site) =>
      direct(
        nth,
        2,
        3,
      )(
        args.map((arg, at) => (at === 1 ? widened(arg) : arg)),
        site,
      ),
  } satisfies Record<string, Intrinsic>),
);

export function intrinsicCall(name: string, args: readonly Node[], site: Site): Node | null {
  return INTRINSICS.get(name)?.(args, site) ?? null;
}
