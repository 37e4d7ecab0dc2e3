/** The exception that wraps whatever goes wrong before a form runs. */
import { setSpan, type Span } from '../reader/spans';
import {
  currentNamespace,
  declareClass,
  ExceptionInfo,
  FILE,
  keyword,
  keywordMap,
  type Sym,
  textOf,
  type Throwable,
  toThrowable,
  type Value,
} from '../values';

const COMPILER_EXCEPTION = declareClass('clojure.lang.Compiler$CompilerException', 'RuntimeException IExceptionInfo');

const ACTIVITIES = {
  'read-source': 'Syntax error reading source',
  'macro-syntax-check': 'Syntax error macroexpanding',
  macroexpansion: 'Unexpected error macroexpanding',
  'compile-syntax-check': 'Syntax error compiling',
};
export type Phase = keyof typeof ACTIVITIES;

/** A subject tells the explanation of an error what was being compiled. */
export interface Subject {
  readonly form: Value;
  readonly span: Span | undefined;
  readonly locals?: Value;
  /** This names the macro or special form at the head of the form. */
  readonly head?: Sym;
}

export class CompilerException extends ExceptionInfo {
  readonly namespace = currentNamespace();

  constructor(
    readonly phase: Phase,
    cause: Throwable,
    readonly subject: Subject,
  ) {
    const { span, head } = subject;
    const source = textOf(FILE.deref());
    const [line, column] = [span?.line ?? 0, span?.column ?? 0];
    const data = keywordMap({
      'clojure.error/phase': keyword(phase),
      'clojure.error/line': line,
      'clojure.error/column': column,
      'clojure.error/source': source,
      'clojure.error/symbol': head,
    });
    const activity = head ? `${ACTIVITIES[phase]} ${head.fullName}` : ACTIVITIES[phase];
    super(`${activity} at (${source}:${line}:${column}).`, data, cause, COMPILER_EXCEPTION);
    if (span) setSpan(this, span);
  }

  override toString(): string {
    return String(this.message);
  }
}

/** The innermost form is the one to blame, so an error that is wrapped already stays as it is. */
export function compileError(phase: Phase, caught: unknown, subject: Subject): Throwable {
  const error = toThrowable(caught);
  return error instanceof CompilerException ? error : new CompilerException(phase, error, subject);
}
