import {
  asString,
  compareStrings,
  type Comparison,
  comparisonOf,
  order,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { compareNaturally } from '../../lang/object';
import { foldCase } from '../../lang/text/string';
import { callerOf, functional } from '../function';
import { comparisonOrNatural, reversed } from './ordering';

function byKey(extractor: Value, method: string, compareKeys: Comparison): Comparison {
  const key = callerOf(extractor, method);
  return (a, b) => compareKeys(key(a), key(b));
}

const comparing = (extractor: Value, keyOrder: Value = null): Value =>
  functional('Comparator', byKey(extractor, 'apply', comparisonOrNatural(keyOrder)));

function thenComparing(first: Value, second: Value): Value {
  return functional('Comparator', (a, b) => comparisonOf(first)(a, b) || comparisonOf(second)(a, b));
}

function placingNil(place: number, rest: Value): Value {
  return functional('Comparator', (a, b) => {
    if (a === null || b === null) return a === b ? 0 : a === null ? place : -place;
    return rest === null ? 0 : comparisonOf(rest)(a, b);
  });
}

const KINDS = ['Int', 'Long', 'Double'];
const comparingNumbers = (kind: string, extractor: Value): Value =>
  functional('Comparator', byKey(extractor, `applyAs${kind}`, order));

provide('Comparator', () => ({
  methods: {
    'compare(Object, Object)': (comparator: Value, a: Value, b: Value) => comparisonOf(comparator)(a, b),
    'reversed()': reversed,
    'thenComparing(Comparator)': thenComparing,
    ...overloaded(
      ['thenComparing(Function)', 'thenComparing(Function, Comparator)'],
      (first: Value, extractor: Value, keyOrder?: Value) => thenComparing(first, comparing(extractor, keyOrder)),
    ),
    ...Object.fromEntries(
      KINDS.map((kind) => [
        `thenComparing${kind}(To${kind}Function)`,
        (first: Value, extractor: Value) => thenComparing(first, comparingNumbers(kind, extractor)),
      ]),
    ),
  },
  staticMethods: {
    'naturalOrder()': () => functional('Comparator', compareNaturally),
    'reverseOrder()': () => reversed(null),
    ...overloaded(['comparing(Function)', 'comparing(Function, Comparator)'], comparing),
    ...Object.fromEntries(
      KINDS.map((kind) => [`comparing${kind}(To${kind}Function)`, (f: Value) => comparingNumbers(kind, f)]),
    ),
    'nullsFirst(Comparator?)': (rest: Value) => placingNil(-1, rest),
    'nullsLast(Comparator?)': (rest: Value) => placingNil(1, rest),
  },
}));

provide('String', () => ({
  staticFields: {
    CASE_INSENSITIVE_ORDER: functional('Comparator', (a, b) =>
      compareStrings(foldCase(asString(a)), foldCase(asString(b))),
    ),
  },
}));
