/** Integers in other bases, in English words and in Roman numerals. */
import {
  absolute,
  illegalArgument,
  isInteger,
  isTruthy,
  Ratio,
  textOf,
  toBigInt,
  toInt,
  type Value,
} from '../../values';
import { setting } from './settings';

const BASE_MARKS: Readonly<Record<number, string | undefined>> = { 2: '#b', 8: '#o', 16: '#x' };

export function digitsInBase(value: bigint, base: number): string {
  if (base < 2 || base > 36) throw illegalArgument(`The base must be from 2 to 36, not ${base}`);
  return value.toString(base);
}

/** Writes an integer or ratio as `*print-base*` and `*print-radix*` ask. It gives null where they change nothing. */
export function numberInPrintBase(value: Value): string | null {
  if (!isInteger(value) && !(value instanceof Ratio)) return null;
  const base = toInt(setting('*print-base*'));
  const isMarked = isTruthy(setting('*print-radix*'));
  if (base === 10 && !isMarked) return null;
  const mark = isMarked ? (BASE_MARKS[base] ?? `#${base}r`) : '';
  if (value instanceof Ratio)
    return `${mark}${digitsInBase(value.numerator, base)}/${digitsInBase(value.denominator, base)}`;
  return base === 10 ? `${textOf(value)}.` : mark + digitsInBase(toBigInt(value), base);
}

/** Splits the digits into groups of `size`, counted from the right. */
export function digitGroups(digits: string, size: number): string[] {
  if (size < 1) throw illegalArgument(`A group must have at least one digit, not ${size}`);
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.unshift(digits.slice(Math.max(0, end - size), end));
  return groups;
}

const words = (text: string): string[] => text.split(/\s+/);

const SMALL = words(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`);
const TENS = words('twenty thirty forty fifty sixty seventy eighty ninety');
const ILLIONS = words(`m b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec
  octodec novemdec vigint`);
const SCALES = ['', ' thousand', ...ILLIONS.map((stem) => ` ${stem}illion`)];

const IRREGULAR_ORDINALS: Readonly<Record<string, string | undefined>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function belowThousand(value: number): string {
  if (value < 20) return SMALL[value];
  const [lead, remainder, joiner] =
    value < 100
      ? [TENS[Math.floor(value / 10) - 2], value % 10, '-']
      : [`${SMALL[Math.floor(value / 100)]} hundred`, value % 100, ' '];
  return remainder === 0 ? lead : lead + joiner + belowThousand(remainder);
}

function withCommas(value: bigint): string {
  return (value < 0n ? '-' : '') + digitGroups(String(absolute(value)), 3).join(',');
}

/** A number too large for English is written in digits. */
export function cardinal(value: bigint): string {
  if (value === 0n) return SMALL[0];
  const groups = digitGroups(String(absolute(value)), 3).map(Number);
  if (groups.length > SCALES.length) return withCommas(value);
  const named = groups.flatMap((group, at) =>
    group === 0 ? [] : belowThousand(group) + SCALES[groups.length - 1 - at],
  );
  return (value < 0n ? 'minus ' : '') + named.join(', ');
}

export function ordinal(value: bigint): string {
  const counted = cardinal(value);
  if (/\d$/.test(counted))
    return counted + (/1\d$/.test(counted) ? 'th' : (['th', 'st', 'nd', 'rd'][Number(counted.at(-1))] ?? 'th'));
  return counted.replace(/[a-z]+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`);
}

/** The old style writes four as IIII. Outside 1 to 3999 there are no numerals, and digits are used. */
export function roman(value: bigint, isOldStyle: boolean): string {
  if (value < 1n || value > 3999n) return withCommas(value);
  const numerals = Array.from(String(value).padStart(4, '0'), Number).map((digit, place) => {
    const [one, five = '', ten = ''] = ['M', 'CDM', 'XLC', 'IVX'][place];
    if (!isOldStyle && digit % 5 === 4) return one + (digit === 4 ? five : ten);
    return (digit >= 5 ? five : '') + one.repeat(digit % 5);
  });
  return numerals.join('');
}
