/** A value of one kind reached something that needs another. */
import {
  isCollection,
  isDeref,
  isMap,
  isNumber,
  isSeq,
  isSymbol,
  type JavaClass,
  Keyword,
  Sym,
  Unbound,
  type Value,
  Var,
} from '../../../values';
import { wrongOrder } from './argument-order';
import {
  type Advice,
  arglistsOf,
  builtInName,
  caller,
  described,
  type Evidence,
  type Explanation,
  kindOf,
  likelyCaller,
  withArticle,
  written,
} from '../evidence';
import { forLooseVarargs, forMissingVarargs } from './members';
import { type Adviser, type Mismatch, mismatchOf } from './mismatch';
import { forNil } from './missing-value';
import {
  forAssociatives,
  forCollections,
  forMaps,
  forSets,
  forVectors,
  noPositions,
  notAPair,
} from './not-a-collection';
import { notAFunction } from './not-a-function';
import { forNumbers } from './not-a-number';
import { forOrder, incomparable } from './not-comparable';
import { forPatterns, forStrings } from './not-text';
import { forDeref, forReferences, forUnreadReference } from './references';
import { advise, passedTo, renamed, surrounded } from '../rewrites';

/** For each class that things are cast to: what it means in plain words, and what to do. */
const NEEDS: Readonly<Record<string, [need: string, adviser?: Adviser] | undefined>> = {
  Number: ['a number', forNumbers],
  String: ['a string', forStrings],
  CharSequence: ['a string', forStrings],
  Character: [
    'a character',
    ({ name }) =>
      name.startsWith('replace')
        ? { hint: 'Give two strings or two characters, such as "a" and "b", and not one of each.' }
        : undefined,
  ],
  Pattern: ['a regex', forPatterns],
  Future: ['an atom, ref, future or the like', forDeref],
  IAtom: ['an atom', forReferences],
  IAtom2: ['an atom', forReferences],
  Ref: ['a ref', forReferences],
  Volatile: ['a volatile', forReferences],
  Associative: ['a map or a vector', forAssociatives],
  IPersistentMap: ['a map', forMaps],
  IPersistentSet: ['a set', forSets],
  IPersistentVector: ['a vector', forVectors],
  IPersistentStack: ['a list, vector or queue', forVectors],
  IPersistentCollection: [
    'a collection',
    ({ value, evidence, name }) =>
      typeof value === 'string' && name === 'conj'
        ? advise('A string is added to with str.', renamed(evidence, 'str'))
        : undefined,
  ],
  Entry: [
    'the entries of a map',
    () => ({ hint: 'keys and vals work on one map. For a collection of maps, write (map keys maps).' }),
  ],
  Comparable: ['values that have an order', forOrder],
  Named: [
    'a keyword, symbol or string',
    ({ evidence, name }) =>
      name === 'name' ? advise('str gives the text of any value.', renamed(evidence, 'str')) : undefined,
  ],
  Symbol: [
    'a symbol',
    ({ value, node }) =>
      typeof value === 'string' || value instanceof Keyword
        ? advise('Make one with symbol.', passedTo('symbol', node))
        : undefined,
  ],
  IObj: [
    'something that can carry metadata',
    () => ({
      hint: 'Only collections, symbols and functions can. Keep the value in a map, with those facts beside it.',
    }),
  ],
  Throwable: [
    'an exception',
    ({ value, node }) =>
      advise(
        'Make one with ex-info, of a message and a map.',
        isMap(value)
          ? passedTo('ex-info', node, '"Failed"')
          : typeof value === 'string' && passedTo('ex-info', node, '', '{}'),
      ),
  ],
  URI: ['a URI', forMissingVarargs],
  BufferedReader: [
    'a reader',
    () => ({
      hint: 'Open the file first: (with-open [r (clojure.java.io/reader path)] (vec (line-seq r))). For the lines of a string, use clojure.string/split-lines.',
    }),
  ],
  Var: [
    'a var',
    ({ source, node }) =>
      advise(
        "A plain name gives the value, and #' before it the var.",
        source instanceof Sym && surrounded(node, "#'", ''),
      ),
  ],
  Class: [
    'a class',
    ({ value, evidence, name }) =>
      isMap(value) && name === 'instance?'
        ? advise('satisfies? is the test for a protocol.', renamed(evidence, 'satisfies?'))
        : undefined,
  ],
};

function forUncalledFunction({ value, source = null, node, inner, evidence }: Mismatch): Advice | undefined {
  const maker = inner && builtInName(inner);
  if (inner && maker && arglistsOf(inner.head, inner).some((list) => list[inner.args.length] === 'coll'))
    return { hint: `With no collection, ${maker} gives a transducer. Add the collection as its last argument.` };
  if (!(source instanceof Sym)) {
    const own = evidence.namespace.ownVars().find(({ root }) => root === value);
    return (
      own && { hint: `The name ${own.name} alone does not call it. Where its result is meant, put it in parentheses.` }
    );
  }
  const takesNone = arglistsOf(source, evidence).some((list) => list.length === 0);
  if (builtInName({ ...evidence, head: source }))
    return {
      hint: `${source.name} is the core function here. If your own value is meant, bind it with let or as a parameter.`,
    };
  return advise('Its name alone does not call it; parentheses do.', takesNone && surrounded(node, '(', ')'));
}

function adviceOn(mismatch: Mismatch, adviser: Adviser | undefined): Advice | undefined {
  const { value, evidence } = mismatch;
  if (value instanceof Unbound)
    return { hint: 'It is declared, but its def has not been evaluated, or failed. Evaluate that first.' };
  if (adviser === forReferences) return wrongOrder(evidence) ?? adviser(mismatch);
  if (value === null) return forNil(mismatch);
  if (isDeref(value) && !(value instanceof Var)) return forUnreadReference(kindOf(value), mismatch);
  return wrongOrder(evidence) ?? (typeof value === 'function' ? forUncalledFunction(mismatch) : adviser?.(mismatch));
}

function explainNeed(need: string, mismatch: Mismatch, adviser: Adviser | undefined): Explanation {
  const { value, evidence, source = null } = mismatch;
  const isNamedByValue = typeof value === 'function' || value instanceof Unbound;
  const isComputed = isSeq(source) && !isSymbol(source.first(), 'quote');
  const subject = isNamedByValue
    ? 'got'
    : source instanceof Sym
      ? `${written(source)} is`
      : isComputed
        ? `${written(source)} gave`
        : 'got';
  const who =
    adviser === forCollections || adviser === forReferences ? caller(evidence) : likelyCaller(value, evidence);
  return { problem: `${who} needs ${need}, but ${subject} ${described(value)}.`, ...adviceOn(mismatch, adviser) };
}

export function wrongType(value: Value, target: JavaClass, evidence: Evidence): Explanation {
  if (target.simpleName === 'IFn') return notAFunction(value, evidence);
  const mismatch = mismatchOf(value, evidence);
  if (/^(sort|sort-by|compare)$/.test(mismatch.name) && target.simpleName !== 'Comparable' && value !== null)
    return incomparable(value, target, evidence);
  const [need, adviser] = target.name.startsWith('[L')
    ? ['an array', forLooseVarargs(target)]
    : (NEEDS[target.simpleName] ?? [withArticle(target.name)]);
  return (target.simpleName === 'Entry' && notAPair(mismatch, true)) || explainNeed(need, mismatch, adviser);
}

export function notACollection(value: Value, evidence: Evidence): Explanation {
  if (isCollection(value)) return noPositions(value, evidence);
  const mismatch = mismatchOf(value, evidence);
  if (evidence.head instanceof Sym && evidence.head.fullName === 'clojure.core/nth') {
    return {
      problem: `Destructuring with […] needs a collection, but got ${described(value)}.`,
      hint: 'Bind it to a plain name, or pass a vector.',
    };
  }
  const isPlain = isNumber(value) || value instanceof Keyword || value instanceof Sym || typeof value === 'boolean';
  return (isPlain && notAPair(mismatch, false)) || explainNeed('a collection', mismatch, forCollections);
}
