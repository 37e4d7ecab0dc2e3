/** The patterns of `DecimalFormat`, read and written. */
import { illegalArgument } from '../../values';

/** Literal text, and the signs that a locale spells in its own way. */
export type Affix = readonly (string | { readonly sign: string })[];

export interface DecimalPattern {
  minimumIntegerDigits: number;
  maximumIntegerDigits: number;
  minimumFractionDigits: number;
  maximumFractionDigits: number;
  groupingSize: number;
  groupingUsed: boolean;
  multiplier: number;
  decimalSeparatorAlwaysShown: boolean;
  /** Zero unless numbers are written with an exponent. */
  exponentDigits: number;
  isMoney: boolean;
  positivePrefix: Affix;
  positiveSuffix: Affix;
  negativePrefix: Affix;
  negativeSuffix: Affix;
}

const UNLIMITED = 2 ** 31 - 1;
const AFFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const SUBPATTERN = String.raw`${AFFIX}([#,]*[0,]*)(?:(\.)(0*)(#*))?(?:E(0+))?${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);

function affixOf(written: string): Affix {
  return Array.from(written.matchAll(/''|'((?:[^']|'')*)'|(¤¤?|[-%‰])|[^]/g), ([text, quoted, sign]) =>
    sign ? { sign } : (quoted ?? text).replaceAll("''", "'"),
  );
}

function affixText(affix: Affix): string {
  const quoted = (text: string): string => (/[-#0,.;%‰¤]/.test(text) ? `'${text}'` : text);
  return affix.map((part) => (typeof part === 'string' ? quoted(part.replaceAll("'", "''")) : part.sign)).join('');
}

const signsIn = (...affixes: Affix[]): string[] =>
  affixes.flat().flatMap((part) => (typeof part === 'string' ? [] : part.sign));

export function readDecimalPattern(pattern: string): DecimalPattern {
  const parts = PATTERN.exec(pattern);
  if (!parts || parts[2].endsWith(',')) throw illegalArgument(`Malformed pattern "${pattern}"`);
  const [, prefix, whole, point, zeros = '', hashes = '', exponent = '', suffix] = parts;
  const [positivePrefix, positiveSuffix] = [affixOf(prefix), affixOf(suffix)];
  const hasOwnNegative =
    !pattern.endsWith(';') && parts[8] !== undefined && (parts[8] !== prefix || parts[14] !== suffix);
  const negativePrefix = affixOf(hasOwnNegative ? parts[8] : `-${prefix}`);
  const negativeSuffix = hasOwnNegative ? affixOf(parts[14]) : positiveSuffix;
  const scales = signsIn(positivePrefix, positiveSuffix).filter((sign) => sign === '%' || sign === '‰');
  if (scales.length > 1) throw illegalArgument(`Too many percent/per mille characters in pattern "${pattern}"`);
  // A pattern with no zero treats the digit nearest its point as one.
  const lacksZero = !whole.includes('0') && zeros === '' && point !== undefined;
  return {
    minimumIntegerDigits: whole.split('0').length - 1 + Number(lacksZero && whole !== ''),
    maximumIntegerDigits: exponent ? whole.replaceAll(',', '').length : UNLIMITED,
    minimumFractionDigits: zeros.length + Number(lacksZero && whole === '' && hashes !== ''),
    maximumFractionDigits: pattern === '' ? UNLIMITED : zeros.length + hashes.length,
    decimalSeparatorAlwaysShown: point !== undefined && (zeros + hashes === '' || whole === ''),
    groupingUsed: whole.includes(',') || pattern === '',
    groupingSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : pattern === '' ? 3 : 0,
    exponentDigits: exponent.length,
    multiplier: scales.length === 0 ? 1 : scales[0] === '%' ? 100 : 1000,
    isMoney: signsIn(positivePrefix, positiveSuffix, negativePrefix, negativeSuffix).some((sign) => sign[0] === '¤'),
    positivePrefix,
    positiveSuffix,
    negativePrefix,
    negativeSuffix,
  };
}

export function writeDecimalPattern(pattern: DecimalPattern): string {
  const { minimumIntegerDigits, minimumFractionDigits, maximumFractionDigits, groupingSize, exponentDigits } = pattern;
  const places = exponentDigits > 0 ? pattern.maximumIntegerDigits : Math.max(groupingSize, minimumIntegerDigits) + 1;
  let digits = '0'.repeat(minimumIntegerDigits).padStart(places, '#');
  if (pattern.groupingUsed && groupingSize > 0)
    digits = digits.replace(new RegExp(`(?!^)(?=(.{${groupingSize}})+$)`, 'g'), ',');
  if (maximumFractionDigits > 0 || pattern.decimalSeparatorAlwaysShown)
    digits += `.${'0'.repeat(minimumFractionDigits).padEnd(maximumFractionDigits, '#')}`;
  if (exponentDigits > 0) digits += `E${'0'.repeat(exponentDigits)}`;
  const positive = affixText(pattern.positivePrefix) + digits + affixText(pattern.positiveSuffix);
  const negative = affixText(pattern.negativePrefix) + digits + affixText(pattern.negativeSuffix);
  return negative === `-${positive}` ? positive : `${positive};${negative}`;
}
