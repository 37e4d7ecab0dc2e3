/** `StackWalker`, by which loggers find their callers. */
import { standInNamed } from '../../compiler/interop/absent-classes';
import {
  exception,
  findClass,
  implement,
  type JavaClass,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { callerOf } from '../util/function';
import { streamOf } from '../util/stream/stream';
import { type StackTraceElement, stackTraceOf } from './stack-trace';

class Frame extends JavaObject {
  static {
    implement(this, 'java.lang.StackFrameInfo', 'java.lang.StackWalker$StackFrame');
  }

  constructor(readonly element: StackTraceElement) {
    super();
  }

  /** The class of a Clojure function is only a name. */
  get declaringClass(): JavaClass {
    return findClass(this.element.className) ?? standInNamed(this.element.className, 'class');
  }

  override toString(): string {
    return this.element.toString();
  }
}

class StackWalker extends JavaObject {
  static {
    implement(this, 'java.lang.StackWalker');
  }
}

const framesHere = (): Frame[] => stackTraceOf(exception('Exception', null)).map((element) => new Frame(element));

provide('StackWalker', () => ({
  staticMethods: overloaded(
    ['getInstance()', 'getInstance(Object)', 'getInstance(java.util.Set, int)'],
    () => new StackWalker(),
  ),
  methods: {
    'walk(Function)': (_: Value, f: Value) => callerOf(f, 'apply')(streamOf(framesHere())),
    'forEach(Consumer)': (_: Value, consumer: Value) => {
      for (const frame of framesHere()) callerOf(consumer, 'accept')(frame);
    },
    'getCallerClass()': () => {
      const caller = framesHere().at(1);
      if (!caller) throw exception('java.lang.IllegalCallerException', 'no caller frame');
      return caller.declaringClass;
    },
  },
}));

provide('java.lang.StackFrameInfo', () => ({
  methods: {
    'getClassName()': ({ element }: Frame) => element.className,
    'getMethodName()': ({ element }: Frame) => element.methodName,
    'getFileName()': ({ element }: Frame) => element.fileName,
    'getLineNumber()': ({ element }: Frame) => element.line,
    'getDeclaringClass()': (frame: Frame) => frame.declaringClass,
    'isNativeMethod()': () => false,
    'toStackTraceElement()': ({ element }: Frame) => element,
  },
}));
