/** Says what went wrong in plain words, from the kind of mistake, the form that failed and the values involved. */
import { type StackFrame, stackFramesOf } from '../../compiler/positions';
import { findMapping } from '../../compiler/analyze/resolve';
import { ExceptionInfo, isSymbol, Sym } from '../../values';
import { wrongArgumentCount } from './causes/argument-count';
import { wrongOrder } from './causes/argument-order';
import { byForm } from './by-form';
import { byMessage } from './by-message';
import { type Evidence, type Explainer, type Explanation, functionName, isFunctionForm } from './evidence';
import { fromLint } from './from-lint';
import { indexOutOfRange } from './causes/indexes';
import { malformedForm } from './causes/malformed';
import { noSuchMember } from './causes/members';
import { mergeConflict } from './causes/merge-conflict';
import { unknownName } from './causes/names';
import { wrongReduction } from './causes/reductions';
import { wrongRequire } from './causes/requires';
import { notACollection, wrongType } from './causes/wrong-type';
import { textOfSpan } from '../../reader/spans';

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
  const { head, args, error, span } = evidence;
  // These macros expand to a `throw` that the program did not write.
  if (span && /^\((case|condp)\s/.test(textOfSpan(span)) && isSymbol(head, 'new')) return false;
  const isNew =
    isSymbol(head, 'new') && args[0] instanceof Sym && findMapping(args[0], evidence.namespace) === error.javaClass;
  return isNew || (error instanceof ExceptionInfo && error.fault === null);
}

function withLint(general: Explanation | undefined, linted: ReturnType<typeof fromLint>): Explanation {
  // `unknownName` has already ruled out an unresolved name. Lint may still report one, since it sees only this text.
  if (linted?.rule.startsWith('unresolved-')) return { ...general };
  return { ...general, ...linted, hint: linted?.hint ?? general?.hint };
}

/** Gives undefined for an exception that the program threw itself, since its author wrote the message. */
export function explain(evidence: Evidence, phase: 'reading' | 'compiling' | 'running'): Explanation {
  if (phase === 'running' && isMadeByProgram(evidence)) return {};
  const conflict = phase === 'running' ? undefined : mergeConflict(evidence, phase === 'reading');
  if (conflict) return conflict;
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
  if (phase === 'reading') return withLint(byMessage(evidence), fromLint(evidence, true));
  const known = wrongRequire(evidence) ?? byFault(evidence) ?? unknownName(evidence) ?? runawayRecursion(evidence);
  const general = known ?? byMessage(evidence);
  if (phase === 'running') {
    const better = wrongReduction(evidence) ?? (known ? undefined : (byForm(evidence) ?? wrongOrder(evidence)));
    return better ? { problem: general?.problem, ...better } : { ...general };
  }
  if (general) return known ?? { ...general, ...byForm(evidence) };
  return withLint(undefined, fromLint(evidence));
}
