/** `Object`, `Boolean`, and the small interfaces of `java.lang`. */
import {
  BOOLEAN,
  castError,
  classNamed,
  classOf,
  compare,
  declareClass,
  equals,
  forwarded,
  hashCode,
  Integer,
  isNumber,
  JavaObject,
  NewBoolean,
  nullPointer,
  OBJECT,
  overloaded,
  plainBoolean,
  provide,
  textOf,
  toBoolean,
  type Value,
} from '../../values';

class PlainObject extends JavaObject {
  override javaClass = OBJECT;
  override traits = 0;
}

/** Java's `compareTo`, which unlike Clojure's `compare` refuses nil and mixed kinds of number. */
export function compareNaturally(a: Value, b: Value): number {
  if (typeof a === typeof b && typeof a !== 'object') return compare(a, b);
  if (a === null || b === null) throw nullPointer();
  if (isNumber(a) && classOf(a) !== classOf(b)) throw castError(b, classOf(a));
  return compare(a, b);
}

/** What Java's string concatenation makes of a value. */
export function javaText(value: Value): string {
  return value === null ? 'null' : textOf(value);
}

provide(OBJECT, () => ({
  constructors: { '()': () => new PlainObject() },
  methods: {
    'toString()': textOf,
    'equals(Object)': equals,
    'hashCode()': (value: Value) => new Integer(hashCode(value)),
    'getClass()': classOf,
  },
}));

declareClass('java.lang.Record');
provide('Comparable', () => ({ methods: { 'compareTo(Object)': compareNaturally } }));
provide('Runnable', () => ({ methods: forwarded('run()') }));
provide('Callable', () => ({ methods: forwarded('call()') }));
provide('Appendable', () => ({ methods: forwarded('append(Object)', 'append(CharSequence?, int, int)') }));
provide('AutoCloseable', () => ({ methods: forwarded('close()') }));
provide(declareClass('java.lang.Void'), () => ({ staticFields: { TYPE: classNamed('void') } }));

const parseBoolean = (text: string | null): boolean => text?.toLowerCase() === 'true';

provide(BOOLEAN, () => ({
  constructors: {
    '(boolean)': (value: boolean) => new NewBoolean(value),
    '(String?)': (text: string | null) => new NewBoolean(parseBoolean(text)),
  },
  methods: {
    'booleanValue()': toBoolean,
    'equals(Object)': (a: Value, b: Value) => plainBoolean(a) === plainBoolean(b),
  },
  staticMethods: {
    'valueOf(boolean)': Boolean,
    ...overloaded(['valueOf(String?)', 'parseBoolean(String?)'], parseBoolean),
    'toString(boolean)': textOf,
    'hashCode(boolean)': hashCode,
    'compare(boolean, boolean)': compare,
    'logicalAnd(boolean, boolean)': (a: boolean, b: boolean) => a && b,
    'logicalOr(boolean, boolean)': (a: boolean, b: boolean) => a || b,
    'logicalXor(boolean, boolean)': (a: boolean, b: boolean) => a !== b,
  },
  staticFields: { TRUE: true, FALSE: false, TYPE: classNamed('boolean') },
}));
