/** The frames of an exception. They are the program's own; the JVM's would also show Clojure's and the JDK's. */
import { stackFramesOf } from '../../compiler/positions';
import {
  implement,
  JavaObject,
  overloaded,
  type Printer,
  provide,
  stringHashCode,
  Sym,
  type Throwable,
  type Value,
  vector,
} from '../../values';

export class StackTraceElement extends JavaObject {
  static {
    implement(this, 'java.lang.StackTraceElement', 'Serializable');
  }

  constructor(
    readonly className: string,
    readonly methodName: string,
    readonly fileName: string | null,
    readonly line: number,
  ) {
    super();
  }

  toVector(): Value {
    return vector(new Sym(null, this.className), new Sym(null, this.methodName), this.fileName, this.line);
  }

  override printWith(printer: Printer): void {
    printer.print(this.toVector());
  }

  override equals(other: Value): boolean {
    return other instanceof StackTraceElement && other.toString() === this.toString();
  }

  override hashCode(): number {
    return stringHashCode(this.toString());
  }

  override toString(): string {
    const place = this.fileName === null ? 'Unknown Source' : this.fileName + (this.line >= 0 ? `:${this.line}` : '');
    return `${this.className}.${this.methodName}(${this.line === NATIVE_LINE ? 'Native Method' : place})`;
  }
}

const NATIVE_LINE = -2;
const assignedTraces = new WeakMap<Throwable, StackTraceElement[]>();

export function stackTraceOf(error: Throwable): StackTraceElement[] {
  return (
    assignedTraces.get(error) ??
    stackFramesOf(error).map(
      ({ className, methodName = 'invoke', location }) =>
        new StackTraceElement(className, methodName, location.file.replace(/.*[\\/]/, ''), location.line),
    )
  );
}

export function setStackTrace(error: Throwable, trace: StackTraceElement[]): void {
  assignedTraces.set(error, trace);
}

/** What `printStackTrace` writes. */
export function stackTraceText(error: Throwable, indent = '', seen = new Set<Throwable>()): string {
  if (seen.has(error)) return `[CIRCULAR REFERENCE: ${error.toString()}]\n`;
  seen.add(error);
  return [
    `${error.toString()}\n`,
    ...stackTraceOf(error).map((frame) => `${indent}\tat ${frame.toString()}\n`),
    ...error.suppressed.map((other) => `${indent}\tSuppressed: ${stackTraceText(other, `${indent}\t`, seen)}`),
    error.cause ? `${indent}Caused by: ${stackTraceText(error.cause, indent, seen)}` : '',
  ].join('');
}

provide('StackTraceElement', () => ({
  constructors: {
    '(String, String, String?, int)': (className: string, method: string, file: string | null, line: number) =>
      new StackTraceElement(className, method, file, line),
  },
  methods: {
    ...overloaded(['getModuleName()', 'getModuleVersion()', 'getClassLoaderName()'], () => null),
    'getClassName()': (frame: StackTraceElement) => frame.className,
    'getMethodName()': (frame: StackTraceElement) => frame.methodName,
    'getFileName()': (frame: StackTraceElement) => frame.fileName,
    'getLineNumber()': (frame: StackTraceElement) => frame.line,
    'isNativeMethod()': (frame: StackTraceElement) => frame.line === NATIVE_LINE,
  },
}));
