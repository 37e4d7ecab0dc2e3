/** Says what went wrong in plain words, from the kind of mistake, the form that failed and the values involved. */
import { type StackFrame, stackFramesOf } from '../../compiler/positions';
import { findMapping } from '../../compiler/resolve';
import { spanOf } from '../../reader/spans';
import { ExceptionInfo, isSymbol, Keyword, Sym, type Value } from '../../values';
import { byMessage } from './by-message';
import { indexOutOfRange, noSuchMember, wrongArgumentCount } from './calls';
import { type Evidence, type Explainer, type Explanation, functionName, isFunctionForm } from './evidence';
import { fromLint } from './from-lint';
import { unknownName } from './names';
import { swappedArguments } from './swapped-arguments';
import { notACollection, wrongType } from './wrong-type';

const USAGES: Readonly<Record<string, string | undefined>> = {
  defn: 'Write (defn name "optional docstring" [parameters] body). To name a value that exists already, use def.',
  fn: 'Write (fn [parameters] body).',
  let: 'Write (let [name value …] body).',
  ns: 'Write (ns my.name (:require [clojure.string :as str])).',
  import: "Write (import 'java.util.Date), or (import '[java.util Date List]) with a space after the package.",
};

function malformedForm(problem: string, culprit: Value, { head }: Evidence): Explanation {
  const macro = head instanceof Sym ? head.name.replace(/^(defn-|defmacro)$/, 'defn') : '';
  let hint = Object.hasOwn(USAGES, macro) ? USAGES[macro] : undefined;
  if (culprit instanceof Sym && culprit.namespace !== null)
    hint = `A syntax quote puts a namespace on plain symbols. In a macro, write the local as ${culprit.name}#.`;
  if (culprit instanceof Keyword)
    hint = `To destructure a map, the name comes first: {${culprit.name} ${culprit.toString()}}, or {:keys [${culprit.name}]}.`;
  const [fact, advice] = problem.split('; ');
  if (advice) hint = `${advice[0].toUpperCase()}${advice.slice(1)}.`;
  return {
    problem: `${fact.replace(/^(the|each|every|names) /, (word) => word[0].toUpperCase() + word.slice(1))}.`,
    hint: hint ?? `See (doc ${macro}) for its shape.`,
    span: spanOf(culprit),
    culprit,
  };
}

const byFault: Explainer = (evidence) => {
  const { fault } = evidence.error;
  switch (fault?.kind) {
    case 'cast':
      return wrongType(fault.value, fault.target, evidence);
    case 'not-seqable':
      return notACollection(fault.value, evidence);
    case 'arity':
      return wrongArgumentCount(fault.callee, fault.given, evidence);
    case 'index':
      return indexOutOfRange(fault.collection, fault.index, evidence);
    case 'member':
      return noSuchMember(fault.type, fault.name, fault.args, evidence);
    case 'syntax':
      return malformedForm(fault.problem, fault.culprit, evidence);
    default:
      return undefined;
  }
};

const runawayRecursion: Explainer = ({ error }) => {
  if (error.javaClass.simpleName !== 'StackOverflowError') return undefined;
  const frames = stackFramesOf(error);
  const isRepeated = (frame: StackFrame): boolean => frames.filter(({ name }) => name === frame.name).length > 2;
  const names = [...new Set(frames.filter(isRepeated).map(({ name }) => functionName(name)))].filter(
    (name) => name !== 'fn',
  );
  if (!frames.some(isRepeated)) {
    return {
      problem: 'The stack overflowed inside a very deep value.',
      hint: 'A lazy seq that is wrapped again on each turn of a loop, as by concat or map, piles up. Realise it each turn with doall, mapv or into. A value that holds itself cannot be printed either.',
    };
  }
  return {
    problem: `${names.length > 1 ? `${names.join(' and ')} called each other` : `${names[0] ?? 'A function'} called itself`} until the stack overflowed.`,
    hint: 'Check that some case ends the recursion, and that each call comes closer to it. If it is only very deep, use loop and recur.',
  };
};

/** The stack is that of the place where the exception was made, so the failed form is the one that made it. */
function isMadeByProgram(evidence: Evidence): boolean {
  const { head, args, error } = evidence;
  const isNew =
    isSymbol(head, 'new') && args[0] instanceof Sym && findMapping(args[0], evidence.namespace) === error.javaClass;
  return isNew || (error instanceof ExceptionInfo && error.fault === null);
}

/** Nothing for an exception that the program threw itself, whose message is its author's. */
export function explain(evidence: Evidence, phase: 'reading' | 'compiling' | 'running'): Explanation {
  if (phase === 'running' && isMadeByProgram(evidence)) return {};
  if (phase !== 'running' && evidence.error.javaClass.simpleName === 'StackOverflowError') {
    return {
      problem: 'This code is nested too deeply to be read and compiled.',
      hint: 'Look for a macro that always expands to a call of itself. Build very deep data with a loop.',
    };
  }
  // Such a form was most likely rewritten by a macro around it, which only lint can see.
  if (phase === 'compiling' && (evidence.error.fault?.kind === 'cast' || isFunctionForm(evidence.form))) {
    const malformed = fromLint(evidence);
    if (malformed?.rule === 'malformed-form' && malformed.hint) return malformed;
  }
  const known =
    phase === 'reading' ? undefined : (byFault(evidence) ?? unknownName(evidence) ?? runawayRecursion(evidence));
  if (known) return known;
  const general = byMessage(evidence);
  if (phase === 'running')
    return { ...general, hint: swappedArguments(evidence) ?? general?.hint ?? fromLint(evidence)?.hint };
  const linted = general && phase === 'compiling' ? undefined : fromLint(evidence, phase === 'reading');
  // The name was found, or `unknownName` would have spoken. Lint sees only this text, which may be one form of many.
  if (linted?.rule.startsWith('unresolved-')) return { ...general };
  return { ...general, ...linted, hint: linted?.hint ?? general?.hint };
}
