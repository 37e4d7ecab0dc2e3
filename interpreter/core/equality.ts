/** Equality, order and hashing. */
import {
  boxedInt,
  caster,
  combineHashes,
  compare,
  equiv,
  hashCode,
  hasheq,
  hashOrdered,
  hashUnordered,
  Integer,
  type ISeq,
  isIterable,
  mixCollectionHash,
  toInt,
  type Value,
} from '../values';
import { defn } from './declare';
import { pairwise } from './variadic';
import { INTRINSICS } from '../compiler/inline/intrinsics';

const allEqual = pairwise(equiv);
const asIterable = caster('Iterable', isIterable);

defn(
  '=',
  '[x] [x y] [x y & more]',
  'Whether the arguments are the same value. Collections compare by their contents. An integer never equals a double: see ==.',
  { inline: INTRINSICS.equal },
  () => true,
  equiv,
  allEqual,
);

defn(
  'not=',
  '[x] [x y] [x y & more]',
  'Whether any of the arguments differ.',
  { primitive: 'not=' },
  () => false,
  (x: Value, y: Value) => !equiv(x, y),
  (x: Value, y: Value, more: ISeq | null) => !allEqual(x, y, more),
);

defn(
  'not',
  '[x]',
  'True for nil and false, and false for everything else.',
  { primitive: 'not' },
  (x: Value) => x === null || x === false,
);

defn(
  'identical?',
  '[x y]',
  'Whether x and y are the very same object.',
  { inline: INTRINSICS.isIdentical },
  (x: Value, y: Value) => x === y,
);

defn(
  'compare',
  '[x y]',
  'A negative number, zero or a positive number, as x sorts before, with or after y. Nil sorts first.',
  { inline: INTRINSICS.compare },
  (x: Value, y: Value) => boxedInt(compare(x, y)),
);

defn('hash', '[x]', 'A hash code that is the same for values that are =.', (x: Value): Value => new Integer(hasheq(x)));

defn('hash-ordered-coll', '[coll]', 'The hash that a vector or list of these items has.', (coll: Value) =>
  hashOrdered(asIterable(coll)),
);

defn(
  'hash-unordered-coll',
  '[coll]',
  'The hash that a set of these items, or a map of these entries, has.',
  (coll: Value) => hashUnordered(asIterable(coll)),
);

defn(
  'mix-collection-hash',
  '[hash-basis count]',
  "The last step of hashing a collection, from its items' combined hash and their number.",
  (basis: Value, size: Value) => mixCollectionHash(toInt(basis), toInt(size)),
);

defn('hash-combine', '[x y]', 'The hash x, mixed with the Java hash code of y.', (x: Value, y: Value) =>
  combineHashes(toInt(x), hashCode(y)),
);
