/** `java.text.SimpleDateFormat`. `date-format.ts` has what programs call. */
import { illegalArgument, implement, stringHashCode, type Value } from '../../values';
import { localPattern } from '../locale/data';
import { formatLocale, type Locale } from '../locale/locale';
import { numberSymbolsOf, withDigits } from '../locale/number-symbols';
import { type FieldListener, Format, type ParsePosition } from '../text/format';
import { type Calendar, calendarFor } from './calendar';
import { Field, weekYearOf } from './calendar-fields';
import { asLong, JavaDate } from './date';
import { DateParser, type ParseSettings } from './date-parser';
import {
  FIELD_OF_LETTER,
  isNumeric,
  type Letters,
  PATTERN_LETTERS,
  type Piece,
  piecesOf,
  wordsOf,
} from './date-pattern';
import { DateFormatSymbols } from './date-symbols';
import { offsetText, pad } from './zones';

export class DateFormat extends Format {
  static {
    implement(this, 'java.text.DateFormat', 'java.text.Format');
  }

  /** A subclass from a class file sets this itself, if it needs one. */
  calendar: Calendar | null = null;
  numberFormat: Value = null;

  override copy(): this {
    return Object.assign(super.copy(), { calendar: this.calendar?.copy() ?? null });
  }
}

export class SimpleDateFormat extends DateFormat implements ParseSettings {
  static {
    implement(this, 'java.text.SimpleDateFormat', 'java.text.DateFormat');
  }

  override calendar: Calendar;
  pieces: readonly Piece[];
  symbols: DateFormatSymbols;
  hasOwnSymbols = false;
  private chosenCenturyStart: number | undefined;

  constructor(
    public pattern: string,
    readonly locale: Locale = formatLocale(),
  ) {
    super();
    this.pieces = piecesOf(pattern);
    this.calendar = calendarFor(locale, Date.now());
    this.symbols = new DateFormatSymbols(locale);
  }

  get centuryStart(): number {
    const now = new Date();
    return (this.chosenCenturyStart ??= now.setUTCFullYear(now.getUTCFullYear() - 80));
  }

  set centuryStart(time: number) {
    this.chosenCenturyStart = time;
  }

  useSymbols(symbols: DateFormatSymbols): this {
    return Object.assign(this, { symbols: symbols.copy(), hasOwnSymbols: true });
  }

  format(time: number, listener?: FieldListener): string {
    this.calendar.time = time;
    let text = '';
    for (const piece of this.pieces) {
      const start = text.length;
      text += typeof piece === 'string' ? piece : this.fieldText(piece);
      if (typeof piece === 'object') listener?.(PATTERN_LETTERS.indexOf(piece.letter), start, text.length);
    }
    return text;
  }

  private numberFor({ letter, count }: Letters): number {
    const { calendar } = this;
    const value = letter === 'Y' ? weekYearOf(calendar.local, calendar.weeks) : calendar.get(FIELD_OF_LETTER[letter]);
    if (letter === 'y' || letter === 'Y') return count === 2 ? value % 100 : value;
    if (letter === 'k' || letter === 'h') return value || (letter === 'k' ? 24 : 12);
    return letter === 'u' ? value - 1 || 7 : value + Number('ML'.includes(letter));
  }

  private fieldText(piece: Letters): string {
    const { letter, count } = piece;
    const { calendar, locale } = this;
    if (isNumeric(piece)) {
      const [value, { minusText, zeroDigit }] = [this.numberFor(piece), numberSymbolsOf(locale)];
      return (value < 0 ? minusText : '') + withDigits(pad(Math.abs(value), count), zeroDigit);
    }
    if (letter in FIELD_OF_LETTER) return wordsOf(letter, count >= 4, this)[calendar.get(FIELD_OF_LETTER[letter])];
    if (letter === 'z') return calendar.zone.nameAt(calendar.time, count < 4 ? 'short' : 'long', locale);
    const offset = calendar.get(Field.ZoneOffset) + calendar.get(Field.DstOffset);
    if (letter === 'Z') return offsetText(offset, '');
    return offset === 0 ? 'Z' : offsetText(offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
  }

  parse(text: string, position: ParsePosition): Value {
    const time = new DateParser(this, text, position.index).parse(position);
    return time === null ? null : new JavaDate(asLong(time));
  }

  override equals(other: Value): boolean {
    const settings = ({ pattern, calendar }: SimpleDateFormat): string =>
      JSON.stringify([pattern, calendar.zone.id, calendar.weeks, calendar.isLenient]);
    return (
      other instanceof SimpleDateFormat && settings(other) === settings(this) && other.symbols.equals(this.symbols)
    );
  }

  override hashCode(): number {
    return stringHashCode(this.pattern);
  }
}

/** A style is 0 for full, up to 3 for short. */
export function dateFormatOf(date: number | null, time: number | null, locale = formatLocale()): SimpleDateFormat {
  for (const [part, style] of Object.entries({ time, date }))
    if (style !== null && (style < 0 || style > 3)) throw illegalArgument(`Illegal ${part} style ${style}`);
  return new SimpleDateFormat(localPattern(locale, 'old/', date, time), locale);
}
