/** Extending `Object`, `Enum`, `Record`, the exceptions, and Clojure's abstract classes. */
import {
  applyTo,
  arraySeq,
  asFn,
  classNamed,
  comparisonOf,
  exception,
  invokeMethod,
  isInstance,
  JavaObject,
  overloaded,
  provideToSubclasses,
  type SubclassInstance,
  Throwable,
  toInt,
  type Value,
  wrongArity,
} from '../../values';
import { EnumConstant } from '../lang/enum';

function shallowCopy(original: SubclassInstance): Value {
  if (!isInstance(classNamed('Cloneable'), original))
    throw exception('CloneNotSupportedException', original.javaClass.name);
  return Object.assign(Object.create(Object.getPrototypeOf(original)), original, { $hash: 0 });
}

/** Our classes override these three in JavaScript alone. */
const baseOf = (target: SubclassInstance): JavaObject => target.$base as unknown as JavaObject;

provideToSubclasses('Object', {
  methods: {
    'toString()': (target: SubclassInstance) => baseOf(target).toString.call(target),
    'hashCode(): int': (target: SubclassInstance) => baseOf(target).hashCode.call(target),
    'equals(Object)': (target: SubclassInstance, other: Value) => baseOf(target).equals.call(target, other),
    'clone()': shallowCopy,
    'finalize()': () => null,
  },
});

provideToSubclasses('Enum', {
  constructors: {
    '(String, int)': (name: string, ordinal: number) => new EnumConstant(classNamed('Enum'), name, ordinal),
  },
});

for (const name of ['Throwable', 'Exception', 'RuntimeException', 'Error']) {
  const make = (
    message: string | null,
    cause: Throwable | null,
    _suppresses: boolean,
    hasStack: boolean,
  ): Throwable => {
    const error = new Throwable(classNamed(name), message, cause);
    if (!hasStack) error.origin = Object.create(Error.prototype);
    return error;
  };
  provideToSubclasses(name, { constructors: { '(String?, Throwable?, boolean, boolean)': make } });
}

class ExtensibleFn extends JavaObject {
  invoke(...args: Value[]): Value {
    throw wrongArity(this, args.length);
  }
}

provideToSubclasses('AFn', {
  constructors: { '()': () => new ExtensibleFn() },
  methods: {
    'applyTo(ISeq?)': (f: Value, args: Value) => applyTo(asFn(f), args),
    'throwArity(int)': (f: Value, count: number) => {
      throw wrongArity(f, count);
    },
  },
});

class ExtensibleFunction extends ExtensibleFn {
  compare(a: Value, b: Value): number {
    return comparisonOf(asFn(this))(a, b);
  }

  meta(): null {
    return null;
  }
}

class ExtensibleRestFunction extends ExtensibleFunction {
  override invoke(...args: Value[]): Value {
    const required = toInt(invokeMethod(this, 'getRequiredArity'));
    if (args.length < required) return super.invoke(...args);
    return invokeMethod(this, 'doInvoke', ...args.slice(0, required), arraySeq(args.slice(required)));
  }
}

provideToSubclasses('AFunction', { constructors: { '()': () => new ExtensibleFunction() } });
provideToSubclasses('RestFn', {
  constructors: { '()': () => new ExtensibleRestFunction() },
  methods: overloaded(
    Array.from({ length: 21 }, (_, required) => `doInvoke(${'Object, '.repeat(required)}Object)`),
    () => null,
  ),
});
