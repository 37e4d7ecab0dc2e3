/** How a `SimpleDateFormat` reads a date. */
import { foldedCase, Throwable } from '../../values';
import { digitValue } from '../lang/text/character';
import { numberSymbolsOf } from '../locale/number-symbols';
import type { ParsePosition } from '../text/format';
import type { Calendar } from './calendar';
import { Field } from './calendar-fields';
import { civilTimeAt } from './civil-time';
import { FIELD_OF_LETTER, isNumeric, type Letters, type Wording, wordsOf } from './date-pattern';
import { namesOfZones, oneZoneOfEachGroup, zoneName } from './zone-names';
import { defaultZone, findZone, GMT, HOUR, MINUTE } from './zones';

export interface ParseSettings extends Wording {
  readonly calendar: Calendar;
  /** A year of two digits lies in the hundred years from this time. */
  readonly centuryStart: number;
}

const WEEK_YEAR = 'week-year';

/** The values that these letters allow a strict calendar, and the one of them that stands for zero. */
const CLOCK_LIMITS: Readonly<Record<string, number | undefined>> = { k: 24, h: 12 };

/** One reading of a text. Each method that reads gives whether it could. */
export class DateParser {
  /** The fields in the order in which they were last read, since a later one wins. */
  private readonly found = new Map<Field | typeof WEEK_YEAR, number>();
  private isInFirstYearOfCentury = false;

  constructor(
    private readonly settings: ParseSettings,
    private readonly text: string,
    private at: number,
  ) {}

  parse(position: ParsePosition): number | null {
    const { pieces } = this.settings;
    const isRead = pieces.every((piece, index) =>
      typeof piece === 'string' ? this.readLiteral(piece) : this.readField(piece, isNumeric(pieces[index + 1])),
    );
    const time = isRead ? this.resolve() : null;
    if (time === null) position.errorIndex = this.at;
    else position.index = this.at;
    return time;
  }

  private note(field: Field | typeof WEEK_YEAR, value: number): true {
    this.found.delete(field);
    this.found.set(field, value);
    return true;
  }

  private resolve(): number | null {
    try {
      const time = this.establish(0);
      return this.isInFirstYearOfCentury && time < this.settings.centuryStart ? this.establish(100) : time;
    } catch (caught) {
      if (caught instanceof Throwable && caught.javaClass.simpleName === 'IllegalArgumentException') return null;
      throw caught;
    }
  }

  private establish(addedYears: number): number {
    const { calendar } = this.settings;
    const order = [...this.found.keys()];
    calendar.clearAll();
    for (const [field, value] of this.found)
      if (field !== WEEK_YEAR) calendar.set(field, field === Field.Year ? value + addedYears : value);
    if (order.indexOf(WEEK_YEAR) > order.indexOf(Field.Year)) {
      const weekday = this.found.get(Field.DayOfWeek) ?? calendar.weeks.firstDay;
      calendar.setWeekDate(
        (this.found.get(WEEK_YEAR) ?? 0) + addedYears,
        this.found.get(Field.WeekOfYear) ?? 1,
        weekday,
      );
    }
    return calendar.time;
  }

  private readLiteral(literal: string): boolean {
    for (const unit of literal.split('')) {
      if (this.text[this.at] !== unit) return false;
      this.at++;
    }
    return true;
  }

  private take(wanted: RegExp): RegExpExecArray | null {
    wanted.lastIndex = this.at;
    const found = wanted.exec(this.text);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private readField(piece: Letters, isBeforeNumber: boolean): boolean {
    const start = this.at;
    this.take(/[ \t]*/y);
    if (this.at === this.text.length) {
      this.at = start;
      return false;
    }
    if (isNumeric(piece)) return this.readNumber(piece, isBeforeNumber ? start + piece.count : this.text.length);
    if (piece.letter === 'X') return this.readIsoOffset(piece.count);
    if ('zZ'.includes(piece.letter)) return this.readZone();
    this.at = start;
    return [true, false].some((isLong) => this.readWord(piece.letter, wordsOf(piece.letter, isLong, this.settings)));
  }

  private standsHere(word: string): boolean {
    const isSame = (unit: string, index: number): boolean =>
      foldedCase(unit.charCodeAt(0)) === foldedCase(this.text.charCodeAt(this.at + index));
    return word !== '' && this.at + word.length <= this.text.length && word.split('').every(isSame);
  }

  private readWord(letter: string, words: readonly string[]): boolean {
    const [longest] = words.filter((word) => this.standsHere(word)).sort((a, b) => b.length - a.length);
    if (longest === undefined) return false;
    this.at += longest.length;
    return this.note(FIELD_OF_LETTER[letter], words.indexOf(longest));
  }

  private readNumber({ letter, count }: Letters, end: number): boolean {
    if (end > this.text.length) return false;
    const { minusText } = numberSymbolsOf(this.settings.locale);
    const isNegative = this.text.startsWith(minusText, this.at);
    const first = this.at + (isNegative ? minusText.length : 0);
    let [value, at] = [0, first];
    for (; at < end && digitValue(this.text.charCodeAt(at), 10) >= 0; at++)
      value = value * 10 + digitValue(this.text.charCodeAt(at), 10);
    if (at === first) return false;
    this.at = at;
    value = (isNegative ? -value : value) | 0;
    const { isLenient } = this.settings.calendar;
    if (letter === 'y' || letter === 'Y') {
      const isShort = count <= 2 && !isNegative && at - first === 2;
      return this.note(letter === 'y' ? Field.Year : WEEK_YEAR, isShort ? this.inCentury(value) : value);
    }
    const limit = CLOCK_LIMITS[letter];
    if (limit && !isLenient && (value < 1 || value > limit)) return false;
    if (letter === 'u' && value >= 1 && value <= 7) value = (value % 7) + 1;
    return this.note(FIELD_OF_LETTER[letter], value === limit ? 0 : value - Number('ML'.includes(letter)));
  }

  private inCentury(lastDigits: number): number {
    const { year } = civilTimeAt(this.settings.centuryStart, this.settings.calendar.zone);
    this.isInFirstYearOfCentury = lastDigits === year % 100;
    return year + ((lastDigits + 100 - (year % 100)) % 100);
  }

  private noteOffset(found: RegExpExecArray | null): boolean {
    if (!found) return false;
    const [, sign, hours = 0, minutes = 0] = found;
    if (Number(hours) > 23) return false;
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE;
    return this.note(Field.ZoneOffset, sign === '-' ? 0 - size : size) && this.note(Field.DstOffset, 0);
  }

  private readIsoOffset(count: number): boolean {
    return this.noteOffset(
      this.take([/Z|([+-])(\d\d)/y, /Z|([+-])(\d\d)([0-5]\d)/y, /Z|([+-])(\d\d):([0-5]\d)/y][count - 1]),
    );
  }

  /** A zone that is named becomes the calendar's own, as on the JVM. */
  private readZone(): boolean {
    if (/^[+-]/.test(this.text[this.at])) return this.noteOffset(this.take(/([+-])(\d\d)([0-5]\d)/y));
    if (this.standsHere('GMT')) return this.noteOffset(this.take(/GMT(?:([+-])(\d\d?):([0-5]\d)|(?![+-]))/iy));
    const { calendar, locale } = this.settings;
    for (const { id, name, season } of namesOfZones(
      [calendar.zone.id, defaultZone().id, ...oneZoneOfEachGroup()],
      ['long', 'short'],
      locale,
    )) {
      if (season === 'generic' || !this.standsHere(name)) continue;
      this.at += name.length;
      calendar.zone = findZone(id) ?? GMT;
      const isAllYear =
        season === 'summer' ? calendar.zone.savings === 0 : name === zoneName(id, 'summer', 'short', locale);
      if (isAllYear) return true;
      this.found.delete(Field.ZoneOffset);
      return this.note(Field.DstOffset, season === 'summer' ? calendar.zone.savings : 0);
    }
    return false;
  }
}
