import {
  classNamed,
  classOf,
  declareClass,
  implement,
  Interrupt,
  type IPersistentMap,
  isInstance,
  type JavaClass,
  JavaObject,
  type Printer,
  printString,
  printThrowable,
  type Value,
} from '..';

/** The values behind a common error, from which its explanation is made. Programs never see them. */
export type Fault =
  /** `operand` tells which of two numbers it stood for, from 0. */
  | { readonly kind: 'cast'; readonly value: Value; readonly target: JavaClass; readonly operand?: number }
  | { readonly kind: 'arity'; readonly callee: Value; readonly given: number }
  | { readonly kind: 'syntax'; readonly problem: string; readonly culprit: Value }
  | { readonly kind: 'not-seqable'; readonly value: Value }
  | { readonly kind: 'index'; readonly collection: Value; readonly index: number }
  | { readonly kind: 'member'; readonly type: JavaClass; readonly name: string; readonly args: readonly Value[] };

export class Throwable extends JavaObject {
  static {
    implement(this, 'java.lang.Throwable', 'Serializable');
  }

  /** Holds V8's call sites, which are read only if someone asks for the stack. */
  origin = new Error();
  fault: Fault | null = null;
  /** It has come out of the bodies of so many lazy seqs. */
  lazyBodiesLeft = 0;
  /** The call that made the innermost lazy seq that it came out of, and how many bodies it had left by then. */
  whileRealising: { readonly madeAt: object; readonly depth: number } | null = null;
  readonly suppressed: Throwable[] = [];

  constructor(
    type: JavaClass,
    public message: string | null,
    public cause: Throwable | null = null,
  ) {
    super();
    this.javaClass = type;
  }

  getMessage(): string | null {
    return this.message;
  }

  because(fault: Fault): this {
    this.fault = fault;
    return this;
  }

  get rootCause(): Throwable {
    return this.cause?.rootCause ?? this;
  }

  getLocalizedMessage(): string | null {
    return this.getMessage();
  }

  override toString(): string {
    const message = this.getLocalizedMessage();
    return message === null ? this.javaClass.name : `${this.javaClass.name}: ${message}`;
  }

  override printWith(printer: Printer): void {
    printThrowable(this, printer);
  }
}

/** Each base class, with the classes that extend it. A name with no package is in `java.lang`. */
const FAMILIES: Record<string, string> = {
  Throwable: 'Exception Error',
  Error: 'AssertionError LinkageError VirtualMachineError ThreadDeath',
  LinkageError: `ClassFormatError IncompatibleClassChangeError NoClassDefFoundError ExceptionInInitializerError
    ClassCircularityError VerifyError UnsatisfiedLinkError BootstrapMethodError`,
  IncompatibleClassChangeError:
    'AbstractMethodError IllegalAccessError NoSuchMethodError NoSuchFieldError InstantiationError',
  VirtualMachineError: 'StackOverflowError OutOfMemoryError InternalError',
  Exception: `RuntimeException InterruptedException CloneNotSupportedException ReflectiveOperationException
    java.io.IOException java.util.concurrent.ExecutionException java.util.concurrent.TimeoutException`,
  ReflectiveOperationException: `ClassNotFoundException IllegalAccessException InstantiationException
    NoSuchFieldException NoSuchMethodException`,
  RuntimeException: `ArithmeticException ArrayStoreException ClassCastException IllegalArgumentException
    IllegalMonitorStateException IllegalStateException IndexOutOfBoundsException NegativeArraySizeException
    NullPointerException SecurityException MatchException TypeNotPresentException
    UnsupportedOperationException java.util.NoSuchElementException
    java.util.ConcurrentModificationException`,
  IllegalArgumentException: `NumberFormatException IllegalThreadStateException clojure.lang.ArityException
    java.util.regex.PatternSyntaxException`,
  IllegalStateException: 'java.util.concurrent.CancellationException',
  IndexOutOfBoundsException: 'ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException',
  IOException: 'java.io.FileNotFoundException java.io.EOFException',
};
for (const [base, names] of Object.entries(FAMILIES)) {
  for (const name of names.split(/\s+/)) declareClass(name.includes('.') ? name : `java.lang.${name}`, base);
}

/** `ex-info`'s exception, and the others that carry data. */
export class ExceptionInfo extends Throwable {
  static {
    implement(this, 'clojure.lang.ExceptionInfo', 'RuntimeException IExceptionInfo');
  }

  constructor(
    message: string | null,
    readonly data: IPersistentMap,
    cause: Throwable | null = null,
    type = classNamed('ExceptionInfo'),
  ) {
    super(type, message, cause);
  }

  getData(): IPersistentMap {
    return this.data;
  }

  override toString(): string {
    return `${this.javaClass.name}: ${this.message} ${printString(this.data)}`;
  }
}

/** An exception of the class that `classNamed` finds. */
export function exception(className: string, message: string | null, cause: Throwable | null = null): Throwable {
  return new Throwable(classNamed(className), message, cause);
}

export const runtimeError = (message: string): Throwable => exception('RuntimeException', message);
export const illegalArgument = (message: string | null): Throwable => exception('IllegalArgumentException', message);
export const illegalState = (message: string | null): Throwable => exception('IllegalStateException', message);
export const unsupported = (message: string | null): Throwable => exception('UnsupportedOperationException', message);
export const arithmeticError = (message: string): Throwable => exception('ArithmeticException', message);
export const nullPointer = (message: string | null = null): Throwable => exception('NullPointerException', message);

export function indexError(collection: Value, index: number, message: string | null = null): Throwable {
  return exception('IndexOutOfBoundsException', message).because({ kind: 'index', collection, index });
}

function home(type: JavaClass): string {
  if (/^(java\.|\[)/.test(type.name)) return "module java.base of loader 'bootstrap'";
  return `unnamed module of loader ${type.definition || type.name.startsWith('clojure.') ? "'app'" : 'clojure.lang.DynamicClassLoader'}`;
}

/** What the JVM throws when `value` is used as an instance of the class. */
export function castError(value: Value, className: string | JavaClass, operand?: number): Throwable {
  const target = typeof className === 'string' ? classNamed(className) : className;
  const fault: Fault = { kind: 'cast', value, target, operand };
  if (value === null) return nullPointer(`Cannot use null as ${target.name}`).because(fault);
  const actual = classOf(value);
  const homes =
    home(actual) === home(target)
      ? `${actual.name} and ${target.name} are in ${home(actual)}`
      : `${actual.name} is in ${home(actual)}; ${target.name} is in ${home(target)}`;
  const message = `class ${actual.name} cannot be cast to class ${target.name} (${homes})`;
  return exception('ClassCastException', message).because(fault);
}

/** `Class.cast`. */
export function checkedCast(type: JavaClass, x: Value): Value {
  if (x === null || isInstance(type, x)) return x;
  const error = exception('ClassCastException', `Cannot cast ${classOf(x).name} to ${type.name}`);
  throw error.because({ kind: 'cast', value: x, target: type });
}

/** Translated Java leaves its null checks to V8. The property is `name(descriptor)` for a method, `name#n` for a field. */
const NULL_ACCESS = /^Cannot (read|set) properties of null \(\w+ '(?:.*\.)?([^(#]*)([(#])?.*'\)$/s;

function nullAccessError([, access, name, mark]: RegExpExecArray): Throwable {
  if (!mark) return nullPointer();
  const action = mark === '(' ? `invoke "${name}"` : `${access === 'set' ? 'assign' : 'read'} field "${name}"`;
  return nullPointer(`Cannot ${action} because the target is null`);
}

/** What a JavaScript `catch` got, as a program should see it. An `Interrupt` is thrown on. */
export function toThrowable(caught: unknown): Throwable {
  if (caught instanceof Throwable) return caught;
  if (caught instanceof Interrupt) throw caught;
  const error = caught instanceof Error ? caught : new Error(String(caught));
  let converted: Throwable;
  // V8 ends the process if it has to compile a regex with the stack almost full, so none may run for an overflow.
  const isOverflow = error.message.includes('call stack size');
  const nullAccess = isOverflow ? null : NULL_ACCESS.exec(error.message);
  if (nullAccess) converted = nullAccessError(nullAccess);
  else if (isOverflow) converted = exception('StackOverflowError', null);
  else if (/^Invalid (string|array|typed array) length|too big|allocation failed/.test(error.message)) {
    converted = exception('OutOfMemoryError', 'Requested size exceeds the limit');
  } else converted = exception('InternalError', `This is a fault in Lambent, not in your program: ${error.message}`);
  converted.origin = error;
  return converted;
}
