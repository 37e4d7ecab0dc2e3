/** The instructions that compute with numbers. An int is always an int32, and a float is a double that was rounded. */
import { Op } from '../format/code';
import type { HelperName } from '../runtime/helpers';
import { helper } from './holes';
import { type Comparison, type OperandStack, Purity } from './operand-stack';

interface Operator {
  readonly count: number;
  readonly isWide: boolean;
  /** A template with `a` and `b` for the operands. */
  readonly code: string;
  readonly purity?: Purity;
}

const narrow = (count: number, code: string, purity?: Purity): Operator => ({
  count,
  isWide: false,
  code,
  purity,
});
const wide = (count: number, code: string, purity?: Purity): Operator => ({
  count,
  isWide: true,
  code,
  purity,
});
const unary = (name: HelperName): string => `${helper(name)}(a)`;
const binary = (name: HelperName): string => `${helper(name)}(a,b)`;
const floating = (sign: string): Operator[] => [narrow(2, `Math.fround(a${sign}b)`), wide(2, `(a${sign}b)`)];

/** From `iadd` to `i2s`, in the order of their opcodes. `iinc` lies among them. */
// prettier-ignore
const OPERATORS: readonly (Operator | null)[] = [
  narrow(2, '(a+b|0)'), wide(2, binary('addLongs')), ...floating('+'),
  narrow(2, '(a-b|0)'), wide(2, binary('subtractLongs')), ...floating('-'),
  narrow(2, 'Math.imul(a,b)'), wide(2, binary('multiplyLongs')), ...floating('*'),
  narrow(2, binary('divideInts'), Purity.Reads), wide(2, binary('divideLongs'), Purity.Reads), ...floating('/'),
  narrow(2, binary('intRemainder'), Purity.Reads), wide(2, binary('longRemainder'), Purity.Reads), ...floating('%'),
  narrow(1, '(-a|0)'), wide(1, unary('negateLong')), narrow(1, '(-a)'), wide(1, '(-a)'),
  narrow(2, '(a<<b)'), wide(2, binary('shiftLongLeft')),
  narrow(2, '(a>>b)'), wide(2, binary('shiftLongRight')),
  narrow(2, '(a>>>b|0)'), wide(2, binary('shiftLongRightUnsigned')),
  narrow(2, '(a&b)'), wide(2, binary('andLongs')),
  narrow(2, '(a|b)'), wide(2, binary('orLongs')),
  narrow(2, '(a^b)'), wide(2, binary('xorLongs')),
  null,
  wide(1, 'a'), narrow(1, 'Math.fround(a)'), wide(1, 'a'),
  narrow(1, unary('lowWord')), narrow(1, unary('longToFloat')), wide(1, unary('longToDouble')),
  narrow(1, unary('doubleToInt')), wide(1, unary('doubleToLong')), wide(1, 'a'),
  narrow(1, unary('doubleToInt')), wide(1, unary('doubleToLong')), narrow(1, 'Math.fround(a)'),
  narrow(1, '(a<<24>>24)'), narrow(1, '(a&65535)'), narrow(1, '(a<<16>>16)'),
];

const NEGATIONS: Readonly<Record<Comparison, Comparison>> = {
  '===': '!==',
  '!==': '===',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

/** `unordered` is the result when an operand is NaN. JavaScript's `<` and its kin are all false then. */
function translateComparison(stack: OperandStack, unordered: number): void {
  const [a, b] = stack.pop(2);
  const compared = (comparison: Comparison): string =>
    comparison.startsWith(unordered < 0 ? '<' : '>')
      ? `!(${a.code}${NEGATIONS[comparison]}${b.code})`
      : `${a.code}${comparison}${b.code}`;
  const code = `${helper('compareNumbers')}(${a.code},${b.code},${unordered})`;
  stack.push(code, Math.max(Purity.Pure, a.purity, b.purity), false, compared);
}

/** For the opcodes from `iadd` to `dcmpg`, other than `iinc`. */
export function translateArithmetic(op: Op, stack: OperandStack, mark: string): void {
  const operator = OPERATORS[op - Op.Iadd];
  if (!operator) return translateComparison(stack, op === Op.Fcmpl || op === Op.Dcmpl ? -1 : 1);
  const { count, isWide, code, purity = Purity.Pure } = operator;
  stack.combine(count, purity, isWide, (...operands) => {
    const filled = code.replace(/\b[ab]\b/g, (name) => operands[name === 'a' ? 0 : 1]);
    return purity === Purity.Reads ? mark + filled : filled;
  });
}
