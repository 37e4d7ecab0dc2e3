/** Something that is not a function was called. */
import { offsetsOf } from '../../reader/spans';
import { ARef, contains, CORE, isInvokable, isSeq, Sym, type Value } from '../../values';
import {
  argumentGiving,
  call,
  caller,
  capitalised,
  described,
  type Evidence,
  type Explanation,
  kindOf,
  knownValue,
  varNamed,
  written,
} from './evidence';
import { swappedArguments } from './swapped-arguments';
import { templateOf } from '../../reader/templates';

/** Whether the value was an argument, which the function at the head went on to call. */
function wasPassed(value: Value, evidence: Evidence): boolean {
  const callee = evidence.head instanceof Sym ? knownValue(evidence.head, evidence) : evidence.head;
  return callee !== undefined && callee !== value && isInvokable(callee) && !isSeq(callee);
}

function explainPassed(value: Value, evidence: Evidence): Explanation {
  const source = argumentGiving(value, evidence) ?? evidence.args[0];
  const wrapping = isSeq(source ?? null)
    ? `${written(source ?? null)} runs once, before the call, and its result is what gets passed. To pass a function, write (fn [x] …) or #(…) around it.`
    : 'Pass a function there, such as (fn [x] …) or the name of one, with no parentheses around the name.';
  return {
    problem: `${caller(evidence)} needs a function to call, but got ${described(value)}.`,
    hint: swappedArguments(evidence) ?? wrapping,
  };
}

function hintFor(value: Value, evidence: Evidence): string {
  const { head, args, span, locals } = evidence;
  const name = written(head);
  const operator =
    args[0] instanceof Sym && typeof knownValue(args[0], evidence) === 'function' ? written(args[0]) : null;
  if (args.length === 0 && span && span.source.text[offsetsOf(span)[0]] === '#') {
    return `#(…) calls the first thing inside it. For a function that just gives ${name}, write (fn [] ${name}).`;
  }
  if (
    head instanceof Sym &&
    args.length > 0 &&
    CORE.findVar(head.name) &&
    varNamed(head, evidence)?.namespace !== CORE
  ) {
    const what = contains(locals, head) ? 'A local' : 'Your definition';
    return `${what} named ${name} hides the core function ${name}. Rename it, or write clojure.core/${name}.`;
  }
  if (operator && args.length === 2) return `The operator comes first: ${call(operator, name, written(args[1]))}.`;
  if (value instanceof ARef) return `Use @${name} to get the value that it holds.`;
  if (value !== null && kindOf(value) === 'spec')
    return 'To check a value against a spec, write (s/valid? spec value).';
  if (isSeq(head)) {
    if (args.length === 0) return `There is one pair of parentheses too many. For its value, write ${name} alone.`;
    return `Parentheses call; they do not group. To run several forms in turn, write (do …). To collect their results, write […]. If they are arguments, the function's name is missing.`;
  }
  if (head instanceof Sym) {
    if (value === null)
      return `Find out why ${name} is nil here: a look-up of a missing key gives nil, as does a missing argument to destructure.`;
    return args.length === 0
      ? `Parentheses mean a call. To use the value, write ${name} without them.`
      : `The first thing in a list is called. If this is data, write a vector: [${[name, ...args.map(written)].join(' ')}].`;
  }
  const items = [name, ...args.map(written)].join(' ');
  return `The first thing in a list is called. For data, write [${items}] or '(${items}). If these are arguments, they need no parentheses of their own.`;
}

export function notAFunction(value: Value, evidence: Evidence): Explanation {
  if (wasPassed(value, evidence)) return explainPassed(value, evidence);
  const { head } = evidence;
  const subject = head instanceof Sym ? `${written(head)} is` : `${written(head)} gave`;
  const problem =
    head instanceof Sym || isSeq(head)
      ? `${subject} ${described(value)}, which cannot be called as a function.`
      : `${capitalised(described(value))} cannot be called as a function.`;
  return { problem, hint: hintFor(value, evidence), culprit: templateOf(head) && evidence.form };
}
