/**
 * The core functions that the JVM inlines. Emitting them in place lets doubles stay unboxed, and writing out the path
 * for safe longs gives each operation type feedback of its own.
 */
import {
  addOthers,
  asNumber,
  atLeast,
  atMost,
  Char,
  compare,
  coreVar,
  count,
  divide,
  equiv,
  gensym,
  get,
  greaterThan,
  isInstance,
  isTruthy,
  JavaClass,
  Keyword,
  lessThan,
  modulo,
  multiplyOthers,
  negate,
  nth,
  numericallyEqual,
  quotient,
  remainder,
  subtractOthers,
  toByte,
  toChar,
  toInt,
  toLong,
  UNCHECKED_MATH,
  uncheckedByte,
  uncheckedInt,
  uncheckedLong,
  type Value,
} from '../../values';
import { arrayLength, arrayRead, arrayWrite } from './array-access';
import { typed } from '../interop/static-types';
import { METHODS, viaMethod } from './method-calls';
import {
  type Helper,
  type Representation,
  Local,
  type Node,
  type NodeOf,
  readOf,
  type Site,
  type Template,
} from '../nodes';
import { calling, constant, asPrimitive, operation } from '../analyze/scope';
import {
  asDouble,
  atKeyword,
  builtIn,
  type FastPath,
  isNumeral,
  isObject,
  isUnsignedWord,
  isWord,
  onLongs,
  viaDoubles,
  viaHelper,
  widened,
  withNames,
} from './fast-paths';
import { type Intrinsic, type MethodCall } from '../facts';

type Binary = (a: Node, b: Node, site: Site) => Node;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/** This is a little below the square of `MAX_SAFE`. One test of a square checks both ends of the range. */
const SURELY_SAFE_SQUARE = 8.1e31;

const hasDouble = (...args: Node[]): boolean => args.some(({ held }) => held === 'double');
const isUnchecked = (): boolean => isTruthy(UNCHECKED_MATH.deref());

function onDoubles(name: string, operator: string, held: 'double' | 'boolean'): Binary {
  return (a, b, site) =>
    asPrimitive(
      name,
      operation(site, ([x, y]) => `(${x} ${operator} ${y})`, [a, b], held, 'double'),
    );
}

/**
 * This fast path holds while its result is a safe long. Where V8 keeps the result in 32 bits, it drops the test for
 * that, and with it the test for the range. With `towards`, the result can overflow only at that end.
 */
function whileSafe(code: string, result: string, towards?: '+' | '-'): ReturnType<FastPath> {
  const limit = towards === '+' ? `<=${MAX_SAFE}` : `>=-${MAX_SAFE}`;
  const isSafe = towards ? result + limit : `${result}*${result}<${SURELY_SAFE_SQUARE}`;
  return [result, `(${result}=${code},${isWord(result)}||${isSafe})`];
}

function longOperation(name: string, template: Template): Binary {
  return (a, b, site) => asPrimitive(name, operation(site, template, [widened(a), widened(b)]));
}

const WRAPPING = { '+': 'unchecked-add', '-': 'unchecked-subtract', '*': 'unchecked-multiply' };

function arithmetic(operator: '+' | '-' | '*', helper: Helper, wraps = isUnchecked): Binary {
  const fastPath: FastPath = (x, y, scratch) => {
    // Adding zero turns the -0 of a product into 0.
    if (operator === '*') return whileSafe(`${x}*${y}+0`, scratch());
    // V8 inlines a function only while its bytecode is short, so a known step tests one end alone.
    return whileSafe(`${x}${operator}${y}`, scratch(), isNumeral(y) ? operator : undefined);
  };
  return (a, b, site) => {
    if (hasDouble(a, b)) return onDoubles(operator, operator, 'double')(a, b, site);
    const otherwise = viaDoubles(operator, viaHelper(helper, wraps() ? ",'wrap'" : ''));
    const template = onLongs(fastPath, otherwise);
    return longOperation(wraps() ? WRAPPING[operator] : operator, template)(a, b, site);
  };
}

function wholeDivision(
  name: 'quot' | 'rem' | 'mod',
  helper: Helper,
  result: (x: string, y: string) => string,
): Intrinsic {
  const fastPath: FastPath = (x, y) => [result(x, y), `${x}>=0&&${y}>0`];
  return binary(longOperation(name, onLongs(fastPath, viaHelper(helper))));
}

/** Past 32 bits `%` is very slow. The quotient of two safe longs never rounds up to a whole number, so this is exact. */
const leftOver = (x: string, y: string): string => `(${isWord(x)}?${x}%${y}:${x}-Math.floor(${x}/${y})*${y})`;

function comparison(name: string, helper: Helper): Binary {
  const operator = name === '==' ? '===' : name;
  return (a, b, site) => {
    if (hasDouble(a, b)) return onDoubles(name, operator, 'boolean')(a, b, site);
    const mayBeCounter = a.kind !== 'invoke' && b.kind !== 'invoke';
    const template = onLongs((x, y) => [`${x}${operator}${y}`], viaDoubles(operator, viaHelper(helper), mayBeCounter));
    return asPrimitive(name, operation(site, template, [widened(a), widened(b)], 'boolean'));
  };
}

function unary(make: (arg: Node, site: Site) => Node): Intrinsic {
  return (args, site) => (args.length === 1 ? make(args[0], site) : null);
}

function binary(make: Binary): Intrinsic {
  return (args, site) => (args.length === 2 ? make(args[0], args[1], site) : null);
}

function folding(combine: Binary): Intrinsic {
  return (args, site) => (args.length < 2 ? null : args.reduce((a, b) => combine(a, b, site)));
}

/** Inlines a comparison of two operands, or of three as in `(< low x high)`, all of which are evaluated first. */
function ordering(compare: Binary): Intrinsic {
  return (args, site) => {
    if (args.length !== 3) return binary(compare)(args, site);
    const bindings = args.map((init) => ({
      local: new Local(gensym(), init.held === 'never' ? 'value' : init.held),
      init,
    }));
    const [a, b, c] = bindings.map(({ local }) => readOf(local));
    const body: Node = {
      kind: 'if',
      test: compare(a, b, site),
      yes: compare(b, c, site),
      no: constant(false),
      held: 'boolean',
    };
    return { kind: 'let', bindings, body, held: 'boolean' };
  };
}

function accessor(name: string, method: MethodCall, helper: Helper, held: Representation = 'value'): Intrinsic {
  return (args, site) => {
    const template = viaMethod(method, args.length, calling(helper));
    return template ? asPrimitive(name, operation(site, template, args, held)) : null;
  };
}

const plus = arithmetic('+', addOthers);
const minus = arithmetic('-', subtractOthers);
const wrappingPlus = arithmetic('+', addOthers, () => true);
const wrappingMinus = arithmetic('-', subtractOthers, () => true);
const less = comparison('<', lessThan);
const greater = comparison('>', greaterThan);
const same = comparison('==', numericallyEqual);

const negation = unary((arg, site) => {
  if (arg.held === 'double')
    return asPrimitive(
      'negate',
      operation(site, ([x]) => `(- ${x})`, [arg], 'double', 'double'),
    );
  return isUnchecked()
    ? minus(constant(0), arg, site)
    : asPrimitive('negate', operation(site, calling(negate), [widened(arg)]));
});

const dividing = withNames(([x, y], refer) => viaDoubles('/', viaHelper(divide))(x, y, refer));

const division: Binary = (a, b, site) =>
  hasDouble(a, b)
    ? onDoubles('divide-doubles', '/', 'double')(a, b, site)
    : asPrimitive('/', operation(site, dividing, [widened(a), widened(b)]));

const isInterned = (node: Node): boolean =>
  node.kind === 'constant' && (node.value instanceof Keyword || node.value instanceof Char);

function boxedEquality(a: Node, b: Node, site: Site): NodeOf<'operation'> {
  if ([a, b].some(isInterned)) return operation(site, ([x, y]) => `(${x}===${y})`, [a, b], 'boolean');
  return operation(
    site,
    onLongs((x, y) => [`${x}===${y}`], viaHelper(equiv)),
    [widened(a), widened(b)],
    'boolean',
  );
}

const equality: Binary = (a, b, site) =>
  a.held === 'double' && b.held === 'double' ? same(a, b, site) : asPrimitive('=', boxedEquality(a, b, site));

const indexing: Intrinsic = (args, site) =>
  typed('item', accessor('nth', METHODS.nth, nth)(args.length < 2 ? args : args.with(1, widened(args[1])), site));

const lookup: Intrinsic = (args, site) => {
  const isByKeyword = args.length === 2 && args[1].kind === 'constant' && args[1].value instanceof Keyword;
  return typed(
    'item',
    isByKeyword ? operation(site, atKeyword, args) : accessor('get', METHODS.valAt, get)(args, site),
  );
};

/** Under `*unchecked-math*` a cast wraps. Otherwise it is a plain call. */
function wrappingCast(type: string): Intrinsic {
  return (args, site) =>
    isUnchecked() && args.length === 1 ? operation(site, calling(coreVar(`unchecked-${type}`).fn), args) : null;
}

/** Under `*unchecked-math*` the cast calls `wrapping`, if there is one. */
function cast(name: string, held: Representation, helper: Helper, wrapping?: Helper): Intrinsic {
  return unary((arg, site) => {
    const [meant, convert] = wrapping && isUnchecked() ? [`unchecked-${name}`, wrapping] : [name, helper];
    return asPrimitive(meant, operation(site, calling(convert), [widened(arg)], held));
  });
}

const wrappedByte = (value: Value): number => uncheckedByte(asNumber(value));

function bitwise(name: string, fastPath: FastPath): Binary {
  return (a, b, site) => longOperation(name, onLongs(fastPath, viaHelper(builtIn(name, 2))))(a, b, site);
}

/** JavaScript works on the low 32 bits, which is enough where both operands fit in them, signed or not. */
function onWords(name: string, operator: '&' | '|' | '^'): Intrinsic {
  return folding(
    bitwise(name, (x, y) => {
      const unsigned = `(${x}${operator}${y})>>>0`;
      if (operator === '&' && isNumeral(y) && Number(y) < 2 ** 32) return [unsigned];
      const areSigned = `${isWord(x)}&&${isWord(y)}`;
      return [
        `(${areSigned}?${x}${operator}${y}:${unsigned})`,
        `(${areSigned}||${isUnsignedWord(x)}&&${isUnsignedWord(y)})`,
      ];
    }),
  );
}

/** `fastPath` is for distances within a word. */
function shifting(name: string, fastPath: FastPath): Intrinsic {
  return binary(
    bitwise(name, (x, y, scratch) => {
      const [result, condition] = fastPath(x, y, scratch);
      return [result, `${y}>=0&&${y}<32&&${condition}`];
    }),
  );
}

const bareAsLong = (node: Node): Node => (node.held === 'int' || node.held === 'byte' ? widened(node) : node);

/**
 * `max` and `min` give one of their arguments as it is, except that the JVM takes an unboxed int or byte for a long.
 */
function extreme(name: 'max' | 'min'): Intrinsic {
  return folding((a, b, site) => {
    if (a.held === 'double' && b.held === 'double')
      return asPrimitive(
        name,
        operation(site, ([x, y]) => `Math.${name}(${x},${y})`, [a, b], 'double', 'double'),
      );
    const choice: FastPath = (x, y) => [`(${x}${name === 'max' ? '>' : '<'}${y}?${x}:${y})`];
    return asPrimitive(name, operation(site, onLongs(choice, viaHelper(builtIn(name, 2))), [a, b].map(bareAsLong)));
  });
}

export const intOperand = (value: Value): number =>
  typeof value === 'number' ? toInt(value) : toInt(toLong(asNumber(value)));

/** Inlines a function on ints, such as `unchecked-add-int`. */
export function onInts(operate: (...operands: number[]) => number): Intrinsic {
  const template: Template = withNames(
    (names, refer) => `${refer(operate)}(${names.map((name) => `${refer(intOperand)}(${name})`).join(',')})|0`,
  );
  return (args, site) => (args.length === operate.length ? operation(site, template, args.map(widened), 'int') : null);
}

/** The JVM compiles `instance?` in place only where the class is written out. */
const instanceTest: Intrinsic = ([type, ...others], site) => {
  if (others.length !== 1 || type.kind !== 'constant' || !(type.value instanceof JavaClass)) return null;
  const template = withNames(([x], refer) => {
    const isBelow = `${refer(type.value)}.isAssignableFrom((${x}).javaClass)`;
    return `${isObject(x)}?${isBelow}:${refer(isInstance)}(${refer(type.value)},${x})`;
  });
  return operation(site, template, others, 'boolean');
};

/** A core function names its entry under `inline` in its `defn`. */
export const INTRINSICS = {
  add: folding(plus),
  subtract: (args, site) => negation(args, site) ?? folding(minus)(args, site),
  multiply: folding(arithmetic('*', multiplyOthers)),
  divide: folding(division),
  inc: unary((arg, site) => plus(arg, constant(1), site)),
  dec: unary((arg, site) => minus(arg, constant(1), site)),
  quot: wholeDivision('quot', quotient, (x, y) => `(${isWord(x)}?${x}/${y}|0:Math.floor(${x}/${y}))`),
  rem: wholeDivision('rem', remainder, leftOver),
  mod: wholeDivision('mod', modulo, leftOver),
  less: ordering(less),
  greater: ordering(greater),
  atMost: ordering(comparison('<=', atMost)),
  atLeast: ordering(comparison('>=', atLeast)),
  same: binary(same),
  equal: binary(equality),
  isZero: unary((arg, site) => same(arg, constant(0), site)),
  isPositive: unary((arg, site) => greater(arg, constant(0), site)),
  isNegative: unary((arg, site) => less(arg, constant(0), site)),
  isNil: unary((arg, site) =>
    asPrimitive(
      'nil?',
      operation(site, ([x]) => `(${x}===null)`, [arg], 'boolean'),
    ),
  ),
  double: unary(asDouble),
  long: cast('long', 'value', toLong, uncheckedLong),
  int: cast('int', 'int', toInt, uncheckedInt),
  byte: cast('byte', 'byte', toByte, wrappedByte),
  uncheckedLong: cast('unchecked-long', 'value', uncheckedLong),
  uncheckedInt: cast('unchecked-int', 'int', uncheckedInt),
  uncheckedByte: cast('unchecked-byte', 'byte', wrappedByte),
  short: wrappingCast('short'),
  char: (args, site) => wrappingCast('char')(args, site) ?? cast('char', 'value', toChar)(args, site),
  isIdentical: binary((a, b, site) => operation(site, ([x, y]) => `(${x}===${y})`, [a, b], 'boolean')),
  isInstance: instanceTest,
  compare: binary((a, b, site) => operation(site, calling(compare), [a, b], 'int')),
  uncheckedAdd: binary(wrappingPlus),
  uncheckedSubtract: binary(wrappingMinus),
  uncheckedMultiply: binary(arithmetic('*', multiplyOthers, () => true)),
  uncheckedInc: unary((arg, site) => wrappingPlus(arg, constant(1), site)),
  uncheckedDec: unary((arg, site) => wrappingMinus(arg, constant(1), site)),
  bitAnd: onWords('bit-and', '&'),
  bitOr: onWords('bit-or', '|'),
  bitXor: onWords('bit-xor', '^'),
  bitShiftLeft: shifting('bit-shift-left', (x, y, scratch) => whileSafe(`${x}*(1<<${y}>>>0)`, scratch())),
  bitShiftRight: shifting('bit-shift-right', (x, y) => [
    `(${x}<0?${x}>>${y}:${x}>>>${y})`,
    `(${isWord(x)}||${isUnsignedWord(x)})`,
  ]),
  unsignedBitShiftRight: shifting('unsigned-bit-shift-right', (x, y) => [`${x}>>>${y}`, isUnsignedWord(x)]),
  bitNot: (args, site) => (args.length === 1 ? onWords('bit-xor', '^')([args[0], constant(-1)], site) : null),
  max: extreme('max'),
  min: extreme('min'),
  alength: unary(arrayLength),
  aget: (args, site) => (args.length === 2 ? arrayRead(args, site) : null),
  aset: (args, site) => (args.length === 3 ? arrayWrite(args, site) : null),
  count: accessor('count', METHODS.count, count, 'int'),
  get: lookup,
  nth: indexing,
} satisfies Record<string, Intrinsic>;
