/** `java.text.SimpleDateFormat`, in English. */
import {
  classNamed,
  declareClass,
  illegalArgument,
  implement,
  invokeMethod,
  isNumber,
  JavaObject,
  provide,
  textOf,
  Throwable,
  toDouble,
  unsupported,
  type Value,
} from '../../values';
import { invalidFieldIn } from './calendar';
import {
  type CivilTime,
  civilTimeAt,
  type ClockReading,
  EPOCH_READING,
  MONTH_NAMES,
  timeOf,
  WEEKDAY_NAMES,
  weekHolding,
  weekOfYear,
  yearOfEra,
} from './civil-time';
import { asLong, JavaDate } from './date';
import { legacyZone, TimeZone, zoneWithOffset } from './time-zone';
import { defaultZone, GMT, HOUR, offsetText, pad, type Zone } from './zones';

/** Literal text, or a run of one pattern letter. */
type Piece = string | { readonly letter: string; readonly count: number };

function piecesOf(pattern: string): Piece[] {
  return Array.from(pattern.matchAll(/([a-zA-Z])\1*|''|'(?:[^']|'')*'|[^]/g), ([text, letter]): Piece => {
    if (text === "'") throw illegalArgument('Unterminated quote');
    if (!letter) return text.length > 2 ? text.slice(1, -1).replaceAll("''", "'") : text[0];
    if (!'GyYMLwWDdFEuaHkKhmsSzZX'.includes(letter)) throw illegalArgument(`Illegal pattern character '${letter}'`);
    return { letter, count: text.length };
  });
}

const NUMBERS: Readonly<Record<string, ((at: CivilTime) => number) | undefined>> = {
  y: (at) => yearOfEra(at.year),
  Y: (at) => weekOfYear(at).year,
  M: (at) => at.month + 1,
  L: (at) => at.month + 1,
  w: (at) => weekOfYear(at).week,
  W: (at) => weekHolding(at.day, at.weekday),
  D: (at) => at.dayOfYear,
  d: (at) => at.day,
  F: (at) => Math.ceil(at.day / 7),
  u: (at) => at.weekday || 7,
  H: (at) => at.hour,
  k: (at) => at.hour || 24,
  K: (at) => at.hour % 12,
  h: (at) => at.hour % 12 || 12,
  m: (at) => at.minute,
  s: (at) => at.second,
  S: (at) => at.millisecond,
};

/** For a piece that is written as a word: the words, and which of them a time has. */
function wordsOf(letter: string, count: number): [readonly string[], (at: CivilTime) => number] | null {
  if (letter === 'G') return [['BC', 'AD'], (at) => Number(at.year > 0)];
  if (letter === 'a') return [['AM', 'PM'], (at) => Number(at.hour >= 12)];
  if (letter === 'E') return [WEEKDAY_NAMES, (at) => at.weekday];
  return 'ML'.includes(letter) && count >= 3 ? [MONTH_NAMES, (at) => at.month] : null;
}

const isNumeric = (piece: Piece | undefined): boolean =>
  typeof piece === 'object' && piece.letter in NUMBERS && !wordsOf(piece.letter, piece.count);

function formatPiece(piece: Piece, time: number, at: CivilTime, zone: Zone): string {
  if (typeof piece === 'string') return piece;
  const { letter, count } = piece;
  const words = wordsOf(letter, count);
  if (words) return words[0][words[1](at)].slice(0, count < 4 ? 3 : undefined);
  const number = NUMBERS[letter]?.(at);
  if (number !== undefined) return pad('yY'.includes(letter) && count === 2 ? number % 100 : number, count);
  if (letter === 'z') return zone.nameAt(time, count < 4 ? 'short' : 'long');
  if (letter === 'Z') return offsetText(at.offset, '');
  return at.offset === 0 ? 'Z' : offsetText(at.offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
}

const ABBREVIATED_OFFSETS: Readonly<Record<string, number | undefined>> = {
  UTC: 0,
  GMT: 0,
  BST: 1,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  MSK: 3,
  JST: 9,
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};

class ParseException extends Throwable {
  static {
    implement(this, 'java.text.ParseException', 'Exception');
  }

  constructor(
    message: string | null,
    readonly errorOffset: number,
  ) {
    super(classNamed('java.text.ParseException'), message);
  }
}

/** One reading of a text by a pattern. */
class DateParser {
  private position = 0;
  private readonly found: Partial<Record<string, number>> = {};

  constructor(
    private readonly text: string,
    private zone: Zone,
  ) {}

  parse(pieces: readonly Piece[], isLenient: boolean): number {
    pieces.forEach((piece, at) => this.readPiece(piece, isNumeric(pieces[at + 1])));
    const reading = this.reading();
    if (!isLenient && invalidFieldIn(reading, this.zone)) throw this.failure();
    return timeOf(reading, this.zone);
  }

  private failure(): Throwable {
    return new ParseException(`Unparseable date: "${this.text}"`, this.position);
  }

  private take(pattern: string): string {
    const match = new RegExp(`^[ \\t]*(${pattern})`, 'i').exec(this.text.slice(this.position));
    if (!match) throw this.failure();
    this.position += match[0].length;
    return match[1];
  }

  private readPiece(piece: Piece, isBeforeNumber: boolean): void {
    if (typeof piece === 'string') {
      if (!this.text.startsWith(piece, this.position)) throw this.failure();
      this.position += piece.length;
      return;
    }
    const { count } = piece;
    const letter = piece.letter.replace('L', 'M');
    const words = wordsOf(letter, count)?.[0];
    if (words) {
      const word = this.take([...words, ...words.map((name) => name.slice(0, 3))].join('|')).toLowerCase();
      this.found[letter] = words.findIndex((name) => name.toLowerCase().startsWith(word)) + Number(letter === 'M');
    } else if (letter in NUMBERS) {
      const digits = this.take(isBeforeNumber ? `\\d{1,${count}}` : '-?\\d+');
      const isShortYear = 'yY'.includes(letter) && count <= 2 && /^\d\d$/.test(digits);
      const earliest = new Date().getFullYear() - 80;
      this.found[letter] = isShortYear ? earliest + ((Number(digits) + 100 - (earliest % 100)) % 100) : Number(digits);
    } else this.zone = letter === 'X' ? this.readIsoOffset(count) : this.readZone();
  }

  private readIsoOffset(count: number): Zone {
    const text = this.take(`Z|[+-]\\d\\d${['', '\\d\\d', ':\\d\\d'][count - 1]}`);
    return text === 'Z' ? GMT : legacyZone(`GMT${text}`);
  }

  private readZone(): Zone {
    const text = this.take('GMT[+-]\\d\\d?:\\d\\d|[+-]\\d{4}|[a-z]{3,4}');
    if (/\d/.test(text)) return legacyZone(text.replace(/^(GMT)?/, 'GMT'));
    const own = this.zone.seasonsOf(Date.now()).find((time) => this.zone.nameAt(time, 'short') === text);
    if (own !== undefined) return zoneWithOffset(this.zone.offsetAt(own));
    const hours = ABBREVIATED_OFFSETS[text.toUpperCase()];
    if (hours === undefined) throw this.failure();
    return zoneWithOffset(hours * HOUR);
  }

  private reading(): ClockReading {
    const {
      y = 1970,
      Y,
      G,
      M = 1,
      D = 1,
      d = D,
      H,
      k,
      h,
      K = h === 12 ? 0 : h,
      a = 0,
      m = 0,
      s = 0,
      S = 0,
    } = this.found;
    const hour = H ?? (k === 24 ? 0 : k) ?? (K ?? 0) + 12 * a;
    const reading = { year: G === 0 ? 1 - y : y, month: M - 1, day: d, hour, minute: m, second: s, millisecond: S };
    if (Y === undefined) return reading;
    // A week-based year makes the month and the day count for nothing.
    const { weekday } = civilTimeAt(timeOf({ ...EPOCH_READING, year: Y }, GMT), GMT);
    const { w = 1, u = 0, E = u % 7 } = this.found;
    return { ...reading, year: Y, month: 0, day: 1 - weekday + 7 * (w - 1) + E };
  }
}

class SimpleDateFormat extends JavaObject {
  static {
    declareClass('java.text.DateFormat', 'Serializable Cloneable');
    implement(this, 'java.text.SimpleDateFormat', 'java.text.DateFormat');
  }

  pieces: Piece[];
  zone = defaultZone();
  isLenient = true;

  constructor(public pattern: string) {
    super();
    this.pieces = piecesOf(pattern);
  }

  format(moment: Value): string {
    if (!(moment instanceof JavaDate) && !isNumber(moment))
      throw illegalArgument('Cannot format given Object as a Date');
    const time = moment instanceof JavaDate ? Number(moment.time) : Math.trunc(toDouble(moment));
    const at = civilTimeAt(time, this.zone);
    return this.pieces.map((piece) => formatPiece(piece, time, at, this.zone)).join('');
  }
}

/** Refuses a language whose names of days and months would be given wrongly. */
export function requireEnglish(locale: Value): void {
  const language = textOf(invokeMethod(locale, 'getLanguage'));
  if (language === 'en' || language === '') return;
  throw unsupported(`Lambent writes dates in English only. Use a JVM runtime for the locale ${textOf(locale)}.`);
}

/** For the styles FULL, LONG, MEDIUM and SHORT. */
export const DATE_STYLES = ['EEEE, MMMM d, y', 'MMMM d, y', 'MMM d, y', 'M/d/yy'];
export const TIME_STYLES = ['h:mm:ss a zzzz', 'h:mm:ss a z', 'h:mm:ss a', 'h:mm a'];

export function dateTimeStyle(date: number, time: number): string {
  return `${DATE_STYLES[date]}${date < 2 ? " 'at' " : ', '}${TIME_STYLES[time]}`;
}

function checkedStyle(style = 2): number {
  if (style in DATE_STYLES) return style;
  throw illegalArgument(`Illegal date style ${style}`);
}

const dateFormat = (style?: number): Value => new SimpleDateFormat(DATE_STYLES[checkedStyle(style)]);
const timeFormat = (style?: number): Value => new SimpleDateFormat(TIME_STYLES[checkedStyle(style)]);
const dateTimeFormat = (date?: number, time?: number): Value =>
  new SimpleDateFormat(dateTimeStyle(checkedStyle(date), checkedStyle(time)));

provide('java.text.DateFormat', () => ({
  staticFields: { FULL: 0, LONG: 1, MEDIUM: 2, SHORT: 3, DEFAULT: 2 },
  staticMethods: {
    'getInstance()': () => dateTimeFormat(3, 3),
    'getDateInstance()': dateFormat,
    'getDateInstance(int)': dateFormat,
    'getTimeInstance()': timeFormat,
    'getTimeInstance(int)': timeFormat,
    'getDateTimeInstance()': dateTimeFormat,
    'getDateTimeInstance(int, int)': dateTimeFormat,
  },
  methods: {
    'format(Object)': (format: SimpleDateFormat, moment: Value) => format.format(moment),
    'parse(String)': ({ pieces, zone, isLenient }: SimpleDateFormat, text: string) =>
      new JavaDate(asLong(new DateParser(text, zone).parse(pieces, isLenient))),
    'getTimeZone()': (format: SimpleDateFormat) => new TimeZone(format.zone),
    'setTimeZone(TimeZone)': (format: SimpleDateFormat, { zone }: TimeZone) => void (format.zone = zone),
    'isLenient()': (format: SimpleDateFormat) => format.isLenient,
    'setLenient(boolean)': (format: SimpleDateFormat, isLenient: boolean) => void (format.isLenient = isLenient),
  },
}));

provide('java.text.SimpleDateFormat', () => ({
  constructors: {
    '()': () => dateTimeFormat(3, 3),
    '(String)': (pattern: string) => new SimpleDateFormat(pattern),
    '(String, java.util.Locale)': (pattern: string, locale: Value) => {
      if (/MMM|LLL|[EaG]/.test(pattern)) requireEnglish(locale);
      return new SimpleDateFormat(pattern);
    },
  },
  methods: {
    'toPattern()': (format: SimpleDateFormat) => format.pattern,
    'applyPattern(String)': (format: SimpleDateFormat, pattern: string) => {
      format.pieces = piecesOf(pattern);
      format.pattern = pattern;
    },
  },
}));

provide('java.text.ParseException', () => ({
  constructors: { '(String?, int)': (message: string | null, offset: number) => new ParseException(message, offset) },
  methods: { 'getErrorOffset()': (failure: ParseException) => failure.errorOffset },
}));
