/** `java.text.SimpleDateFormat`, in English. */
import {
  declareClass,
  illegalArgument,
  implement,
  invokeMethod,
  isNumber,
  JavaObject,
  provide,
  textOf,
  toDouble,
  unsupported,
  type Value,
} from '../../values';
import { civilTimeAt } from './civil-time';
import { asLong, JavaDate } from './date';
import { DateParser } from './date-parser';
import { formatPiece, type Piece, piecesOf } from './date-pattern';
import { TimeZone } from './time-zone';
import { defaultZone } from './zones';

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

/** The patterns for the styles FULL, LONG, MEDIUM and SHORT. */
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
