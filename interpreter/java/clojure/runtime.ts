/** `RT`, `Util`, `Numbers` and `Murmur3`: the static helpers that libraries call directly. */
import {
  assoc,
  BigDecimal,
  BigInteger,
  canSeq,
  classNamed,
  ClojureBigInt,
  combineHashes,
  compare,
  coreVar,
  declareClass,
  DEFAULT_COMPARATOR,
  EMPTY_LIST,
  ensureNamespace,
  equals,
  equiv,
  findClass,
  fitsLong,
  type Fn,
  hashCharacters,
  hashCode,
  hasheq,
  hashInt,
  hashLong,
  hashOrdered,
  hashUnordered,
  implement,
  invokeMethod,
  invokeStatic,
  isInteger,
  isIterable,
  type JavaIterable,
  JavaObject,
  LineNumberingPushbackReader,
  type Long,
  longOf,
  mapOf,
  type MathContext,
  mixCollectionHash,
  nextId,
  objectArray,
  overloaded,
  printString,
  provide,
  Ratio,
  type ReaderConditional,
  runtimeError,
  seq,
  seqIterator,
  setOf,
  type TaggedLiteral,
  toArray,
  toBigDecimal,
  toBigInt,
  type Value,
  vectorOf,
} from '../../values';
import { classForName } from '../lang/class';
import { coreAliases } from './core-aliases';

const systemLoader = (): Value => invokeStatic(classNamed('ClassLoader'), 'getSystemClassLoader');

provide(declareClass('clojure.lang.RT'), () => ({
  staticMethods: {
    ...coreAliases(`seq/1 first/1 second/1 next/1 more/1:rest cons/2 conj/2 count/1 nth/23 get/23 find/2 dissoc/2
      contains/2:contains? keys/1 vals/1 peek/1 pop/1 meta/1 subvec/3 list/012345 toArray/1:to-array
      object_array/1:object-array isReduced/1:reduced? readString/1:read-string chunkIteratorSeq/1:iterator-seq
      booleanCast/1:boolean byteCast/1:byte shortCast/1:short intCast/1:int longCast/1:long floatCast/1:float
      doubleCast/1:double charCast/1:char uncheckedIntCast/1:unchecked-int uncheckedLongCast/1:unchecked-long
      uncheckedByteCast/1:unchecked-byte uncheckedShortCast/1:unchecked-short uncheckedCharCast/1:unchecked-char
      uncheckedFloatCast/1:unchecked-float uncheckedDoubleCast/1:unchecked-double listStar/23456:list* keyword/2
      seqToArray/1:to-array length/1:count
      box/1:identity aget/2 aset/3 alength/1 aclone/1`),
    'assoc(Object, Object, Object)': assoc,
    'canSeq(Object)': canSeq,
    'iter(Object)': (items: JavaIterable | null) => (isIterable(items) ? items.iterator() : seqIterator(items)),
    'seqToPassedArray(ISeq?, Object[])': (items: Value, target: Value) =>
      invokeMethod(items ?? EMPTY_LIST, 'toArray', target),
    'nextID()': nextId,
    'resourceAsStream(Object, String)': (loader: Value, name: string) =>
      invokeMethod(loader ?? systemLoader(), 'getResourceAsStream', name),
    'getResource(Object, String)': (loader: Value, name: string) =>
      invokeMethod(loader ?? systemLoader(), 'getResource', name),
    'seqOrElse(Object)': (items: Value) => (seq(items) === null ? null : items),
    'isLineNumberingReader(java.io.Reader)': (reader: Value) => reader instanceof LineNumberingPushbackReader,
    'printString(Object)': (value: Value) => printString(value),
    ...overloaded(['classForName(String)', 'classForName(String, boolean, Object)'], classForName),
    'loadClassForName(String)': (name: string) => findClass(name) && classForName(name),
    'classForNameNonLoading(String)': (name: string) => classForName(name, false),
    'map(Object[]?)': (pairs: Value) => mapOf(toArray(pairs)),
    'set(Object[]?)': (items: Value) => setOf(toArray(items)),
    'vector(Object[]?)': (items: Value) => vectorOf(toArray(items)),
    'var(String, String)': (namespace: string, name: string) => ensureNamespace(namespace).intern(name),
  },
  staticFields: {
    DEFAULT_COMPARATOR,
    T: true,
    F: false,
    CURRENT_NS: coreVar('*ns*'),
    OUT: coreVar('*out*'),
    ERR: coreVar('*err*'),
    IN: coreVar('*in*'),
    EMPTY_ARRAY: objectArray([]),
    REQUIRE_LOCK: new Box(null),
  },
}));

provide(declareClass('clojure.lang.Util'), () => ({
  staticMethods: {
    ...overloaded(['equiv(Object, Object)', 'pcequiv(Object, Object)'], equiv),
    'equals(Object, Object)': equals,
    'identical(Object, Object)': (a: Value, b: Value) => a === b,
    'compare(Object, Object)': compare,
    'hash(Object)': hashCode,
    'hasheq(Object)': hasheq,
    'hashCombine(int, int)': combineHashes,
    'isInteger(Object)': isInteger,
    ...coreAliases('classOf/1:class'),
    'runtimeException(String)': runtimeError,
    'sneakyThrow(Throwable)': (error: Value) => {
      throw error;
    },
  },
}));

provide(declareClass('clojure.lang.Murmur3'), () => ({
  staticMethods: {
    'hashInt(int)': hashInt,
    'hashLong(long)': hashLong,
    'hashUnencodedChars(String)': hashCharacters,
    'mixCollHash(int, int)': mixCollectionHash,
    'hashOrdered(Iterable)': hashOrdered,
    'hashUnordered(Iterable)': hashUnordered,
  },
}));

const ARRAY_ALIASES = 'boolean byte char short int long float double'
  .split(' ')
  .map((type) => `${type}_array/12:${type}-array ${type}s/1`)
  .join(' ');

provide(declareClass('clojure.lang.Numbers'), () => ({
  staticMethods: coreAliases(`add/2:+ addP/2:+' minus/12:- minusP/12:-' multiply/2:* multiplyP/2:*' divide/2:/
    quotient/2:quot remainder/2:rem inc/1 incP/1:inc' dec/1 decP/1:dec' abs/1 max/2 min/2 num/1 rationalize/1
    isZero/1:zero? isPos/1:pos? isNeg/1:neg? equiv/2:== equal/2:= lt/2:< lte/2:<= gt/2:> gte/2:>= compare/2
    and/2:bit-and or/2:bit-or xor/2:bit-xor not/1:bit-not andNot/2:bit-and-not shiftLeft/2:bit-shift-left
    shiftRight/2:bit-shift-right unsignedShiftRight/2:unsigned-bit-shift-right testBit/2:bit-test setBit/2:bit-set
    clearBit/2:bit-clear flipBit/2:bit-flip unchecked_add/2:unchecked-add unchecked_minus/2:unchecked-subtract
    unchecked_multiply/2:unchecked-multiply unchecked_inc/1:unchecked-inc unchecked_dec/1:unchecked-dec
    unchecked_minus/1:unchecked-negate unchecked_int_add/2:unchecked-add-int unchecked_int_inc/1:unchecked-inc-int
    unchecked_int_subtract/2:unchecked-subtract-int unchecked_int_multiply/2:unchecked-multiply-int
    unchecked_int_divide/2:unchecked-divide-int unchecked_int_remainder/2:unchecked-remainder-int
    unchecked_int_dec/1:unchecked-dec-int unchecked_int_negate/1:unchecked-negate-int ${ARRAY_ALIASES}`),
}));

provide('clojure.lang.Numbers', () => ({
  staticMethods: {
    'shiftLeftInt(int, int)': (bits: number, distance: number) => bits << distance,
    'shiftRightInt(int, int)': (bits: number, distance: number) => bits >> distance,
    'unsignedShiftRightInt(int, int)': (bits: number, distance: number) => (bits >>> distance) | 0,
    'reduceBigInt(BigInt)': ({ value }: ClojureBigInt) => (fitsLong(value) ? longOf(value) : new ClojureBigInt(value)),
  },
}));

class Box extends JavaObject {
  static {
    implement(this, 'clojure.lang.Box');
  }

  constructor(public value: Value) {
    super();
  }
}

provide('Box', () => ({
  constructors: { '(Object)': (value: Value) => new Box(value) },
  fields: { val: (box: Box) => box.value },
  fieldSetters: { val: (box: Box, value: Value) => (box.value = value) },
}));

const toBigInteger = (value: Value): Value => new BigInteger(toBigInt(value));
const toClojureBigInt = (value: Long | BigInteger): Value => new ClojureBigInt(toBigInt(value));

provide('clojure.lang.BigInt', () => ({
  methods: {
    'toBigInteger()': toBigInteger,
    'toBigDecimal()': toBigDecimal,
    'bitLength()': (value: Value) => invokeMethod(toBigInteger(value), 'bitLength'),
  },
  staticMethods: overloaded(['fromBigInteger(BigInteger)', 'fromLong(long)', 'valueOf(long)'], toClojureBigInt),
  staticFields: { ZERO: toClojureBigInt(0), ONE: toClojureBigInt(1) },
}));

provide('clojure.lang.Ratio', () => ({
  constructors: {
    '(BigInteger, BigInteger)': (top: BigInteger, bottom: BigInteger) => new Ratio(top.value, bottom.value),
  },
  fields: {
    numerator: (ratio: Ratio) => new BigInteger(ratio.numerator),
    denominator: (ratio: Ratio) => new BigInteger(ratio.denominator),
  },
  methods: {
    'bigIntegerValue()': toBigInteger,
    'decimalValue()': toBigDecimal,
    'decimalValue(MathContext)': ({ numerator, denominator }: Ratio, context: MathContext) =>
      new BigDecimal(numerator, 0).divide(new BigDecimal(denominator, 0), context),
    'compareTo(Object)': compare,
  },
}));

provide('RestFn', () => ({ methods: { 'getRequiredArity()': (f: Fn) => f.variadic?.required ?? 0 } }));
provide('TaggedLiteral', () => ({
  fields: { tag: ({ tag }: TaggedLiteral) => tag, form: ({ form }: TaggedLiteral) => form },
  staticMethods: coreAliases('create/2:tagged-literal'),
}));
provide('ReaderConditional', () => ({
  fields: { form: ({ form }: ReaderConditional) => form, splicing: ({ isSplicing }: ReaderConditional) => isSplicing },
  staticMethods: coreAliases('create/2:reader-conditional'),
}));
