/** The constructors and members of every exception class. */
import {
  cast,
  classNamed,
  demunge,
  EMPTY_MAP,
  exception,
  ExceptionInfo,
  findStaticField,
  forwarded,
  illegalArgument,
  type Implementation,
  invokeMethod,
  type IPersistentMap,
  JavaArray,
  type JavaClass,
  overloaded,
  provide,
  Throwable,
  type Value,
} from '../../values';
import { javaText } from './object';
import { setStackTrace, StackTraceElement, stackTraceOf, stackTraceText } from './stack-trace';

function initCause(error: Throwable, cause: Throwable | null): Throwable {
  if (error.cause !== null)
    throw exception('IllegalStateException', `Can't overwrite cause with ${cause?.toString() ?? 'a null'}`, error);
  for (let link = cause; link !== null; link = link.cause)
    if (link === error) throw illegalArgument('Self-causation not permitted');
  error.cause = cause;
  return error;
}

function printStackTrace(error: Throwable, target?: Value): void {
  const sink = target ?? findStaticField(classNamed('java.lang.System'), 'err')?.() ?? null;
  invokeMethod(sink, 'print', stackTraceText(error));
  invokeMethod(sink, 'flush');
}

export const usualConstructors = (type: JavaClass): Record<string, Implementation> => ({
  ...overloaded(
    ['()', '(String?)', '(String?, Throwable?)'],
    (message: string | null = null, cause: Throwable | null = null) => new Throwable(type, message, cause),
  ),
  '(Throwable?)': (cause: Throwable | null) => new Throwable(type, cause?.toString() ?? null, cause),
});

provide('Throwable', () => ({
  defaultConstructors: usualConstructors,
  methods: {
    'getMessage()': (error: Throwable) => error.getMessage(),
    'getLocalizedMessage()': (error: Throwable) => error.getLocalizedMessage(),
    'getCause()': (error: Throwable) => error.cause,
    'initCause(Throwable?)': initCause,
    'getStackTrace()': (error: Throwable) => JavaArray.of(classNamed('StackTraceElement'), stackTraceOf(error)),
    'setStackTrace(StackTraceElement[])': (error: Throwable, trace: JavaArray) =>
      setStackTrace(
        error,
        trace.toValues().map((frame) => cast(frame, StackTraceElement)),
      ),
    'fillInStackTrace()': (error: Throwable) => Object.assign(error, { origin: new Error() }),
    'addSuppressed(Throwable)': (error: Throwable, other: Throwable) => {
      if (other === error) throw illegalArgument('Self-suppression not permitted');
      error.suppressed.push(other);
    },
    'getSuppressed()': (error: Throwable) => JavaArray.of(classNamed('Throwable'), error.suppressed),
    ...overloaded(
      ['printStackTrace()', 'printStackTrace(java.io.PrintWriter)', 'printStackTrace(java.io.PrintStream)'],
      printStackTrace,
    ),
  },
}));

provide('AssertionError', () => {
  const type = classNamed('AssertionError');
  return {
    constructors: {
      '()': () => new Throwable(type, null),
      '(Object)': (detail: Value) => new Throwable(type, javaText(detail), detail instanceof Throwable ? detail : null),
      '(String?, Throwable?)': (message: string | null, cause: Throwable | null) => new Throwable(type, message, cause),
    },
  };
});

provide('IExceptionInfo', () => ({ methods: forwarded('getData()') }));

provide('ExceptionInfo', () => ({
  constructors: overloaded(
    ['(String?, IPersistentMap?)', '(String?, IPersistentMap?, Throwable?)'],
    (message: string | null, data: IPersistentMap | null, cause?: Throwable | null) =>
      new ExceptionInfo(message, data ?? EMPTY_MAP, cause),
  ),
  fields: { data: (error: ExceptionInfo) => error.data },
}));

const ARITY_MESSAGE = /\((?:> )?(\d+)\) passed to: (.*)/s;

provide('ArityException', () => ({
  constructors: overloaded(
    ['(int, String)', '(int, String, Throwable?)'],
    (given: number, name: string, cause?: Throwable | null) =>
      exception('ArityException', `Wrong number of args (${given}) passed to: ${demunge(name)}`, cause),
  ),
  fields: {
    actual: ({ message }: Throwable) => Number(ARITY_MESSAGE.exec(String(message))?.[1] ?? 0),
    name: ({ message }: Throwable) => ARITY_MESSAGE.exec(String(message))?.[2],
  },
}));
