/**
 * Emits a formula on longs so that it allocates no `bigint` between its steps. Where a step would throw, or meets another
 * kind of number, the formula gives no answer, and the ordinary code of each step runs instead.
 */
import { bigIntOf, isLong, longOf, lowWord, SURELY_LONG, type Value } from '../../values';
import { isDivision, isStep, maskOf, type Step, type Term, termsOf } from '../inline/long-formula';
import type { Node, Template } from '../nodes';
import { Script } from './script';
import { isUnsignedWord, withNames } from '../inline/fast-paths';

type NameOf = (input: Node) => string;

const symbolOf = ({ operator }: Step): string => operator.replace('checked', '');
const isChecked = ({ operator }: Step): boolean => operator.startsWith('checked');
const areNumbers = (names: readonly string[]): string[] => names.map((name) => `typeof ${name}==='number'`);

/**
 * Writes a double that exceeds the size of the term and of each of its parts, unless it has a `>>>` of a negative long.
 */
function bound(term: Term, nameOf: NameOf): string {
  if (isLong(term)) return String(Math.abs(Number(term)) + 1);
  if (!isStep(term)) return `(Math.abs(${nameOf(term.input)})+1)`;
  const [left, right] = [bound(term.left, nameOf), bound(term.right, nameOf)];
  const symbol = symbolOf(term);
  if (symbol === '+' || symbol === '-') return `(${left}+${right})`;
  if (symbol === '*') return `(${left}*${right})`;
  if (symbol === '<<') return `(${left}*${2 ** Number(term.right)})`;
  return symbol === '&' || symbol === '|' || symbol === '^' ? `((${left}+${right})*2)` : left;
}

/** Writes the low 32 bits of a term, and the conditions under which they are right. The inputs must be numbers. */
function inLowWord(whole: Term, nameOf: NameOf): { code: string; conditions: string[] } {
  const conditions: string[] = [];
  const low = (term: Term, isBounded: boolean): string => {
    if (isLong(term)) return `(${lowWord(term)})`;
    if (!isStep(term)) return `(${nameOf(term.input)}|0)`;
    if (isChecked(term) && !isBounded) conditions.push(`${bound(term, nameOf)}<${SURELY_LONG}`);
    const [left, right] = [term.left, term.right].map((part) => low(part, isBounded || isChecked(term)));
    const symbol = symbolOf(term);
    if (symbol === '*') return `Math.imul(${left},${right})`;
    if (symbol.startsWith('>>') && typeof term.left === 'object' && !isStep(term.left))
      conditions.push(isUnsignedWord(nameOf(term.left.input)));
    if (/<<|>>/.test(symbol) && Number(term.right) >= 32) return '0';
    return `(${left}${symbol === '>>' ? '>>>' : symbol}${right}|0)`;
  };
  return { code: low(whole, false), conditions };
}

/** A shift to the right brings in high bits, which are known only for an input. */
function needsHighWord(term: Term): boolean {
  return isStep(term) && term.operator.startsWith('>>') && (isStep(term.left) || isLong(term.left));
}

/** Writes the term in doubles, if it is a polynomial. */
function inDoubles(term: Term, nameOf: NameOf): string | null {
  if (isLong(term)) return `(${Number(term)})`;
  if (!isStep(term)) return nameOf(term.input);
  const [left, right] = [inDoubles(term.left, nameOf), inDoubles(term.right, nameOf)];
  return left && right && '+-*'.includes(symbolOf(term)) ? `(${left}${symbolOf(term)}${right})` : null;
}

/**
 * Finds a remainder from an estimate of the dividend and its exact low word. The estimate is off by far less than a
 * word.
 */
function leftOverFromWords(rough: number, low: number, divisor: number): number {
  const near = (low - Math.imul(Math.floor(rough / divisor + 0.5), divisor)) | 0;
  const rest = near >= divisor || near < -divisor ? (near % divisor) | 0 : near;
  return rest + ((rest >> 31) & divisor);
}

/** Writes a fast path for the remainder of a polynomial that is surely positive, by a divisor that fits a word. */
function modularShortcut({ left, right }: Step, names: string[], nameOf: NameOf, { refer }: Script): string {
  const [rough, divisor] = [inDoubles(left, nameOf), inDoubles(right, nameOf)];
  if (!rough || !divisor || isStep(right)) return '';
  const tests = [
    ...areNumbers(names),
    `${divisor}>0&&${divisor}<${2 ** 31}`,
    `${bound(left, nameOf)}<${SURELY_LONG}&&${rough}>${2 ** 32}`,
  ];
  return `if(${tests.join('&&')})return ${refer(leftOverFromWords)}(${rough},${inLowWord(left, nameOf).code},${divisor});`;
}

/** Writes statements that return the formula's result. Under `asIntN`, V8 computes with machine words. */
function inBigInts(root: Step, nameOf: NameOf, script: Script): string {
  let statements = '';
  const big = (term: Term): string => {
    if (isLong(term)) return `(${term}n)`;
    if (!isStep(term)) return `${script.refer(bigIntOf)}(${nameOf(term.input)})`;
    const [left, right, symbol, result] = [big(term.left), big(term.right), symbolOf(term), script.temporary()];
    if (isChecked(term))
      statements += `const ${result}=${left}${symbol}${right};if(BigInt.asIntN(64,${result})!==${result})return;`;
    else if (isDivision(term.operator)) {
      statements += `const divisor=${right};if(divisor<=0n)return;let ${result}=${left}%divisor;`;
      if (symbol === 'mod') statements += `if(${result}<0n)${result}+=divisor;`;
    } else {
      const unwrapped = symbol === '>>>' ? `BigInt.asUintN(64,${left})>>${right}` : `${left}${symbol}${right}`;
      statements += `const ${result}=BigInt.asIntN(64,${unwrapped});`;
    }
    return result;
  };
  const whole = big(root);
  return `${statements}return ${script.refer(longOf)}(${whole});`;
}

/** Compiles the formula to a function with type feedback of its own, which gives `undefined` where it has no answer. */
function wideFormula(root: Step, inputs: readonly Node[]): Value {
  const script = new Script();
  const names = inputs.map((_, at) => `a${at}`);
  const nameOf: NameOf = (input) => names[inputs.indexOf(input)];
  const checks = names.map((name) => `if(!${script.refer(isLong)}(${name}))return;`).join('');
  const shortcut = isDivision(root.operator) ? modularShortcut(root, names, nameOf, script) : '';
  return script.run(`return function(${names.join(',')}){${checks}${shortcut}${inBigInts(root, nameOf, script)}}`);
}

/** Gives the nodes to evaluate first, and the template that takes their code. `stepCode` writes one step alone. */
export function emitFormula(
  root: Step,
  { refer }: Script,
  stepCode: (step: Step, operands: string[]) => string,
): { inputs: Node[]; template: Template } {
  const inputs = termsOf(root).flatMap((term) => (isLong(term) || isStep(term) ? [] : term.input));
  const template = withNames((names, _, scratch) => {
    const nameOf: NameOf = (input) => names[inputs.indexOf(input)];
    const stepwise = (term: Term): string => {
      if (isStep(term)) return stepCode(term, [stepwise(term.left), stepwise(term.right)]);
      return isLong(term) ? refer(term) : nameOf(term.input);
    };
    const [found, tests] = [scratch(), areNumbers([...new Set(names)])];
    const isFound = `(${found}=${refer(wideFormula(root, inputs))}(${names.join(',')}))!==undefined`;
    const mask = maskOf(root.node);
    if (mask !== null && !termsOf(root).some(needsHighWord)) {
      const { code, conditions } = inLowWord(root.left, nameOf);
      const isLow = [...tests, ...conditions].join('&&') || 'true';
      return `${isLow}?(${code}&${mask | 0})>>>0:${isFound}?${found}:${stepwise(root)}`;
    }
    const isSafe = [...tests, `${bound(root, nameOf)}<=${Number.MAX_SAFE_INTEGER}`].join('&&');
    return `!(${isSafe})&&${isFound}?${found}:${stepwise(root)}`;
  });
  return { inputs, template };
}
