/** The serialized forms of the JDK's values, collections and exceptions. */
import {
  BigInteger,
  byteArray,
  classNamed,
  construct,
  Float,
  forEachEntry,
  invokeMethod,
  invokeStatic,
  JavaArray,
  type JavaClass,
  NewBoolean,
  toBoolean,
  textOf,
  Throwable,
  toArray,
  toInt,
  type Value,
  vectorOf,
  longOf,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { type Contents, defineForm, type Fields, type Form, type ObjectSink } from './forms';
import { Locale } from '../locale/locale';

const make = (className: string, ...args: Value[]): Value => construct(classNamed(className), ...args);
const blank = (type: JavaClass): Value => construct(type);

/** Gives each field the result of a method. */
const getters =
  (methods: Readonly<Record<string, string>>) =>
  (object: Value): Fields =>
    Object.fromEntries(Object.entries(methods).map(([field, method]) => [field, invokeMethod(object, method)]));

defineForm('java.lang.Number', { version: -8742448824652078965n });

for (const [name, type, version] of [
  ['Long', 'long', 4290774380558885855n],
  ['Integer', 'int', 1360826667806852920n],
  ['Short', 'short', 7515723908773894738n],
  ['Byte', 'byte', -7183698231559129828n],
  ['Double', 'double', -9172774392245257468n],
  ['Float', 'float', -2671257302660747028n],
  ['Character', 'char', 3786198910865385080n],
  ['Boolean', 'boolean', -3665804199014368530n],
] as const) {
  defineForm(`java.lang.${name}`, {
    version,
    fields: `${type} value`,
    valuesOf: (value: Value) => ({ value }),
    // As on the JVM, a Boolean that is read is a new one, and so a false one counts as true in a test.
    read: ({ fields: { value } }) => (type === 'boolean' ? new NewBoolean(toBoolean(value)) : value),
  });
}

for (const [name, type, version] of [
  ['Long', 'long', 1927816293512124184n],
  ['Integer', 'int', 6214790243416807050n],
  ['Reference', 'Object', -1848883965231344442n],
] as const) {
  const className = `java.util.concurrent.atomic.Atomic${name}`;
  const valuesOf = getters({ value: 'get' });
  defineForm(className, {
    version,
    fields: `${type} value`,
    valuesOf,
    read: ({ fields }) => make(className, fields.value),
  });
}

function writeInts(out: ObjectSink, ...numbers: number[]): void {
  for (const number of numbers) invokeMethod(out, 'writeInt', number);
}

function writeItems(collection: Value, out: ObjectSink): void {
  const items = toArray(collection);
  writeInts(out, items.length);
  for (const item of items) out.writeObject(item);
}

function writeEntries(map: Value, out: ObjectSink): void {
  writeInts(out, sizeOf(map));
  forEachEntry(map, (key, value) => (out.writeObject(key), out.writeObject(value)));
}

function addItems({ items }: Pick<Contents, 'items'>, collection: Value): Value {
  for (const item of items) invokeMethod(collection, 'add', item);
  return collection;
}

function putEntries({ items }: Contents, map: Value): Value {
  for (let at = 0; at < items.length; at += 2) invokeMethod(map, 'put', items[at], items[at + 1]);
  return map;
}

const sizeOf = (collection: Value): number => toInt(invokeMethod(collection, 'size'));

const LOAD_FACTOR = 0.75;
const bucketsFor = (collection: Value): number =>
  2 ** Math.max(4, Math.ceil(Math.log2(sizeOf(collection) / LOAD_FACTOR)));

const IN_ORDER: Form = { write: writeItems, blank, read: addItems };

defineForm('java.util.LinkedList', { ...IN_ORDER, version: 876323262645176354n });
defineForm('java.util.ArrayDeque', { ...IN_ORDER, version: 2340985798034038923n });
defineForm('java.util.ArrayList', {
  ...IN_ORDER,
  version: 8683452581122892189n,
  fields: 'int size',
  valuesOf: getters({ size: 'size' }),
});
defineForm('java.util.HashSet', {
  ...IN_ORDER,
  version: -5024744406713321676n,
  write(set: Value, out) {
    writeInts(out, bucketsFor(set));
    invokeMethod(out, 'writeFloat', new Float(LOAD_FACTOR));
    writeItems(set, out);
  },
});
defineForm('java.util.LinkedHashSet', { version: -2851667679971038690n, blank });
defineForm('java.util.TreeSet', {
  version: -2479143000061671589n,
  write(set: Value, out) {
    out.writeObject(invokeMethod(set, 'comparator'));
    writeItems(set, out);
  },
  read: ({ items: [order, ...items] }) => addItems({ items }, make('java.util.TreeSet', ...(order ? [order] : []))),
});
defineForm('java.util.HashMap', {
  version: 362498820763181265n,
  fields: 'float loadFactor, int threshold',
  valuesOf: (map: Value) => ({ loadFactor: new Float(LOAD_FACTOR), threshold: bucketsFor(map) * LOAD_FACTOR }),
  write: (map: Value, out) => (writeInts(out, bucketsFor(map)), writeEntries(map, out)),
  blank,
  read: putEntries,
});
defineForm('java.util.LinkedHashMap', {
  version: 3801124242820219131n,
  fields: 'boolean accessOrder',
  valuesOf: (map: object) => ({ accessOrder: Reflect.get(map, 'isAccessOrdered') }),
  blank,
  read: ({ fields }, map: NonNullable<Value>) => Object.assign(map, { isAccessOrdered: fields.accessOrder }),
});
defineForm('java.util.TreeMap', {
  version: 919286545866124006n,
  fields: 'java.util.Comparator comparator',
  valuesOf: getters({ comparator: 'comparator' }),
  write: writeEntries,
  read(contents) {
    const { comparator } = contents.fields;
    return putEntries(contents, make('java.util.TreeMap', ...(comparator ? [comparator] : [])));
  },
});

const timeIn = ({ bytes }: Contents): Value => longOf(bytes.readBigInt64BE());

defineForm('java.util.Date', {
  version: 7523967970034938905n,
  write: (date: Value, out) => void invokeMethod(out, 'writeLong', invokeMethod(date, 'getTime')),
  read: (contents) => make('java.util.Date', timeIn(contents)),
});
defineForm('java.sql.Date', {
  version: 1511598038487230103n,
  read: (_, date: Value) => make('java.sql.Date', invokeMethod(date, 'getTime')),
});
defineForm('java.sql.Timestamp', {
  version: 2745179027874758501n,
  fields: 'int nanos',
  valuesOf: getters({ nanos: 'getNanos' }),
  read({ fields }, date: Value) {
    const stamp = make('java.sql.Timestamp', invokeMethod(date, 'getTime'));
    invokeMethod(stamp, 'setNanos', fields.nanos);
    return stamp;
  },
});
defineForm('java.util.UUID', {
  version: -4856846361193249489n,
  fields: 'long leastSigBits, long mostSigBits',
  valuesOf: getters({ leastSigBits: 'getLeastSignificantBits', mostSigBits: 'getMostSignificantBits' }),
  read: ({ fields }) => make('java.util.UUID', fields.mostSigBits, fields.leastSigBits),
});
defineForm('java.math.BigInteger', {
  version: -8287574255936472291n,
  fields: 'int signum, byte[] magnitude',
  valuesOf({ value }: BigInteger) {
    const bytes = sliceOfBytes(invokeMethod(new BigInteger(value < 0n ? -value : value), 'toByteArray') as JavaArray);
    return { signum: Math.sign(Number(value)), magnitude: byteArray(bytes.subarray(bytes[0] === 0 ? 1 : 0)) };
  },
  read: ({ fields }) => make('java.math.BigInteger', fields.signum, fields.magnitude),
});
defineForm('java.math.BigDecimal', {
  version: 6108874887143696463n,
  fields: 'int scale, java.math.BigInteger intVal',
  valuesOf: getters({ scale: 'scale', intVal: 'unscaledValue' }),
  read: ({ fields }) => make('java.math.BigDecimal', fields.intVal, fields.scale),
});
defineForm('java.io.File', {
  version: 301077366599181567n,
  fields: 'String path',
  valuesOf: getters({ path: 'getPath' }),
  write: (_, out) => out.writeBytes(Buffer.from(process.platform === 'win32' ? '\0\\' : '\0/')),
  read: ({ fields, bytes }) => make('java.io.File', textOf(fields.path).replaceAll(bytes.toString('latin1', 1), '/')),
});
defineForm('java.net.URI', {
  version: -6052424284110960213n,
  fields: 'String string',
  valuesOf: getters({ string: 'toString' }),
  read: ({ fields }) => make('java.net.URI', fields.string),
});
defineForm('java.util.Locale', {
  version: 9149081749638150636n,
  fields: 'int hashcode, String country, String extensions, String language, String script, String variant',
  valuesOf: ({ country, extensions, language, script, variant }: Fields) => ({
    hashcode: -1,
    country,
    extensions,
    language,
    script,
    variant,
  }),
  read: ({ fields: { language, country, variant, script, extensions } }) =>
    new Locale(textOf(language), textOf(country), textOf(variant), textOf(script), textOf(extensions)),
});
defineForm('java.util.regex.Pattern', {
  version: 5073258162644648461n,
  fields: 'int flags, String pattern',
  valuesOf: getters({ flags: 'flags', pattern: 'pattern' }),
  read: ({ fields }) => invokeStatic(classNamed('java.util.regex.Pattern'), 'compile', fields.pattern, fields.flags),
});
defineForm('java.util.Arrays$ArrayList', {
  version: -2764017481108945198n,
  fields: 'Object[] a',
  valuesOf: getters({ a: 'toArray' }),
  read: ({ fields }) => invokeStatic(classNamed('java.util.Arrays'), 'asList', fields.a),
});
defineForm('java.util.Collections$EmptyList', {
  version: 8842843931221139166n,
  read: () => invokeStatic(classNamed('java.util.Collections'), 'emptyList'),
});

defineForm('java.lang.StackTraceElement', {
  version: 6992337162326171013n,
  fields: 'int lineNumber, String declaringClass, String fileName, String methodName',
  valuesOf: getters({
    lineNumber: 'getLineNumber',
    declaringClass: 'getClassName',
    fileName: 'getFileName',
    methodName: 'getMethodName',
  }),
  read: ({ fields }) =>
    make('StackTraceElement', fields.declaringClass, fields.methodName, fields.fileName, fields.lineNumber),
});
defineForm('java.lang.Throwable', {
  version: -3042686055658047285n,
  fields: 'Throwable cause, String detailMessage, StackTraceElement[] stackTrace, java.util.List suppressedExceptions',
  valuesOf: (error: Throwable) => ({
    // An exception whose cause may still be set is its own cause.
    cause: error.cause ?? error,
    detailMessage: error.message,
    stackTrace: invokeMethod(error, 'getStackTrace'),
    suppressedExceptions: make('java.util.ArrayList', vectorOf([...error.suppressed])),
  }),
  blank: (type) => new Throwable(type, null),
  read({ fields: { cause, detailMessage, stackTrace, suppressedExceptions } }, error: Throwable) {
    Object.assign(error, { message: detailMessage, cause: cause === error ? null : cause });
    if (stackTrace instanceof JavaArray) invokeMethod(error, 'setStackTrace', stackTrace);
    for (const other of toArray(suppressedExceptions)) invokeMethod(error, 'addSuppressed', other);
    return error;
  },
});
defineForm('java.lang.Exception', { version: -3387516993124229948n });
defineForm('java.lang.RuntimeException', { version: -7034897190745766939n });
