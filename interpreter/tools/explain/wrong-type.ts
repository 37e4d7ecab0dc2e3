/** A value of one kind reached something that needs another. */
import {
  ARef,
  Char,
  first,
  isCollection,
  isDeref,
  isMap,
  isNumber,
  isSeq,
  isSet,
  type JavaClass,
  Keyword,
  Sym,
  Unbound,
  type Value,
} from '../../values';
import {
  argumentGiving,
  call,
  caller,
  described,
  type Evidence,
  type Explanation,
  knownValue,
  wanter,
  withArticle,
  written,
} from './evidence';
import { notAFunction } from './not-a-function';
import { swappedArguments } from './swapped-arguments';

/** `source` is the argument that gave the value, as written, or `x`. */
type Advice = (value: Value, source: string, evidence: Evidence) => string | undefined;

const forNumbers: Advice = (value, source, evidence) => {
  if (typeof value === 'string')
    return `Text is not converted by itself. Use (parse-long ${source}) or (parse-double ${source}) to read a number from it, or str to join strings.`;
  if (value instanceof Char)
    return `Use (int ${source}) for the character's code, or (Character/digit ${source} 10) for the digit that it shows.`;
  if (typeof value === 'boolean') return `true and false are not 1 and 0. Choose with (if ${source} 1 0).`;
  if (isCollection(value))
    return `To use its items as the arguments, write ${call('apply', caller(evidence), source)}. For its size, use (count ${source}).`;
  return value instanceof Sym || value instanceof Keyword
    ? 'Inside a quoted form, names stay symbols. To look a key up, write (:key map).'
    : undefined;
};

const forCollections: Advice = (value, source, evidence) => {
  const name = caller(evidence);
  if (name.endsWith('-in')) return `The path is a vector of keys, even if there is only one: [${source}].`;
  if (name === 'apply')
    return 'The last argument of apply is a collection of further arguments. Without one, call the function directly.';
  if (source !== 'x' && evidence.args.length > 2 && name === 'map')
    return 'Put the items in one collection: (map f [a b c]).';
  const single = `For a collection of just this value, write [${source}].`;
  return isNumber(value) ? `For the numbers below it, use (range ${source}). ${single}` : single;
};

const forStrings: Advice = (value, source) =>
  value instanceof Keyword
    ? `Use (name ${source}) for its text.`
    : `Make it a string first: ${isCollection(value) ? `(apply str ${source})` : `(str ${source})`}.`;

const forReferences: Advice = () =>
  'Keep the value in an atom, made with (atom …), and pass the atom itself, with no @ before it.';

/** For each class that things are cast to: what it means in plain words, and what to do. */
const NEEDS: Readonly<Record<string, [need: string, advice: Advice] | undefined>> = {
  Number: ['a number', forNumbers],
  String: ['a string', forStrings],
  CharSequence: ['a string', forStrings],
  Character: ['a character', () => 'A character is written \\a. (first "a") gives one too.'],
  Pattern: [
    'a regex',
    (value, source) =>
      `Write a regex as #"…", or make one with (re-pattern ${typeof value === 'string' ? source : 'text'}).`,
  ],
  Future: [
    'an atom, ref, future or the like',
    (_, source) => `@ reads what a reference holds. This is a plain value already, so write ${source} without the @.`,
  ],
  IAtom: ['an atom', forReferences],
  IAtom2: ['an atom', forReferences],
  Ref: ['a ref', () => 'alter, commute and ref-set work on what (ref …) makes. For an atom, use swap! or reset!.'],
  Associative: [
    'a map or a vector',
    (value, source, evidence) => {
      if (isSeq(value))
        return `A seq has no keys. Make it a vector with (vec ${source}), or use mapv or filterv, which give one.`;
      if (isSet(value)) return 'A set has no values to replace. Use conj and disj.';
      return caller(evidence).endsWith('-in')
        ? 'Check each step of the path: every one but the last must lead to a map or a vector.'
        : 'The map or vector comes first, and then the key.';
    },
  ],
  IPersistentMap: [
    'a map',
    (value) =>
      isSet(value)
        ? 'Use disj to remove from a set.'
        : 'Only a map has keys to remove. Use remove or subvec for other collections.',
  ],
  IPersistentSet: ['a set', (_, source) => `Make one with (set ${source}). To remove a key from a map, use dissoc.`],
  IPersistentVector: ['a vector', (_, source) => `Make one with (vec ${source}).`],
  IPersistentCollection: [
    'a collection',
    (value) =>
      typeof value === 'string'
        ? 'Use str to add to a string.'
        : 'The collection comes first, and then the items to add.',
  ],
  IPersistentStack: [
    'a list, vector or queue',
    (_, source) => `Use first and rest on a seq, or make it a vector with (vec ${source}).`,
  ],
  Entry: [
    'the entries of a map',
    () => 'keys, vals, key and val work on maps and their entries. Make a map from pairs with (into {} pairs).',
  ],
  Comparable: [
    'values that have an order',
    () => 'Sort by something that has one, such as a number or a string: (sort-by :key items).',
  ],
  Named: ['a keyword, symbol or string', (_, source) => `Use (str ${source}) for the text of any value.`],
  Symbol: [
    'a symbol',
    (value) => `Quote the name, as in 'name${typeof value === 'string' ? ', or make it with (symbol text)' : ''}.`,
  ],
  IObj: [
    'something that can carry metadata',
    (_, source) => `Only collections, symbols and functions can. Wrap it, as in [${source}] or {:value ${source}}.`,
  ],
  Throwable: [
    'an exception',
    (value, source) => `Make one: (ex-info ${typeof value === 'string' ? source : '"message"'} {}).`,
  ],
  Var: ['a var', () => "Write #'name for the var itself; the plain name gives its value."],
  Class: ['a class', () => 'Name a class, such as String. For a protocol, use satisfies?.'],
};

/** Advice that holds whatever was needed. */
function generalAdvice(value: Value, source: Value | undefined, evidence: Evidence): string | undefined {
  const name = source === undefined ? null : written(source);
  if (value instanceof Unbound)
    return `It is declared, but its def has not been evaluated, or failed. Evaluate that first.`;
  if (value === null) {
    const isLookup =
      isSeq(source ?? null) && (first(source ?? null) instanceof Keyword || /^\((get|get-in) /.test(name ?? ''));
    const cause = isLookup
      ? 'A key that is missing, or spelt otherwise, gives nil'
      : 'nil comes from a missing key, the end of a collection, or an if, when or cond in which no branch applied';
    return `${cause}. ${name && name !== 'nil' ? `Check ${name}, or give a default with (or ${name} …).` : 'Give a default with or, or with fnil in update.'}`;
  }
  if (isDeref(value) && value instanceof ARef) return `Use ${name ? `@${name}` : '@'} to get the value that it holds.`;
  const swapped = swappedArguments(evidence);
  if (swapped || typeof value !== 'function') return swapped;
  return source instanceof Sym
    ? `Its name alone does not call it. For its result, write (${name} …).`
    : 'A function was passed where its result was meant. Call it: (f …).';
}

function explainNeed(need: string, value: Value, evidence: Evidence, advice: Advice, isGeneral = true): Explanation {
  const source = argumentGiving(value, evidence);
  const subject =
    source instanceof Sym ? `${written(source)} is` : isSeq(source ?? null) ? `${written(source ?? null)} gave` : 'got';
  const isNamedByValue = typeof value === 'function' || value instanceof Unbound;
  return {
    problem: `${isGeneral && need !== 'a collection' ? wanter(value, evidence) : caller(evidence)} needs ${need}, but ${isNamedByValue ? 'got' : subject} ${described(value)}.`,
    hint:
      (isGeneral ? generalAdvice(value, source, evidence) : undefined) ??
      advice(value, source === undefined ? 'x' : written(source), evidence) ??
      `Pass ${need} there.`,
  };
}

export function wrongType(value: Value, target: JavaClass, evidence: Evidence): Explanation {
  if (target.simpleName === 'IFn') return notAFunction(value, evidence);
  if (/^(sort|compare|m..-key)/.test(caller(evidence)) && target.simpleName !== 'Comparable' && value !== null) {
    const problem = `${caller(evidence)} cannot compare ${described(value)} with ${withArticle(target.simpleName.toLowerCase())}.`;
    return {
      problem,
      hint:
        swappedArguments(evidence) ??
        'Values must be of one kind to have an order. Convert them first, as in (sort-by str items).',
    };
  }
  const [need, advice] = NEEDS[target.simpleName] ?? [withArticle(target.name), (): undefined => undefined];
  const isAboutReferences = ['Ref', 'IAtom', 'Future'].includes(target.simpleName) && value !== null;
  return explainNeed(need, value, evidence, advice, !isAboutReferences);
}

export function notACollection(value: Value, evidence: Evidence): Explanation {
  if (isCollection(value)) {
    const problem = `${described(value)} has no positions, so it cannot be used with nth or destructured with […].`;
    return {
      problem: problem[0].toUpperCase() + problem.slice(1),
      hint: 'Look a key up with get or {:keys […]}, or take (seq …) of it first.',
    };
  }
  const isDestructuring = evidence.head instanceof Sym && evidence.head.fullName === 'clojure.core/nth';
  if (isDestructuring) {
    return {
      problem: `Destructuring with […] needs a collection, but got ${described(value)}.`,
      hint: 'Bind it to a plain name, or pass a vector.',
    };
  }
  if (/^(into|conj|merge)$/.test(caller(evidence)) && isMap(knownValue(evidence.args[0] ?? null, evidence) ?? null)) {
    if (argumentGiving(value, evidence) === undefined) {
      return {
        problem: `A map is filled from [key value] pairs, but ${caller(evidence)} came to ${described(value)}.`,
        hint: 'For keys and values by turns, use (apply hash-map items). For two collections, use (zipmap keys values).',
      };
    }
  }
  return explainNeed('a collection', value, evidence, forCollections);
}
