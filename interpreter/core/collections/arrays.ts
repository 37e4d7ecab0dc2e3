/** Java arrays. */
import {
  asNumber,
  boxedInt,
  Byte,
  cast,
  caster,
  castError,
  Char,
  classNamed,
  classOf,
  coreVar,
  Double,
  illegalArgument,
  isBoolean,
  isInstance,
  isInteger,
  isJavaCollection,
  isNumber,
  JavaArray,
  JavaClass,
  nullPointer,
  OBJECT,
  objectArray,
  plainBoolean,
  reduce,
  seq,
  Short,
  toArray,
  toInt,
  uncheckedByte,
  uncheckedInt,
  uncheckedLong,
  uncheckedShort,
  type Value,
} from '../../values';
import { itemsOf } from './collections';
import { defn } from '../declare';
import { INTRINSICS } from '../../compiler/inline/intrinsics';
import { type FunctionFacts } from '../../compiler/facts';

function asArray(value: Value, operation: string, argumentCount: number): JavaArray {
  if (value instanceof JavaArray) return value;
  if (value === null) throw nullPointer(`Cannot use null as an array in ${operation}`);
  throw illegalArgument(`No matching method ${operation} found taking ${argumentCount} args`);
}

const aget = (array: Value, index: Value): Value => asArray(array, 'aget', 2).get(toInt(index));

/** Tells whether the JVM has an `aset` for this value. It converts only among integers, and a float to a double. */
function fits(type: JavaClass, value: Value): boolean {
  if (type.kind !== 'primitive') return true;
  if (type.name === 'double' || type.name === 'float') return value instanceof Double;
  if (type.name === 'char') return value instanceof Char;
  return type.name === 'boolean' ? isBoolean(value) : isInteger(value);
}

function aset(target: Value, index: Value, value: Value): Value {
  const array = asArray(target, 'aset', 3);
  if (!fits(array.componentType, value)) throw illegalArgument('No matching method aset found taking 3 args');
  array.set(toInt(index), value);
  return value;
}

function defineSetter(
  name: string,
  doc: string,
  store: (array: Value, index: Value, value: Value) => Value,
  facts: FunctionFacts = {},
): void {
  defn(
    name,
    '[array idx val] [array idx idx2 & idxv]',
    doc,
    facts,
    store,
    (array: Value, index: Value, inner: Value, more: Value) => {
      const path = [index, inner, ...toArray(more)];
      const [last, value] = path.splice(-2);
      return store(path.reduce(aget, array), last, value);
    },
  );
}

defn(
  'aget',
  '[array idx] [array idx & idxs]',
  'The element of a Java array at an index. Further indexes reach into nested arrays.',
  { inline: INTRINSICS.aget },
  aget,
  (array: Value, index: Value, more: Value) => reduce(more, aget, aget(array, index)),
);

defineSetter('aset', 'Stores a value in a Java array and returns it. Further indexes reach into nested arrays.', aset, {
  inline: INTRINSICS.aset,
});

defn('alength', '[array]', 'The length of a Java array.', { inline: INTRINSICS.alength }, (array: Value) =>
  boxedInt(asArray(array, 'alength', 1).length),
);

defn('aclone', '[array]', 'A copy of a Java array.', (array: Value) => asArray(array, 'aclone', 1).clone());

function nestedArray(type: JavaClass, [length, ...inner]: readonly number[]): JavaArray {
  if (inner.length === 0) return JavaArray.ofLength(type, length);
  const array = JavaArray.ofLength(
    inner.reduce((component) => component.arrayType(), type),
    length,
  );
  for (let at = 0; at < length; at++) array.stored[at] = nestedArray(type, inner);
  return array;
}

defn(
  'make-array',
  '[type len] [type dim & more-dims]',
  'An array of a class, filled with nil, zero or false. Further lengths make arrays of arrays. Long/TYPE and its kin name primitives.',
  (type: Value, length: Value) => JavaArray.ofLength(cast(type, JavaClass), toInt(length)),
  (type: Value, length: Value, more: Value) =>
    nestedArray(cast(type, JavaClass), [length, ...toArray(more)].map(toInt)),
);

function typedArray(type: JavaClass, items: readonly Value[]): JavaArray {
  if (type.kind !== 'primitive' && items.some((item) => item !== null && !isInstance(type, item))) {
    throw illegalArgument('array element type mismatch');
  }
  return JavaArray.of(type, items);
}

defn(
  'into-array',
  '[aseq] [type aseq]',
  'An array of the items. Its element class is type, or else the class of the first item.',
  (coll: Value) => {
    const items = toArray(coll);
    const example = items[0] ?? null;
    return typedArray(example === null ? OBJECT : classOf(example), items);
  },
  (type: Value, coll: Value) => typedArray(cast(type, JavaClass), toArray(coll)),
);

const toObjectArray = (coll: Value): JavaArray =>
  coll instanceof JavaArray && coll.componentType.kind !== 'primitive' ? coll : objectArray(itemsOf(coll));

defn('to-array', '[coll]', 'An array of Objects that holds the items of coll.', toObjectArray);

const asJavaCollection = caster('java.util.Collection', isJavaCollection);

defn(
  'to-array-2d',
  '[coll]',
  'An array with an array of Objects for each collection in coll.',
  (coll: Value) => new JavaArray(OBJECT.arrayType(), toArray(asJavaCollection(coll)).map(toObjectArray)),
);

defn(
  'object-array',
  '[size-or-seq]',
  'An array of Objects: so many nils, or the items of a collection.',
  (source: Value) =>
    isNumber(source) ? JavaArray.ofLength(OBJECT, uncheckedInt(source)) : objectArray(toArray(source)),
);

const asBoolean = caster('java.lang.Boolean', (x) => typeof x === 'boolean');

/** Each entry converts an item of a collection to an array element. Integers that do not fit wrap around. */
const NARROWINGS: Readonly<Record<string, (item: Value) => Value>> = {
  long: uncheckedLong,
  int: (item) => uncheckedInt(asNumber(item)),
  short: (item) => uncheckedShort(asNumber(item)),
  byte: (item) => uncheckedByte(asNumber(item)),
  double: asNumber,
  float: asNumber,
  char: (item) => cast(item, Char),
  boolean: (item) => asBoolean(plainBoolean(item)),
};

/** Tells whether the second argument of a function such as `long-array` is a fill value, and not a collection. */
function isFiller(typeName: string, value: Value): boolean {
  if (typeName === 'char') return value instanceof Char;
  if (typeName === 'boolean') return isBoolean(value);
  if (typeName === 'byte') return value instanceof Byte;
  return typeName === 'short' ? value instanceof Short : isNumber(value);
}

for (const [name, narrow] of Object.entries(NARROWINGS)) {
  const type = classNamed(name);
  const convert = coreVar(name);

  defn(
    `${name}-array`,
    '[size-or-seq] [size init-val-or-seq]',
    `An array of ${name}s of a given size, or from the items of a collection. With both, the rest keep their default; one value fills them all.`,
    { arrayOf: name === 'double' || name === 'int' || name === 'byte' ? name : undefined },
    (source: Value) =>
      isNumber(source)
        ? JavaArray.ofLength(type, uncheckedInt(source))
        : JavaArray.of(type, toArray(source).map(narrow)),
    (size: Value, source: Value) => {
      const array = JavaArray.ofLength(type, toInt(size));
      if (isFiller(name, source)) array.fill(narrow(source));
      else
        for (let items = seq(source), at = 0; items !== null && at < array.length; items = items.next())
          array.set(at++, narrow(items.first()));
      return array;
    },
  );

  defineSetter(
    `aset-${name}`,
    `Stores a value, converted to ${name}, in an array of ${name}s, and returns the value.`,
    (array, index, value) => {
      const converted = convert.fn(value);
      if (array === null) throw nullPointer();
      if (!(array instanceof JavaArray)) throw illegalArgument('Argument is not an array');
      if (!widens(name, array.componentType.name)) throw illegalArgument('argument type mismatch');
      array.set(
        toInt(index),
        converted instanceof Char && name !== array.componentType.name ? converted.code : converted,
      );
      return value;
    },
  );

  defn(`${name}s`, '[xs]', `xs itself, which must be an array of ${name}s.`, (array: Value) => {
    if (array === null || isInstance(type.arrayType(), array)) return array;
    throw castError(array, type.arrayType());
  });
}

const WIDENINGS = ['byte', 'short', 'int', 'long', 'float', 'double'];

/** Tells whether Java converts the one primitive type to the other without a cast. */
function widens(from: string, to: string): boolean {
  return (
    from === to || (from !== 'boolean' && WIDENINGS.indexOf(from === 'char' ? 'short' : from) < WIDENINGS.indexOf(to))
  );
}
