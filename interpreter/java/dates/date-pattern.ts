/** The patterns of `SimpleDateFormat`. */
import { illegalArgument } from '../../values';
import { localTexts } from '../locale/data';
import type { Locale } from '../locale/locale';
import { Field } from './calendar-fields';
import type { DateFormatSymbols } from './date-symbols';

/** A run of one pattern letter. */
export interface Letters {
  readonly letter: string;
  readonly count: number;
}

export type Piece = string | Letters;

/** The letters in the order of the numbers that a `FieldPosition` knows them by. */
export const PATTERN_LETTERS = 'GyMdkHmsSEDFwWahKzZYuXL';

export function piecesOf(pattern: string): Piece[] {
  return Array.from(pattern.matchAll(/([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^]/g), ([text, letter]): Piece => {
    if (text === "'") throw illegalArgument('Unterminated quote');
    if (!letter) return text.length > 2 ? text.slice(1, -1).replaceAll("''", "'") : text[0];
    if (!PATTERN_LETTERS.includes(letter)) throw illegalArgument(`Illegal pattern character '${letter}'`);
    if (letter === 'X' && text.length > 3) throw illegalArgument(`invalid ISO 8601 format: length=${text.length}`);
    return { letter, count: text.length };
  });
}

export const FIELD_OF_LETTER: Readonly<Record<string, Field>> = {
  G: Field.Era,
  y: Field.Year,
  M: Field.Month,
  L: Field.Month,
  w: Field.WeekOfYear,
  W: Field.WeekOfMonth,
  D: Field.DayOfYear,
  d: Field.DayOfMonth,
  F: Field.DayOfWeekInMonth,
  E: Field.DayOfWeek,
  u: Field.DayOfWeek,
  a: Field.AmPm,
  H: Field.HourOfDay,
  k: Field.HourOfDay,
  K: Field.Hour,
  h: Field.Hour,
  m: Field.Minute,
  s: Field.Second,
  S: Field.Millisecond,
};

export const isNumeric = (piece: Piece | undefined): boolean =>
  typeof piece === 'object' && !'GEazZX'.includes(piece.letter) && !('ML'.includes(piece.letter) && piece.count >= 3);

/** What decides the words of a format. */
export interface Wording {
  readonly locale: Locale;
  readonly symbols: DateFormatSymbols;
  readonly hasOwnSymbols: boolean;
  readonly pieces: readonly Piece[];
}

/** The words for the values of a letter's field. A month that is the pattern's only field stands alone, as one of `L` does. */
export function wordsOf(
  letter: string,
  isLong: boolean,
  { locale, symbols, hasOwnSymbols, pieces }: Wording,
): readonly string[] {
  if (letter === 'G' || letter === 'a') return symbols.names(letter === 'G' ? 'Eras' : 'AmPmStrings');
  if (letter === 'E') return symbols.names(isLong ? 'Weekdays' : 'ShortWeekdays');
  const standsAlone = letter === 'L' || pieces.filter((piece) => typeof piece === 'object').length === 1;
  if (standsAlone && !hasOwnSymbols)
    return localTexts(locale, `calendar/month.${isLong ? 'FULL' : 'SHORT'}_STANDALONE`);
  return symbols.names(isLong ? 'Months' : 'ShortMonths');
}
