/** Asking what kind of value something is. */
import {
  BigDecimal,
  canSeq,
  cast,
  Char,
  checkedCast,
  classOf,
  Double,
  Float,
  guard,
  isAssociative,
  isBoolean,
  isCollection,
  isCounted,
  isIndexed,
  isInstance,
  isInteger,
  isInvokable,
  isList,
  isMap,
  isMapEntry,
  isNumber,
  isRecord,
  isReversible,
  isSeq,
  isSequential,
  isSet,
  isVector,
  JavaArray,
  JavaClass,
  Keyword,
  NarrowInt,
  Ratio,
  signOf,
  Sym,
  typeOf,
  type Value,
} from '../values';
import { defn } from './declare';
import { INTRINSICS } from '../compiler/inline/intrinsics';
import { METHODS } from '../compiler/inline/method-calls';

function predicate(name: string, meaning: string, test: (x: Value) => boolean, parameter = 'x'): void {
  defn(name, `[${parameter}]`, `Whether ${parameter} is ${meaning}.`, test);
}

defn('nil?', '[x]', 'Whether x is nil.', { inline: INTRINSICS.isNil }, (x: Value) => x === null);
predicate('some?', 'anything but nil', (x) => x !== null);
predicate('any?', 'a value, which it always is', () => true);
predicate('true?', 'the value true itself', (x) => x === true);
predicate('false?', 'the value false itself', (x) => x === false);
predicate('boolean?', 'true or false', isBoolean);
predicate('string?', 'a string', (x) => typeof x === 'string');
predicate('char?', 'a character', (x) => x instanceof Char);
predicate('class?', 'a class', (x) => x instanceof JavaClass);
predicate('bytes?', 'an array of bytes', (x) => x instanceof JavaArray && x.componentType.name === 'byte');

const isFnObject = guard('clojure.lang.Fn');
predicate('fn?', 'a function, as fn makes', (x) => typeof x === 'function' || isFnObject(x));
predicate('ifn?', 'callable, as functions, keywords, maps, sets and vectors are', isInvokable);

const isFixedInteger = (x: Value): boolean => typeof x === 'number' || typeof x === 'bigint' || x instanceof NarrowInt;
predicate('number?', 'a number of any kind', isNumber);
predicate('integer?', 'an integer of any size', isInteger, 'n');
predicate('int?', 'an integer of fixed size: a long, int, short or byte', isFixedInteger);
predicate('pos-int?', 'an integer of fixed size above zero', (x) => isFixedInteger(x) && signOf(x) > 0);
predicate('neg-int?', 'an integer of fixed size below zero', (x) => isFixedInteger(x) && signOf(x) < 0);
predicate('nat-int?', 'an integer of fixed size that is not negative', (x) => isFixedInteger(x) && signOf(x) >= 0);
predicate('float?', 'a floating-point number: a double or a float', (x) => x instanceof Double, 'n');
predicate('double?', 'a double', (x) => x instanceof Double && !(x instanceof Float));
predicate('ratio?', 'a ratio', (x) => x instanceof Ratio, 'n');
predicate('decimal?', 'a BigDecimal', (x) => x instanceof BigDecimal, 'n');
predicate(
  'rational?',
  'an exact number: an integer, ratio or BigDecimal',
  (x) => isInteger(x) || x instanceof Ratio || x instanceof BigDecimal,
  'n',
);

function namePredicates(name: string, noun: string, test: (x: Value) => x is Keyword | Sym): void {
  predicate(`${name}?`, noun, test);
  predicate(`simple-${name}?`, `${noun} with no namespace`, (x) => test(x) && x.namespace === null);
  predicate(`qualified-${name}?`, `${noun} with a namespace`, (x) => test(x) && x.namespace !== null);
}

namePredicates('keyword', 'a keyword', (x) => x instanceof Keyword);
namePredicates('symbol', 'a symbol', (x) => x instanceof Sym);
namePredicates('ident', 'a keyword or symbol', (x) => x instanceof Keyword || x instanceof Sym);

predicate('coll?', 'a Clojure collection', isCollection);
predicate('list?', 'a list. Other seqs, such as those from cons and map, are not', isList);
predicate('vector?', 'a vector', isVector);
predicate('map?', 'a map or a record', isMap);
predicate('set?', 'a set', isSet);
defn('seq?', '[x]', 'Whether x is a seq, as lists and lazy seqs are.', { method: METHODS.isSeq }, isSeq);
predicate('record?', 'a record', isRecord);
predicate('map-entry?', 'an entry of a map', isMapEntry);
predicate('seqable?', 'something that seq accepts', canSeq);
predicate('sequential?', 'ordered by position, as lists, vectors and seqs are', isSequential, 'coll');
predicate('associative?', 'something that assoc accepts: a map or vector', isAssociative, 'coll');
predicate('counted?', 'counted in constant time', isCounted, 'coll');
predicate('indexed?', 'something that nth reaches into in constant time', isIndexed, 'coll');
predicate('reversible?', 'something that rseq accepts', isReversible, 'coll');
predicate('sorted?', 'a sorted map or set', guard('Sorted'), 'coll');

defn('class', '[x]', 'The class of x, or nil for nil.', (x: Value) => (x === null ? null : classOf(x)));
defn('type', '[x]', 'The :type in the metadata of x, or else its class.', typeOf);
defn(
  'instance?',
  '[c x]',
  'Whether x is an instance of the class or interface c.',
  { inline: INTRINSICS.isInstance },
  (type: Value, x: Value) => isInstance(cast(type, JavaClass), x),
);
defn('cast', '[c x]', 'x itself, which must be nil or an instance of the class c.', (type: Value, x: Value) =>
  checkedCast(cast(type, JavaClass), x),
);
