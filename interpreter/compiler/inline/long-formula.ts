/** Finds nested operations on longs that are better computed as a whole, since their steps may pass 2^53. */
import { isLong, type Long } from '../../values';
import type { Node, NodeOf } from '../nodes';

/** Arithmetic on longs wraps around unless its operator is checked. */
type LongOperator = `${'checked' | ''}${'+' | '-' | '*'}` | '&' | '|' | '^' | '<<' | '>>' | '>>>' | 'mod' | 'rem';

const OPERATORS: Readonly<Record<string, LongOperator | undefined>> = {
  '+': 'checked+',
  '-': 'checked-',
  '*': 'checked*',
  'unchecked-add': '+',
  'unchecked-subtract': '-',
  'unchecked-multiply': '*',
  'bit-and': '&',
  'bit-or': '|',
  'bit-xor': '^',
  'bit-shift-left': '<<',
  'bit-shift-right': '>>',
  'unsigned-bit-shift-right': '>>>',
  mod: 'mod',
  rem: 'rem',
};

const longOperatorOf = ({ primitive = '', wanted }: NodeOf<'operation'>): LongOperator | undefined =>
  wanted === 'value' ? OPERATORS[primitive] : undefined;

/** Guesses whether the JVM would hold the node's result as a primitive long. */
export function isPrimitiveLong(node: Node): boolean {
  if (node.kind !== 'operation') return literalOf(node) !== null;
  return longOperatorOf(node) !== undefined || ['long', 'quot'].includes(node.primitive ?? '');
}

export interface Step {
  readonly node: NodeOf<'operation'>;
  readonly operator: LongOperator;
  readonly left: Term;
  readonly right: Term;
}

/** A term is a step, a literal, or an input, which is evaluated before any step. */
export type Term = Step | Long | { readonly input: Node };

export const isStep = (term: Term): term is Step => typeof term === 'object' && 'operator' in term;

export const isDivision = (operator: LongOperator): boolean => operator === 'mod' || operator === 'rem';

export function termsOf(term: Term): Term[] {
  return isStep(term) ? [...termsOf(term.left), ...termsOf(term.right), term] : [term];
}

const literalOf = (node: Node): Long | null => (node.kind === 'constant' && isLong(node.value) ? node.value : null);

/** Gives the mask, if the operation keeps only bits of its operand's low word. */
export function maskOf(node: NodeOf<'operation'>): number | null {
  const [operator, { operands }] = [longOperatorOf(node), node];
  const right = operands.length === 2 ? literalOf(operands[1]) : null;
  if (typeof right !== 'number' || right <= 0) return null;
  if (operator === '&') return right < 2 ** 32 ? right : null;
  return operator === 'mod' && right <= 2 ** 32 && (right & (right - 1)) === 0 ? right - 1 : null;
}

function operatorOf(node: NodeOf<'operation'>): LongOperator | undefined {
  const operator = longOperatorOf(node);
  if (operator !== '<<' && operator !== '>>' && operator !== '>>>') return operator;
  const distance = literalOf(node.operands[1]);
  return distance !== null && distance >= 0 && distance < 64 ? operator : undefined;
}

/** An input that may throw or have an effect must not overtake a step, so whatever comes before it is an input too. */
function stepFrom(root: NodeOf<'operation'>, rootOperator: LongOperator): Step {
  let hasLaterEffect = false;
  const term = (node: Node): Term => {
    if (node.kind === 'operation' && !hasLaterEffect && maskOf(node) === null) {
      const operator = operatorOf(node);
      if (operator && !isDivision(operator)) return step(node, operator);
    }
    hasLaterEffect ||= node.kind !== 'constant' && node.kind !== 'local' && node.kind !== 'var';
    return literalOf(node) ?? { input: node };
  };
  const step = (node: NodeOf<'operation'>, operator: LongOperator): Step => {
    const right = term(node.operands[1]);
    return { node, operator, left: term(node.operands[0]), right };
  };
  return step(root, rootOperator);
}

/** Plain arithmetic is left alone: it is as often on doubles, and seldom wide. */
export function formulaAt(node: NodeOf<'operation'>): Step | null {
  const operator = operatorOf(node);
  if (!operator || operator.startsWith('checked')) return null;
  const root = stepFrom(node, operator);
  const terms = termsOf(root).slice(0, -1);
  const steps = terms.filter(isStep);
  if (steps.length === 0) return null;
  if (isDivision(operator)) return steps.some((step) => /\*|<</.test(step.operator)) ? root : null;
  const isArithmetic = operator === '+' || operator === '-' || operator === '*';
  return !isArithmetic || terms.some((term) => isLong(term) && Math.abs(Number(term)) >= 2 ** 32) ? root : null;
}
