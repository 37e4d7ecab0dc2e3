import { classNamed, implement, provide, Throwable } from '../../values';
import { invalidFieldIn } from './calendar';
import { civilTimeAt, type ClockReading, EPOCH_READING, timeOf } from './civil-time';
import { isNumeric, NUMBERS, type Piece, wordsOf } from './date-pattern';
import { legacyZone, zoneWithOffset } from './time-zone';
import { GMT, HOUR, type Zone } from './zones';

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
export class DateParser {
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

provide('java.text.ParseException', () => ({
  constructors: { '(String?, int)': (message: string | null, offset: number) => new ParseException(message, offset) },
  methods: { 'getErrorOffset()': (failure: ParseException) => failure.errorOffset },
}));
