/** Finds nested operations on longs that are better computed as a whole, since their steps may pass 2^53. */
import { isLong, type Long } from '../../values';
import type { Local, LongOperator, Node, NodeOf } from '../nodes';

export interface Step {
  readonly node: NodeOf<'operation'>;
  readonly operator: LongOperator;
  readonly left: Term;
  readonly right: Term;
}

/** A step, a literal, or a node that is evaluated before any step. */
export type Term = Step | Long | { readonly input: Node };

export const isStep = (term: Term): term is Step => typeof term === 'object' && 'operator' in term;

export const isDivision = (operator: LongOperator): boolean => operator === 'mod' || operator === 'rem';

export function termsOf(term: Term): Term[] {
  return isStep(term) ? [...termsOf(term.left), ...termsOf(term.right), term] : [term];
}

const literalOf = (node: Node): Long | null => (node.kind === 'constant' && isLong(node.value) ? node.value : null);

/** The mask, if the operation keeps only bits of its operand's low word. */
export function maskOf({ operator, operands }: NodeOf<'operation'>): number | null {
  const right = operands.length === 2 ? literalOf(operands[1]) : null;
  if (typeof right !== 'number' || right <= 0) return null;
  if (operator === '&') return right < 2 ** 32 ? right : null;
  return operator === 'mod' && right <= 2 ** 32 && (right & (right - 1)) === 0 ? right - 1 : null;
}

function operatorOf({ operator, operands }: NodeOf<'operation'>): LongOperator | undefined {
  if (operator !== '<<' && operator !== '>>' && operator !== '>>>') return operator;
  const distance = literalOf(operands[1]);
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

/** A `let` that does nothing but mix the bits of longs, as those of hashes and random number generators do. */
export interface Chain {
  /** One for each binding, and then the body. */
  readonly steps: readonly Step[];
  readonly locals: readonly Local[];
  /** The locals from outside. */
  readonly inputs: readonly Local[];
}

function pureTerm(node: Node): Term | null {
  if (node.kind === 'local') return node.held === 'value' ? { input: node } : null;
  if (node.kind !== 'operation') return literalOf(node);
  const operator = operatorOf(node);
  if (!operator || isDivision(operator)) return null;
  const [left, right] = node.operands.map(pureTerm);
  return left === null || right === null ? null : { node, operator, left, right };
}

export function chainAt({ bindings, body }: NodeOf<'let'>): Chain | null {
  const steps: Step[] = [];
  for (const node of [...bindings.map(({ init }) => init), body]) {
    const term = pureTerm(node);
    if (term === null || !isStep(term)) return null;
    steps.push(term);
  }
  const terms = steps.flatMap(termsOf);
  const locals = bindings.map(({ local }) => local);
  const read = terms.flatMap((term) =>
    isLong(term) || isStep(term) || term.input.kind !== 'local' ? [] : term.input.local,
  );
  const inputs = [...new Set(read)].filter((local) => !locals.includes(local));
  const mixesBits = terms.some((term) => isStep(term) && term.operator === '^');
  return mixesBits && inputs.length > 0 ? { steps, locals, inputs } : null;
}
