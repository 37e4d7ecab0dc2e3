/** `Collator`. The JDK's rules are older than Unicode's and order most scripts by code, so `Intl` cannot stand in. */
import {
  asString,
  compare,
  declareClass,
  illegalArgument,
  implement,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { localTexts, sharedTable } from '../locale/data';
import { defaultLocales, type Locale } from '../locale/locale';
import { memoize } from '../memoize';

const [PRIMARY, SECONDARY, TERTIARY, IDENTICAL] = [0, 1, 2, 3];
const DECOMPOSITIONS = [null, 'NFD', 'NFKD'] as const;
/** Comes before the code of a character that has no rule, and so puts it after all that have. */
const UNMAPPED = 0x7fff0000;
const MAX_CONTRACTION_LENGTH = 3;

/** An element holds a letter in its top half, then an accent and a case in a byte each. */
const letterOf = (element: number): number => element >>> 16;
const accentOf = (element: number): number => (element >>> 8) & 0xff;

interface Rules {
  /** The collation elements of a character, or of letters that count as one. */
  readonly elements: ReadonlyMap<string, readonly number[]>;
  /** In French the last accent that differs decides. */
  readonly hasBackwardAccents: boolean;
}

const rulesFrom = memoize((recorded): Rules => {
  const [direction, ...tailoring] = recorded.split('|').map((row) => row.split(' '));
  const rows = [...sharedTable('collation')].map(([codes, elements]) => [codes, ...elements]).concat(tailoring);
  const numbers = (texts: string[]): number[] => texts.filter(Boolean).map((text) => parseInt(text, 16));
  const elements = new Map(
    rows.map(([codes, ...rest]) => [String.fromCharCode(...numbers(codes.split('+'))), numbers(rest)]),
  );
  return { elements, hasBackwardAccents: direction[0] === 'backwards' };
});

const rulesOf = (locale: Locale): Rules => rulesFrom(localTexts(locale, 'tailoring').join('|'));

function elementsOf(text: string, { elements }: Rules): number[] {
  const ofCharacter = (character: string): readonly number[] => {
    const parts = Array.from(character.normalize('NFD'), (part) => elements.get(part));
    if (parts.every((part) => part !== undefined)) return parts.flat();
    return [UNMAPPED, ...character.split('').map((unit) => unit.charCodeAt(0) * 0x10000)];
  };
  const found: number[] = [];
  for (let at = 0; at < text.length;) {
    let length = MAX_CONTRACTION_LENGTH;
    while (length > 0 && !elements.has(text.slice(at, at + length))) length--;
    const unit = length > 0 ? text.slice(at, at + length) : String.fromCodePoint(text.codePointAt(at) ?? 0);
    found.push(...(elements.get(unit) ?? ofCharacter(unit)));
    at += unit.length;
  }
  return found;
}

/** The first letter that differs decides, or else the first accent, or else the first case. */
function compareElements(left: number[], right: number[], strength: number, hasBackwardAccents: boolean): number {
  let [result, i, j] = [0, 0, 0];
  let [checksAccents, checksCase] = [strength >= SECONDARY, strength >= TERTIARY];
  const decideByAccent = (order: number): void => {
    if (checksAccents) [result, checksAccents] = [order, false];
  };
  while (i < left.length && j < right.length) {
    const [a, b] = [left[i], right[j]];
    if (letterOf(a) === letterOf(b)) {
      if (a === b && hasBackwardAccents && letterOf(a) !== 0 && !checksAccents)
        [checksAccents, checksCase] = [strength >= SECONDARY, false];
      else if (accentOf(a) !== accentOf(b)) decideByAccent(Math.sign(a - b));
      else if (a !== b && checksAccents && checksCase) [result, checksCase] = [Math.sign(a - b), false];
      [i, j] = [i + 1, j + 1];
    } else if (letterOf(a) === 0) {
      if (a !== 0) decideByAccent(1);
      i++;
    } else if (letterOf(b) === 0) {
      if (b !== 0) decideByAccent(-1);
      j++;
    } else return Math.sign(a - b);
  }
  const [rest, order] = i < left.length ? [left.slice(i), 1] : [right.slice(j), -1];
  if (rest.some((element) => letterOf(element) !== 0)) return order;
  if (rest.some((element) => accentOf(element) !== 0)) decideByAccent(order);
  return result;
}

class Collator extends JavaObject {
  static {
    declareClass('java.text.Collator', 'Comparator Cloneable');
    implement(this, 'java.text.RuleBasedCollator', 'java.text.Collator');
  }

  strength = TERTIARY;
  decomposition = 0;

  constructor(readonly rules: Rules) {
    super();
  }

  compare(a: Value, b: Value): number {
    const form = DECOMPOSITIONS[this.decomposition];
    const [left, right] = [a, b].map((value) => (form ? asString(value).normalize(form) : asString(value)));
    const { rules, strength } = this;
    const order = compareElements(
      elementsOf(left, rules),
      elementsOf(right, rules),
      strength,
      rules.hasBackwardAccents,
    );
    return order === 0 && strength === IDENTICAL ? compare(left, right) : order;
  }
}

provide('java.text.Collator', () => ({
  staticMethods: overloaded(
    ['getInstance()', 'getInstance(Locale)'],
    (locale: Locale = defaultLocales().general) => new Collator(rulesOf(locale)),
  ),
  staticFields: {
    PRIMARY,
    SECONDARY,
    TERTIARY,
    IDENTICAL,
    NO_DECOMPOSITION: 0,
    CANONICAL_DECOMPOSITION: 1,
    FULL_DECOMPOSITION: 2,
  },
  methods: {
    'equals(String, String)': (collator: Collator, a: string, b: string) => collator.compare(a, b) === 0,
    'getStrength()': ({ strength }: Collator) => strength,
    'setStrength(int)': (collator: Collator, strength: number) => {
      if (strength < PRIMARY || strength > IDENTICAL) throw illegalArgument('Incorrect comparison level.');
      collator.strength = strength;
    },
    'getDecomposition()': ({ decomposition }: Collator) => decomposition,
    'setDecomposition(int)': (collator: Collator, decomposition: number) => {
      if (!(decomposition in DECOMPOSITIONS)) throw illegalArgument('Wrong decomposition mode.');
      collator.decomposition = decomposition;
    },
    'clone()': (collator: Collator) => Object.assign(new Collator(collator.rules), collator),
  },
}));
